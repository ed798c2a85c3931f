import { unlessLate } from "./pace.js";

/** Drops runs of members, halving their length, for as long as the rest `stillFails` and time lasts. */
export function shrink(set: readonly number[], stillFails: (smaller: number[]) => boolean): number[] {
  let current = [...set];
  for (let run = current.length; run > 0; run >>= 1) {
    for (let start = 0; start < current.length; ) {
      const smaller = current.toSpliced(start, run);
      const fails = unlessLate(() => stillFails(smaller), undefined);
      if (fails === undefined) return current;
      if (fails) current = smaller;
      else start += run;
    }
  }
  return current;
}
