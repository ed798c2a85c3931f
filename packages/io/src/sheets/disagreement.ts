// With odds, a reading's error can miss as a range can, so readings that do not overlap are no contradiction.
// Yet one that lies very far from the others of its row is most likely a slip of the pen.
import { midpoint } from "@matroidal/core/toolkit";
import { asArea, type Reading } from "./readings.js";

// In standard deviations, on top of the largest error to expect among so many readings.
const ALLOWANCE = 2;

/**
 * The index of the reading that is furthest from the median, if no weight could have given them all.
 * The `readings` have their errors, which hold as often as `coverage` says.
 */
export function oddOneOut(readings: readonly Reading[], coverage: number): number | undefined {
  if (readings.length < 2) return undefined;
  // Pólya's approximation of the normal quantile: how many standard deviations a half-width is.
  const quantile = Math.sqrt((-Math.PI / 2) * Math.log1p(-(coverage ** 2)));
  const reach = (ALLOWANCE + Math.sqrt(2 * Math.log(readings.length))) / quantile;
  let [least, most] = [-Infinity, Infinity];
  const centres = readings.map(asArea).map(({ low, high }) => {
    const [centre, radius] = [midpoint(low, high), (reach * (high - low)) / 2];
    if (radius < Infinity)
      [least, most] = [Math.max(least, centre - radius), Math.min(most, centre + radius)];
    return centre;
  });
  if (least <= most) return undefined;
  const median = centres.toSorted((a, b) => a - b)[(centres.length - 1) >> 1];
  const distance = (index: number): number => Math.abs(centres[index] - median);
  return centres.reduce(
    (furthest, _, index) => (distance(index) >= distance(furthest) ? index : furthest),
    0,
  );
}
