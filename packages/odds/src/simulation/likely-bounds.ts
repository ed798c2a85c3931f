// How far each weight is taken to stray, in deciding which rows to simulate.
import type { ThresholdPass } from "@matroidal/solver/internal";
import type { Posterior } from "../inference/posterior.js";

/**
 * A weight is taken to stay between the quantiles this far from either end. A row is left out only if its rival
 * must stray as well, and still counts by itself, so large problems can be bolder.
 */
const NO_REAL_CHANCE = { least: 1e-3, most: 1e-2, perRow: 1e-7 };
/**
 * Long shots add up. Those left out may together have this chance of an upset: in all, beside a share of the
 * upsets of all rows; and against one rival, who can be displaced only once.
 */
const LEFT_OUT = { inAll: 0.02, ofAllUpsets: 0.5, perRival: 0.05 };

/** The least and the greatest that each weight has a real chance to be. `now` is the pass at the expected weights. */
export function likelyBounds<E>(posterior: Posterior<E>, now: ThresholdPass): [Float64Array, Float64Array] {
  const { expected, copula } = posterior;
  const { least, most, perRow } = NO_REAL_CHANCE;
  const boldest = Math.min(Math.max(perRow * expected.length, least), most);
  // The doubt about all widths fattens only the far tails.
  const width = Math.exp(copula.logWidthVariance * (1 - boldest / most));
  const shareOf = tailShares(posterior, now, width, boldest);
  const [low, high] = [expected.slice(), expected.slice()];
  for (let at = 0; at < expected.length; at++) {
    const [row, share] = [posterior.of(at, width), shareOf(at)];
    low[at] = Math.min(row.quantile(share), expected[at]);
    high[at] = Math.max(row.quantile(1 - share), expected[at]);
  }
  return [low, high];
}

function tailShares<E>(
  posterior: Posterior<E>,
  now: ThresholdPass,
  width: number,
  boldest: number,
): (at: number) => number {
  const { threshold, rival, isChosen } = now;
  const size = rival.length;
  const upsets = new Float64Array(size);
  let allUpsets = 0;
  for (let at = 0; at < size; at++) {
    upsets[at] = Math.abs(
      isChosen[at] - posterior.of(at, width).chanceBelow(threshold[at], isChosen[at] === 1),
    );
    allUpsets += upsets[at];
  }
  const usual = Math.min(boldest, (LEFT_OUT.inAll + LEFT_OUT.ofAllUpsets * allUpsets) / size);

  const [upsetsOfRival, longShotsOfRival] = [new Float64Array(size), new Int32Array(size)];
  for (let at = 0; at < size; at++) {
    if (rival[at] < 0 || upsets[at] >= usual) continue;
    upsetsOfRival[rival[at]] += upsets[at];
    longShotsOfRival[rival[at]]++;
  }
  const isCrowded = (at: number): boolean => rival[at] >= 0 && upsetsOfRival[rival[at]] > LEFT_OUT.perRival;
  return (at) => (isCrowded(at) ? LEFT_OUT.perRival / longShotsOfRival[rival[at]] : usual);
}
