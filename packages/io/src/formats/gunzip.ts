import type { Report } from "../notes/faults.js";
import { pastLimit } from "../notes/text.js";
import { LIMITS } from "../table/limits.js";

// A step unpacks to a thousand times its size at most.
const STEP_BYTES = 16_384;

/** Unpacks piece by piece, so that a small file cannot fill the memory. */
export async function gunzip(bytes: Uint8Array, report: Report): Promise<Uint8Array> {
  // Files that were joined have several members, which browsers and newer versions of Node take only one by one.
  const pieces =
    (await unpack([bytes], report)) ??
    (await unpack(await membersOf(bytes), report)) ??
    report.refuse("damaged-file", "is a gzip file that is damaged or cut short");
  return new Uint8Array(await new Blob(pieces).arrayBuffer());
}

async function unpack(
  members: readonly Uint8Array[],
  report: Report,
): Promise<Uint8Array<ArrayBuffer>[] | undefined> {
  const pieces: Uint8Array<ArrayBuffer>[] = [];
  let length = 0;
  for (const member of members) {
    const packed = new Blob([member as Uint8Array<ArrayBuffer>]).stream();
    const reader = packed.pipeThrough(new DecompressionStream("gzip")).getReader();
    for (;;) {
      const step = await reader.read().catch(() => undefined);
      if (!step) return undefined;
      if (step.done) break;
      length += step.value.length;
      if (length > LIMITS.fileBytes)
        report.refuse("too-large", pastLimit(LIMITS.fileBytes, "bytes once unpacked"));
      pieces.push(step.value);
    }
  }
  return pieces;
}

/** fflate finds where each member starts, but checks no checksum, so what it unpacks is not used. */
async function membersOf(bytes: Uint8Array): Promise<Uint8Array[]> {
  const starts = [0];
  let length = 0;
  const stream = new (await import("./gunzip-stream.js")).Gunzip((piece) => {
    length += piece.length;
  });
  stream.onmember = (offset) => starts.push(offset);
  try {
    for (let at = 0; at < bytes.length && length <= LIMITS.fileBytes; at += STEP_BYTES)
      stream.push(bytes.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= bytes.length);
  } catch {
    // The member that is damaged fails again when it is unpacked.
  }
  return starts.map((start, index) => bytes.subarray(start, starts[index + 1]));
}
