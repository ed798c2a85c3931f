import { type Knowledge, scanCircuits } from "./circuit-scan.js";
import { notAMatroid, type Progress } from "./progress.js";

// All that is open is reviewed whenever this share of it has been measured, so all the reviews together
// take as long as a fixed number of plans.
const SHARE_PER_REVIEW = 1 / 16;

/**
 * Yields positions to measure until nothing is open; the caller records each in `progress` before it
 * resumes. With open intervals and single values, they cost at most twice the best in hindsight.
 */
export function* oneAtATime<E>(progress: Progress<E>): Generator<number, void, void> {
  const { low, high, isMeasured, instance } = progress;
  const known: Knowledge = { low, high, unpaid: low.map((_, position) => instance.costAt(position)) };
  for (const position of instance.paying) if (!isMeasured[position]) yield position;

  for (let open = progress.reduce(); open.matroid.size > 0; ) {
    const { size } = open.matroid;
    const share = Math.ceil(size * SHARE_PER_REVIEW);
    const unavoidable = progress.unavoidable(open);
    yield* unavoidable;
    let count = unavoidable.length;
    if (count < share) {
      for (const position of scanCircuits(count > 0 ? progress.reduce() : open, known)) {
        yield position;
        if (++count >= share) break;
      }
    }
    open = progress.reduce();
    if (count === 0 && open.matroid.size === size) throw notAMatroid();
  }
}

/**
 * `oneAtATime` after some weights are known. Its bound rests on the charges that earlier steps made, so
 * the run is replayed for as long as those weights answer it.
 */
export function* resumeOneAtATime<E>(
  progress: Progress<E>,
  weights: ReadonlyMap<number, number>,
): Generator<number, void, void> {
  const unused = new Map(weights);
  for (const position of oneAtATime(progress)) {
    const weight = unused.get(position);
    if (weight !== undefined) progress.record(position, weight);
    else if (unused.size === 0) yield position;
    else break;
    unused.delete(position);
  }
  if (unused.size === 0) return;
  for (const [position, weight] of unused) progress.record(position, weight);
  yield* oneAtATime(progress);
}
