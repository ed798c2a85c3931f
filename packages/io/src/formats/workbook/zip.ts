// fflate unpacks a zip without checking it, and one flipped bit can turn a number into another.
import { ZipPassThrough } from "fflate";

const SIGNATURES = { entry: 0x02014b50, end: 0x06054b50, zip64Locator: 0x07064b50 };
const SHORTEST_END = 22;
const IN_ZIP64 = 0xffffffff;

/**
 * The CRC-32 that a zip's directory states for each of its files, in order. Throws if the directory does not
 * name the files as their own headers do, since a part that went missing could change the others' meaning.
 */
export function statedChecksums(zip: Uint8Array): number[] {
  const view = new DataView(zip.buffer, zip.byteOffset, zip.length);
  const short = (at: number): number => view.getUint16(at, true);
  const long = (at: number): number => view.getUint32(at, true);
  let end = zip.length - SHORTEST_END;
  while (long(end) !== SIGNATURES.end) end--;
  const isZip64 = long(end - 20) === SIGNATURES.zip64Locator;
  const checksums: number[] = [];
  let entry = isZip64 ? long(long(end - 12) + 48) : long(end + 16);
  while (long(entry) === SIGNATURES.entry) {
    const [name, header] = [zip.subarray(entry + 46, entry + 46 + short(entry + 28)), long(entry + 42)];
    const isSlash = (byte: number): boolean => byte === 0x2f || byte === 0x5c;
    const isInHeader = (byte: number, index: number): boolean =>
      byte === zip[header + 30 + index] || (isSlash(byte) && isSlash(zip[header + 30 + index]));
    if (header !== IN_ZIP64 && !(name.length === short(header + 26) && name.every(isInHeader)))
      throw new RangeError("a file has two names");
    checksums.push(long(entry + 16));
    entry += 46 + name.length + short(entry + 30) + short(entry + 32);
  }
  return checksums;
}

/** fflate has no function for this alone, but works it out for a file that is stored as it is. */
export function checksumOf(bytes: Uint8Array): number {
  const file = new ZipPassThrough("");
  file.ondata = () => {};
  file.push(bytes, true);
  return file.crc >>> 0;
}
