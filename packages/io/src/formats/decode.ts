import type { Report } from "../table/faults.js";

/** The text of a file in UTF-8, UTF-16 or Windows-1252, with every line end as "\n". */
export function decode(bytes: Uint8Array, report: Report): string {
  const encoding = markedEncoding(bytes) ?? "utf-8";
  let text: string;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    if (encoding !== "utf-8") report.stop(`is not valid ${encoding} text; save it again as CSV UTF-8`);
    text = decodeLegacy(bytes, report);
  }
  // A Ctrl-Z ends files from some older programs.
  if (text.endsWith("\x1a")) text = text.slice(0, -1);
  return text.includes("\r") ? text.replace(/\r\r?\n|\r/g, "\n") : text;
}

function markedEncoding(bytes: Uint8Array): string | undefined {
  const [first, second] = bytes;
  if (first === 0xff && second === 0xfe) return "utf-16le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  // Without a mark, UTF-16 shows as a zero beside each plain letter.
  if (first && second === 0 && bytes[3] === 0) return "utf-16le";
  if (first === 0 && second && bytes[2] === 0) return "utf-16be";
  const start = String.fromCharCode(...bytes.subarray(0, 100));
  return /^<\?xml[^>]*encoding=["'](?!utf|iso-8859-1["']|windows-1252|us-ascii)([\w-]+)/i.exec(start)?.[1];
}

function decodeLegacy(bytes: Uint8Array, report: Report): string {
  // Without `stream`, some Node versions decode this as Latin-1, and lose €, dashes and quotes.
  const text = new TextDecoder("windows-1252").decode(bytes, { stream: true });
  // How accents, punctuation and the byte-order mark of UTF-8 look in Windows-1252.
  if (/[ÂÃ][\u00a0-\u00bf]|â[€‚ˆ]|^ï»¿/.test(text)) {
    const lenient = new TextDecoder().decode(bytes);
    const line = lenient.slice(0, lenient.indexOf("\ufffd")).split(/\r\n?|\n/).length;
    report.stop(
      "mixes UTF-8 with another encoding, so names may not match; save it again as CSV UTF-8",
      line,
    );
  }
  report.note("is not UTF-8, so it was read as Windows-1252");
  return text;
}
