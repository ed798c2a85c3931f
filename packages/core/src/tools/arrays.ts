// An engine takes ten times as long to allocate a typed array of over 64 bytes as to make a view of an existing
// buffer, and a simulation makes millions. So short arrays are cut from a slab. No part of it is given out twice.

const SLAB_BYTES = 16_384;
const MOST_SHARED_BYTES = 1024;

let slab = new ArrayBuffer(0);
let used = 0;

/** A new `Int32Array` of zeros. A short one shares its `buffer` with others, so leave that alone. */
export function intArray(length: number): Int32Array {
  if (!isShort(4 * length)) return new Int32Array(length);
  const offset = reserve(4 * length);
  return new Int32Array(slab, offset, length);
}

/** The same for a `Float64Array`. */
export function floatArray(length: number): Float64Array {
  if (!isShort(8 * length)) return new Float64Array(length);
  const offset = reserve(8 * length);
  return new Float64Array(slab, offset, length);
}

function isShort(bytes: number): boolean {
  return bytes >= 0 && bytes <= MOST_SHARED_BYTES;
}

function reserve(bytes: number): number {
  if (used + bytes >= slab.byteLength) {
    slab = new ArrayBuffer(SLAB_BYTES);
    used = 0;
  }
  const offset = used;
  used += (bytes + 7) & ~7;
  return offset;
}
