// Values that look mistyped: a decimal point out of place, or a 0 for "not known". In a wide range, or below a
// positive one, these lie too few scales out for the regression to doubt them.
import type { Measurement } from "../distributions/distribution.js";
import { quantile } from "../distributions/logistic.js";
import { type Ranges, scaleOfMiss } from "./ranges.js";

/**
 * A slip is so many times its median, or as many times smaller, and lies so many scales from it. Its factor is a
 * leap beyond those of the sound values on its side. Slips are one value, or this share of all at most.
 */
const SLIP = { factor: 5, scales: 3.5, leap: 3, share: 1 / 3 };
/** No factor counts as more, so that a 0 is no leap where other values come near it. */
const GREATEST_FACTOR = 10;
/** The scales from the median to the P10, or to the P90. */
const DECILE = quantile(0.9);

interface Value extends Measurement {
  readonly at: number;
}

/** The positions of the slips among `values`, whose rows have curves. */
export function findSlips(ranges: Ranges, values: readonly Value[]): Set<number> {
  const { median, below, above } = ranges;
  // Where weights come in both signs, ratios mean nothing.
  const hasSign = (sign: number): boolean =>
    values.some(({ at, value }) => sign * value > 0 || sign * median[at] > 0);
  if (hasSign(1) && hasSign(-1)) return new Set();

  const ratios = values
    .filter(({ at }) => median[at] > DECILE * below[at] || -median[at] > DECILE * above[at])
    .map((each) => ({ ...each, ratio: each.value / median[each.at] }));

  const isFar = ({ at, value, error }: Value): boolean =>
    Math.abs(value - median[at]) > SLIP.scales * Math.hypot(scaleOfMiss(ranges, at, value), error);
  const slips = [1, -1].flatMap((power) => {
    const ascending = ratios
      .map((each) => ({ ...each, factor: Math.min(Math.abs(each.ratio) ** power, GREATEST_FACTOR) }))
      .sort((a, b) => a.factor - b.factor);
    const first = ascending.findIndex(
      ({ factor }, i) => factor >= Math.max(SLIP.factor, SLIP.leap * (ascending[i - 1]?.factor ?? 1)),
    );
    const apart = first < 0 ? [] : ascending.slice(first);
    return apart.length <= Math.max(SLIP.share * values.length, 1) ? apart.filter(isFar) : [];
  });
  return new Set(slips.map(({ at }) => at));
}
