// Lemmas 4.19 and 4.20 for areas with gaps. The paper takes one minor M′(e) per element e; here one cut
// through the weight axis settles every element across it, and the cuts share ever smaller minors.
import { firstIndex, select, sortWithKeys, where } from "@matroidal/core/toolkit";
import { thresholdPass } from "../decide/thresholds.js";
import { type Instance, Interior, type Part } from "../problem/instance.js";
import { type Subproblem, shrink } from "./shrink.js";
import { settleCut } from "./single-cut.js";

const SAMPLE_SIZE = 63;

/**
 * By position in the instance, for the uncertain elements of `open` that are outside the core: the first
 * member of its group, or itself if it need never be measured. All other elements get -1.
 */
export function findLeaders<E>(instance: Instance<E>, open: Part): Int32Array {
  const leaders = new Int32Array(instance.low.length).fill(-1);

  // Recurses to a depth that is logarithmic in the number of cuts.
  function divide(whole: Subproblem, cuts: Float64Array): void {
    if (whole.hard.length === 0) return;
    const { part, hard } = shrink(instance, whole, cuts.length > 1);
    const { low, high } = part;
    const middle = middleCut(cuts, high, hard);
    const cut = cuts[middle];
    const across = select(hard, (position) => low[position] < cut && cut <= high[position]);
    // A cut costs as much as its part, so one whose elements cross no later cut waits for a smaller part.
    const canWait = cuts.length > 1 && across.every((position) => high[position] < cuts[middle + 1]);
    if (!canWait && across.length > 0) settleCut(instance, part, across, cut, leaders);
    const below = select(hard, (position) => (canWait ? low : high)[position] < cut);
    const above = select(hard, (position) => low[position] >= cut);
    divide({ part, hard: below }, cuts.subarray(0, middle + Number(canWait)));
    divide({ part, hard: above }, cuts.subarray(middle + 1));
  }

  // Thinning out the elements costs about as much as one cut, so it only pays if there are more.
  const uncertain = where(open.low.length, (position) => open.low[position] < open.high[position]);
  const hard = shareACut(open, uncertain) ? uncertain : findHard(instance, open, uncertain);
  divide({ part: open, hard }, chooseCuts(open, hard));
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

/** The index of a cut with about half of `hard` on each side, but never the last, nor near an end. */
function middleCut(cuts: Float64Array, high: Float64Array, hard: Int32Array): number {
  const size = Math.min(hard.length, SAMPLE_SIZE);
  const sample = new Float64Array(size).map((_, i) => high[hard[Math.floor((i * hard.length) / size)]]);
  const median = sample.sort()[size >> 1];
  const margin = cuts.length >> 3;
  const index = firstIndex(cuts.length, (i) => cuts[i] > median) - 1;
  return Math.max(Math.min(index, cuts.length - 2 - margin), margin);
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
