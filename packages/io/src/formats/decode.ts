import type { Report } from "../notes/faults.js";
import { quoted } from "../notes/text.js";

/** Code pages whose names as Python, Java and Windows write them are not the web's. */
const WEB_NAMES: Readonly<Record<string, string>> = {
  932: "shift_jis",
  936: "gbk",
  949: "euc-kr",
  950: "big5",
  65001: "utf-8",
};

const NAME_ENCODING = { action: "name the encoding", asks: "encoding" } as const;

/** What is known of a file's encoding from outside it. A byte-order mark still wins. */
export interface EncodingHint {
  readonly encoding?: string;
  /** For a file that we may have written ourselves, in UTF-8, whatever its table's encoding is. */
  readonly prefersUtf8?: boolean;
}

/** The text of a file, with every line end as "\n". */
export function decode(bytes: Uint8Array, report: Report, hint: EncodingHint = {}): string {
  let text = decodeAsTold(bytes, report, hint);
  if (MANGLED_MARK.test(text)) text = unmangled(text);
  // A Ctrl-Z ends files from some older programs.
  if (text.endsWith("\x1a")) text = text.slice(0, -1);
  return text.includes("\r") ? text.replace(/\r\r?\n|\r/g, "\n") : text;
}

/** What is left of UTF-8's byte-order mark once a program has opened the file as Windows-1252, and saved it. */
export const MANGLED_MARK = /^"?ï»¿/;

/** Such a file's text as it was. What was typed since is no UTF-8 in disguise, and stays. */
export function unmangled(text: string): string {
  const characters =
    strictly(
      "windows-1252",
      Uint8Array.from({ length: 256 }, (_, byte) => byte),
    ) ?? "";
  return text.replace(/[^\0-\x7f]+/g, (run) => {
    // Some programs take the bytes for Latin-1. Any other character becomes 255, which UTF-8 never has.
    const bytes = Uint8Array.from(run, (one) =>
      one <= "\xff" ? one.charCodeAt(0) : characters.indexOf(one),
    );
    return strictly("utf-8", bytes) ?? run.replace(/^ï»¿/, "");
  });
}

function decodeAsTold(bytes: Uint8Array, report: Report, { encoding, prefersUtf8 }: EncodingHint): string {
  const known = (name: string, source: string): string =>
    webName(name) ??
    report.refuse(
      "bad-encoding",
      `${source} the encoding ${quoted(name)}, which cannot be read; known ones include utf-8, windows-1251, iso-8859-2, shift_jis and gbk`,
    );
  const given = encoding === undefined ? undefined : known(encoding, "is given");
  const marked = markedEncoding(bytes);
  if (marked?.startsWith("utf-32")) return decodeUtf32(bytes, marked === "utf-32le", report);

  const declaration = /^\s*<\?xml[^>]*encoding\s*=\s*["'](?!utf-?(?:16|32))([^"']+)/i.exec(
    String.fromCharCode(...bytes.subarray(0, 200)),
  );
  const told = marked ?? given ?? (declaration ? known(declaration[1], "declares") : undefined);
  // Programs often declare Latin-1 or ASCII out of habit, and then write UTF-8.
  const triesUtf8 = !told || (!marked && (given ? prefersUtf8 : told === "windows-1252"));
  const text = (triesUtf8 ? strictly("utf-8", bytes) : undefined) ?? (told && strictly(told, bytes));
  if (text !== undefined) return text;
  if (told && (told !== "utf-8" || given))
    report.refuse("bad-encoding", `is not valid ${told} text; save it again as UTF-8`);
  return decodeLegacy(bytes, report);
}

function webName(name: string): string | undefined {
  const codePage = /^(?:cp|ms|windows-?)(\d+)$/i.exec(name)?.[1] ?? "";
  const spellings = [
    name,
    name.replaceAll("_", "-"),
    name.replace(/[-_]|sig$/gi, ""),
    WEB_NAMES[codePage] ?? `windows-${codePage}`,
  ];
  for (const spelling of spellings) {
    try {
      return new TextDecoder(spelling).encoding;
    } catch {
      // The next spelling may be known.
    }
  }
  return undefined;
}

function strictly(encoding: string, bytes: Uint8Array): string | undefined {
  try {
    const decoder = new TextDecoder(encoding, { fatal: true });
    if (encoding === "utf-8") return decoder.decode(bytes);
    // Without `stream`, some Node versions decode Windows-1252 as Latin-1, and lose €, dashes and quotes.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}

function markedEncoding([first, second, third, fourth]: Uint8Array): string | undefined {
  if (first === 0xef && second === 0xbb && third === 0xbf) return "utf-8";
  if (first && third === 0 && fourth === 0 && (second === 0 || second === 0xfe)) return "utf-32le";
  if (first === 0 && second === 0 && fourth && (third === 0 || third === 0xfe)) return "utf-32be";
  if (first === 0xff && second === 0xfe) return "utf-16le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  // Without a mark, UTF-16 shows as a zero beside each plain letter.
  if (first && second === 0 && fourth === 0) return "utf-16le";
  return first === 0 && second && third === 0 ? "utf-16be" : undefined;
}

/** No `TextDecoder` knows it. */
function decodeUtf32(bytes: Uint8Array, isLittleEndian: boolean, report: Report): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const codes = new Uint32Array(bytes.length >> 2).map((_, i) => view.getUint32(4 * i, isLittleEndian));
  if (bytes.length % 4 !== 0 || codes.some((code) => code > 0x10ffff))
    report.refuse("bad-encoding", "is not text, or not valid UTF-32");
  let text = "";
  for (let i = 0; i < codes.length; i += 4096) text += String.fromCodePoint(...codes.subarray(i, i + 4096));
  return text.replace(/^\ufeff/, "");
}

function decodeLegacy(bytes: Uint8Array, report: Report): string {
  const text = new TextDecoder("windows-1252").decode(bytes, { stream: true });
  // How accents, punctuation and the byte-order mark of UTF-8 look in Windows-1252.
  if (/[ÂÃ][\u00a0-\u00bf]|â[€‚ˆ]|^ï»¿/.test(text)) {
    const lenient = new TextDecoder().decode(bytes);
    const line = lenient.slice(0, lenient.indexOf("\ufffd")).split(/\r\n?|\n/).length;
    report.refuse(
      "bad-encoding",
      "mixes UTF-8 with another encoding, so names may not match; save it again as UTF-8",
      { line, remedies: [{ ...NAME_ENCODING, when: "if it is all in one" }] },
    );
  }
  report.remark("guessed-encoding", "is not UTF-8, so it was read as Windows-1252", {
    remedies: [{ ...NAME_ENCODING, when: "if names look wrong" }],
  });
  return text;
}
