import type { Report } from "../notes/faults.js";
import { pastLimit } from "../notes/text.js";
import { LIMITS } from "../table/limits.js";

/** Unpacks piece by piece, so that a small file cannot fill the memory. */
export async function gunzip(bytes: Uint8Array, report: Report): Promise<Uint8Array> {
  const packed = new Blob([bytes as Uint8Array<ArrayBuffer>]).stream();
  const reader = packed.pipeThrough(new DecompressionStream("gzip")).getReader();
  const pieces: Uint8Array<ArrayBuffer>[] = [];
  for (let length = 0; ; ) {
    const { value } = await reader
      .read()
      .catch(() => report.refuse("damaged-file", "is a gzip file that is damaged or cut short"));
    if (!value) return new Uint8Array(await new Blob(pieces).arrayBuffer());
    length += value.length;
    if (length > LIMITS.fileBytes)
      report.refuse("too-large", pastLimit(LIMITS.fileBytes, "bytes once unpacked"));
    pieces.push(value);
  }
}
