/** The rule that an oracle breaks. */
export type Rule = "empty-set" | "subsets" | "exchange" | "consistency" | "fast-path";

/** A broken rule, with the positions that show it. `explain` gets each set as text. */
export interface Breach {
  readonly rule: Rule;
  readonly sets: number[][];
  explain(...sets: string[]): string;
}

export type Test = (positions: readonly number[]) => boolean;

export function without(set: readonly number[], removed: number): number[] {
  return set.filter((member) => member !== removed);
}
