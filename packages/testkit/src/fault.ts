/** The rule that an oracle breaks. */
export type Rule = "empty-set" | "subsets" | "exchange" | "consistency" | "fast-path";

/** A broken rule, with the positions that show it. `explain` gets each set as text. */
export interface Fault {
  readonly rule: Rule;
  readonly sets: number[][];
  explain(...sets: string[]): string;
}

export type Test = (positions: readonly number[]) => boolean;

export function without(set: readonly number[], removed: number): number[] {
  return set.filter((member) => member !== removed);
}

/** Drops runs of members, halving their length, for as long as the rest `stillFails`. */
export function shrink(set: readonly number[], stillFails: (smaller: number[]) => boolean): number[] {
  let current = [...set];
  for (let run = current.length; run > 0; run >>= 1) {
    for (let start = 0; start < current.length; ) {
      const smaller = current.toSpliced(start, run);
      if (stillFails(smaller)) current = smaller;
      else start += run;
    }
  }
  return current;
}
