import { floatArray, intArray } from "./arrays.js";
import { gather, range } from "./positions.js";

// Up to here, an insertion sort is done before buckets would be set up.
const FEW_KEYS = 40;
const SHORT_RUN = 24;
// Few enough that the ends of all buckets stay in the cache while they fill.
const MOST_BUCKETS = 1024;
// A run that fits in the cache can have two buckets per key.
const CACHED_RUN = 16_384;

/** Positions by ascending key, with those keys beside them. */
export interface Sorted {
  readonly order: Int32Array;
  readonly keys: Float64Array;
}

/** `positions`, or all of them, by ascending key; ties keep their order. Keys must not be NaN. */
export function sortByKey(keys: Float64Array, positions?: Int32Array): Int32Array {
  return sortWithKeys(keys, positions).order;
}

/**
 * `sortByKey`, keeping the keys. A bucket sort, repeated within each bucket: two passes for most keys,
 * and a bounded number for any, as every other pass spreads them by magnitude if that differs.
 */
export function sortWithKeys(keys: Float64Array, positions?: Int32Array): Sorted {
  if ((positions ?? keys).length <= FEW_KEYS) return sortFew(keys, positions);
  const order = positions ?? range(keys.length);
  const given = { keys: isEveryPosition(order, keys.length) ? keys : gather(keys, order), order };
  const sorted = withRoomFor(given.order.length);
  let spare = withRoomFor(0);

  function sortInto(source: Sorted, offset: number, depth: number): void {
    const ends = distribute(source, sorted, offset, depth % 2 === 0 && depth > 0);
    if (!ends) return;
    // Short buckets are already near their places, so one insertion sort finishes a whole stretch of them.
    let unfinished = offset;
    for (let bucket = 0, start = offset; bucket < ends.length; start = ends[bucket++]) {
      const end = ends[bucket];
      if (end - start <= SHORT_RUN) continue;
      insertionSort(sorted, unfinished, start);
      unfinished = end;
      if (spare.keys.length < end - start) spare = withRoomFor(end - start);
      spare.keys.set(sorted.keys.subarray(start, end));
      spare.order.set(sorted.order.subarray(start, end));
      sortInto({ keys: spare.keys.subarray(0, end - start), order: spare.order }, start, depth + 1);
    }
    insertionSort(sorted, unfinished, offset + source.keys.length);
  }

  sortInto(given, 0, 0);
  return sorted;
}

function sortFew(keys: Float64Array, positions: Int32Array | undefined): Sorted {
  const { length } = positions ?? keys;
  const sorted = withRoomFor(length);
  for (let i = 0; i < length; i++) {
    sorted.order[i] = positions ? positions[i] : i;
    sorted.keys[i] = keys[sorted.order[i]];
  }
  insertionSort(sorted, 0, length);
  return sorted;
}

function isEveryPosition(order: Int32Array, size: number): boolean {
  let position = 0;
  while (position < order.length && order[position] === position) position++;
  return position === size;
}

function withRoomFor(length: number): Sorted {
  return { keys: floatArray(length), order: intArray(length) };
}

/** Copies `source` to `target` at `offset`, bucket by bucket. Gives the buckets' ends, unless all keys are equal. */
function distribute(
  source: Sorted,
  target: Sorted,
  offset: number,
  preferMagnitude: boolean,
): Int32Array | undefined {
  const { keys, order } = source;
  const count = keys.length > CACHED_RUN ? MOST_BUCKETS : 2 * keys.length + 2;
  const scale = bucketScale(keys, count, preferMagnitude);
  if (!scale) {
    target.keys.set(keys, offset);
    target.order.set(order.subarray(0, keys.length), offset);
    return undefined;
  }
  const { marks, least, factor } = scale;
  const next = intArray(count + 1);
  for (let i = 0; i < keys.length; i++) next[(((marks[i] - least) * factor) | 0) + 1]++;
  next[0] = offset;
  for (let bucket = 0; bucket < count; bucket++) next[bucket + 1] += next[bucket];
  for (let i = 0; i < keys.length; i++) {
    const slot = next[((marks[i] - least) * factor) | 0]++;
    target.keys[slot] = keys[i];
    target.order[slot] = order[i];
  }
  return next;
}

/** Key `i` goes to bucket `(marks[i] - least) * factor`, rounded down. Marks rise with the keys. */
interface Scale {
  readonly marks: Float64Array;
  readonly least: number;
  readonly factor: number;
}

function bucketScale(keys: Float64Array, count: number, preferMagnitude: boolean): Scale | undefined {
  const linear = scaleOf(keys, count);
  const isUsable = !linear || (linear.factor > 0 && linear.factor < Infinity);
  if (!linear || (isUsable && !preferMagnitude)) return linear;
  const byMagnitude = scaleOf(keys.map(magnitude), count);
  // Keys of one magnitude whose range has no finite inverse are tiny, so scaling them up is exact.
  return (
    byMagnitude ??
    (isUsable
      ? linear
      : scaleOf(
          keys.map((key) => key * 2 ** 1000),
          count,
        ))
  );
}

function scaleOf(marks: Float64Array, count: number): Scale | undefined {
  let least = Infinity;
  let greatest = -Infinity;
  for (let i = 0; i < marks.length; i++) {
    if (marks[i] < least) least = marks[i];
    if (marks[i] > greatest) greatest = marks[i];
  }
  return least < greatest ? { marks, least, factor: (count - 0.5) / (greatest - least) } : undefined;
}

const bits = new DataView(new ArrayBuffer(8));

/** The sign, exponent and leading digits as one whole number, which is finite even for an infinite key. */
function magnitude(key: number): number {
  bits.setFloat64(0, Math.abs(key));
  return key < 0 ? -bits.getInt32(0) : bits.getInt32(0);
}

function insertionSort({ keys, order }: Sorted, start: number, end: number): void {
  for (let next = start + 1; next < end; next++) {
    const key = keys[next];
    const position = order[next];
    let slot = next;
    for (; slot > start && keys[slot - 1] > key; slot--) {
      keys[slot] = keys[slot - 1];
      order[slot] = order[slot - 1];
    }
    keys[slot] = key;
    order[slot] = position;
  }
}
