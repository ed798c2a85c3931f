// Lemmas 4.19 and 4.20 for areas with gaps. The paper takes one minor M′(e) per element e; here one cut
// through the weight axis settles every element across it, and the cuts share ever smaller minors.
import { sortByKey, where } from "@matroidal/core/toolkit";
import { type Instance, Interior, type Part, partOf } from "./instance.js";
import { sparableAcross } from "./single-cut.js";
import { thresholdPass } from "./thresholds.js";

/**
 * The uncertain elements of `open` that are outside the core, as positions of the instance. Each list
 * is a group, or a single element that need never be measured.
 */
export function findSparable<E>(instance: Instance<E>, open: Part): number[][] {
  const sparable: number[][] = [];

  // Recurses to a depth of log₂ of the number of cuts.
  function divide(whole: Part, hardInWhole: Int32Array, cuts: Float64Array): void {
    if (hardInWhole.length === 0) return;
    const { part, hard } = narrow(whole, hardInWhole);
    const middle = cuts.length >> 1;
    const cut = cuts[middle];
    const across = hard.filter((position) => part.low[position] < cut && cut <= part.high[position]);
    const below = hard.filter((position) => part.high[position] < cut);
    const above = hard.filter((position) => part.low[position] >= cut);
    for (const members of sparableAcross(instance, part, across, cut)) sparable.push(members);
    divide(part, below, cuts.subarray(0, middle));
    divide(part, above, cuts.subarray(middle + 1));
  }

  const hard = findHard(instance, open);
  divide(open, hard, chooseCuts(open, hard));
  return sparable;
}

/**
 * The uncertain elements that two partner passes cannot place in the core. With intervals at their low
 * ends and gapped areas at their high ends, whatever weighs less than U(e) is in low(e) or mid(e); if
 * that spans e, e is in the core. The second pass is the mirror image.
 */
function findHard<E>({ interior }: Instance<E>, open: Part): Int32Array {
  const { low, high, origin } = open;
  const isInterval = (position: number): boolean => interior[origin[position]] === Interior.full;
  const gappedHigh = low.map((weight, position) => (isInterval(position) ? weight : high[position]));
  const gappedLow = low.map((weight, position) => (isInterval(position) ? high[position] : weight));
  const upper = thresholdPass(open, gappedHigh).threshold;
  const lower = thresholdPass(open, gappedLow).threshold;
  return where(low.length, (at) => low[at] < high[at] && upper[at] >= high[at] && lower[at] <= low[at]);
}

/** The fewest cuts that cross every hard element. A cut at x lies just below x. */
function chooseCuts({ low, high }: Part, hard: Int32Array): Float64Array {
  const cuts: number[] = [];
  for (const position of sortByKey(high, hard)) {
    if (cuts.length === 0 || low[position] >= cuts[cuts.length - 1]) cuts.push(high[position]);
  }
  return Float64Array.from(cuts);
}

/** Contracts what is below all of `hard`, and deletes what is above all of them. */
function narrow(whole: Part, hard: Int32Array): { part: Part; hard: Int32Array } {
  const { low, high } = whole;
  const from = hard.reduce((least, position) => Math.min(least, low[position]), Infinity);
  const to = hard.reduce((greatest, position) => Math.max(greatest, high[position]), -Infinity);
  const keep = where(low.length, (position) => high[position] > from && low[position] < to);
  if (keep.length === low.length) return { part: whole, hard };
  const contract = where(low.length, (position) => high[position] <= from);
  let kept = 0;
  const renumbered = hard.map((position) => {
    while (keep[kept] < position) kept++;
    return kept;
  });
  return { part: partOf(whole, keep, contract), hard: renumbered };
}
