import { intArray } from "./arrays.js";

// `range`, `gather` and `concat` give arrays with a buffer of their own, since callers view it as other types.

/** 0, 1, …, `size` - 1. */
export function range(size: number): Int32Array {
  const all = new Int32Array(size);
  for (let i = 0; i < size; i++) all[i] = i;
  return all;
}

/** The positions below `size` that `accepts` holds for, ascending. */
export function where(size: number, accepts: (position: number) => boolean): Int32Array {
  const found = intArray(size);
  let count = 0;
  for (let position = 0; position < size; position++) {
    // Writing always and counting sometimes leaves the processor no branch to guess wrong.
    found[count] = position;
    count += Number(accepts(position));
  }
  return found.subarray(0, count);
}

/** The `positions` that `accepts` holds for. Several times quicker than a typed array's own `filter`. */
export function select(
  positions: Int32Array,
  accepts: (position: number, index: number) => boolean,
): Int32Array {
  const found = intArray(positions.length);
  let count = 0;
  for (let index = 0; index < positions.length; index++) {
    found[count] = positions[index];
    count += Number(accepts(positions[index], index));
  }
  return found.subarray(0, count);
}

/** `values[i]` for each `i` of `indices`. */
export function gather<T extends Int32Array | Float64Array | Uint8Array>(values: T, indices: Int32Array): T {
  const found = new (values.constructor as new (length: number) => T)(indices.length);
  for (let i = 0; i < indices.length; i++) found[i] = values[indices[i]];
  return found;
}

/** The lists, one after another. */
export function concat(...lists: ArrayLike<number>[]): Int32Array {
  const joined = new Int32Array(lists.reduce((total, list) => total + list.length, 0));
  let offset = 0;
  for (const list of lists) {
    joined.set(list, offset);
    offset += list.length;
  }
  return joined;
}

/** `size` flags: 1 at each of `positions`, 0 elsewhere. */
export function flags(size: number, positions: Int32Array): Uint8Array {
  const marked = new Uint8Array(size);
  for (let i = 0; i < positions.length; i++) marked[positions[i]] = 1;
  return marked;
}

/** The positions below `size` that are not among `positions`, ascending. */
export function complement(size: number, positions: Int32Array): Int32Array {
  const marked = flags(size, positions);
  return where(size, (position) => !marked[position]);
}

/** The least index below `size` that `holds` is true from, or `size`. It must stay true once it is. */
export function firstIndex(size: number, holds: (index: number) => boolean): number {
  let low = 0;
  let high = size;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (holds(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}
