import { range } from "./positions.js";

const SHORT_RUN = 32;
const WIDEST_DIGIT = 12;

const float = new Float64Array(1);
const words = new Int32Array(float.buffer);
const HIGH_WORD = new Uint8Array(Uint16Array.of(1).buffer)[0];

/**
 * `positions`, or all of them, by ascending key; ties keep their order. Keys must not be NaN.
 *
 * A radix sort on the high 32 bits of each key, which tell most keys apart, and then on the low 32 bits
 * within each run of ties. O(n) for any keys.
 */
export function sortByKey(keys: Float64Array, positions?: Int32Array): Int32Array {
  const order = positions ? positions.slice() : range(keys.length);
  if (order.length <= SHORT_RUN) {
    insertionSort(keys, order, 0, order.length);
    return order;
  }
  const high = sortByWord(keys, order, HIGH_WORD);
  for (let start = 0, end = 1; start < order.length; start = end++) {
    while (end < order.length && high[end] === high[start]) end++;
    if (end - start > SHORT_RUN) sortByWord(keys, order.subarray(start, end), 1 - HIGH_WORD);
    else if (end - start > 1) insertionSort(keys, order, start, end);
  }
  return order;
}

function insertionSort(keys: Float64Array, order: Int32Array, start: number, end: number): void {
  for (let next = start + 1; next < end; next++) {
    const position = order[next];
    const key = keys[position];
    let slot = next;
    for (; slot > start && keys[order[slot - 1]] > key; slot--) order[slot] = order[slot - 1];
    order[slot] = position;
  }
}

/** Sorts `order` in place by one word of its keys, and returns those words in the new order. */
function sortByWord(keys: Float64Array, order: Int32Array, word: number): Int32Array {
  const codes = new Int32Array(order.length);
  const signBit = word === HIGH_WORD ? 1 << 31 : 0;
  let varying = 0;
  for (let i = 0; i < order.length; i++) {
    // Adding zero turns -0 into 0. Flipping bits makes unsigned order agree with numeric order.
    float[0] = keys[order[i]] + 0;
    codes[i] = words[word] ^ ((words[HIGH_WORD] >> 31) | signBit);
    varying |= codes[i] ^ codes[0];
  }
  if (varying === 0) return codes;
  const lowestBit = 31 - Math.clz32(varying & -varying);
  return radixSort(codes, order, lowestBit, 32 - Math.clz32(varying));
}

function radixSort(codes: Int32Array, order: Int32Array, fromBit: number, toBit: number): Int32Array {
  const widest = Math.min(WIDEST_DIGIT, 32 - Math.clz32(order.length));
  const digitBits = Math.ceil((toBit - fromBit) / Math.ceil((toBit - fromBit) / widest));
  let source = { codes, order };
  let target: typeof source = { codes: new Int32Array(order.length), order: new Int32Array(order.length) };
  for (let shift = fromBit; shift < toBit; shift += digitBits) {
    distribute(source.codes, source.order, target.codes, target.order, shift, (1 << digitBits) - 1);
    [source, target] = [target, source];
  }
  if (source.order !== order) order.set(source.order);
  return source.codes;
}

function distribute(
  codes: Int32Array,
  order: Int32Array,
  nextCodes: Int32Array,
  nextOrder: Int32Array,
  shift: number,
  mask: number,
): void {
  const starts = new Int32Array(mask + 2);
  for (let i = 0; i < codes.length; i++) starts[((codes[i] >>> shift) & mask) + 1]++;
  for (let digit = 0; digit < mask; digit++) starts[digit + 1] += starts[digit];
  for (let i = 0; i < codes.length; i++) {
    const slot = starts[(codes[i] >>> shift) & mask]++;
    nextCodes[slot] = codes[i];
    nextOrder[slot] = order[i];
  }
}
