// Lemmas 4.19 and 4.20 for areas with gaps. The paper takes one minor M′(e) per element e; here one cut
// through the weight axis settles every element across it, and the cuts share ever smaller minors.
import { select, sortWithKeys, where } from "@matroidal/core/toolkit";
import { thresholdPass } from "../decide/thresholds.js";
import { type Instance, Interior, type Part, partOf } from "../problem/instance.js";
import { settleCut } from "./single-cut.js";

/**
 * By position in the instance, for the uncertain elements of `open` that are outside the core: the first
 * member of its group, or itself if it need never be measured. All other elements get -1.
 */
export function findLeaders<E>(instance: Instance<E>, open: Part): Int32Array {
  const leaders = new Int32Array(instance.low.length).fill(-1);

  // Recurses to a depth of log₂ of the number of cuts.
  function divide(whole: Part, hardInWhole: Int32Array, cuts: Float64Array): void {
    if (hardInWhole.length === 0) return;
    const { part, hard } = narrow(whole, hardInWhole);
    const middle = cuts.length >> 1;
    const cut = cuts[middle];
    const across = select(hard, (position) => part.low[position] < cut && cut <= part.high[position]);
    const below = select(hard, (position) => part.high[position] < cut);
    const above = select(hard, (position) => part.low[position] >= cut);
    if (across.length > 0) settleCut(instance, part, across, cut, leaders);
    divide(part, below, cuts.subarray(0, middle));
    divide(part, above, cuts.subarray(middle + 1));
  }

  // Thinning out the elements costs about as much as one cut, so it only pays if there are more.
  const uncertain = where(open.low.length, (position) => open.low[position] < open.high[position]);
  const hard = shareACut(open, uncertain) ? uncertain : findHard(instance, open, uncertain);
  divide(open, hard, chooseCuts(open, hard));
  return leaders;
}

/**
 * The uncertain elements that two partner passes cannot place in the core. With intervals at their low
 * ends and gapped areas at their high ends, whatever weighs less than U(e) is in low(e) or mid(e); if
 * that spans e, e is in the core. The second pass is the mirror image.
 */
function findHard<E>({ interior }: Instance<E>, open: Part, uncertain: Int32Array): Int32Array {
  const { low, high, origin } = open;
  const [gappedHigh, gappedLow] = [high.slice(), low.slice()];
  for (let position = 0; position < low.length; position++) {
    if (interior[origin[position]] !== Interior.full) continue;
    gappedHigh[position] = low[position];
    gappedLow[position] = high[position];
  }
  const upper = thresholdPass(open, gappedHigh).threshold;
  const lower = thresholdPass(open, gappedLow).threshold;
  return select(uncertain, (at) => upper[at] >= high[at] && lower[at] <= low[at]);
}

function shareACut({ low, high }: Part, positions: Int32Array): boolean {
  let [from, to] = [-Infinity, Infinity];
  for (let i = 0; i < positions.length && from < to; i++) {
    from = Math.max(from, low[positions[i]]);
    to = Math.min(to, high[positions[i]]);
  }
  return from < to;
}

/** The fewest cuts that cross every hard element. A cut at x lies just below x. */
function chooseCuts({ low, high }: Part, hard: Int32Array): Float64Array {
  const cuts: number[] = [];
  const { order, keys: highs } = sortWithKeys(high, hard);
  for (let step = 0; step < order.length; step++) {
    if (step === 0 || low[order[step]] >= cuts[cuts.length - 1]) cuts.push(highs[step]);
  }
  return Float64Array.from(cuts);
}

/** Contracts what is below all of `hard`, and deletes what is above all of them. */
function narrow(whole: Part, hard: Int32Array): { part: Part; hard: Int32Array } {
  const { low, high } = whole;
  let [from, to] = [Infinity, -Infinity];
  for (let i = 0; i < hard.length; i++) {
    from = Math.min(from, low[hard[i]]);
    to = Math.max(to, high[hard[i]]);
  }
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
