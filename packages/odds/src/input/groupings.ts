// The risks that some rows share, checked and numbered.
import { demand, invalid } from "@matroidal/solver/internal";
import type { Estimates } from "./estimates.js";
import { isFrom } from "./forecast.js";

/** One shared risk: the rows of a group share this part of their variance. */
export interface Grouping {
  readonly share: number;
  /** Each position's group, or -1. */
  readonly groupOf: Int32Array;
  readonly groups: number;
}

/** Shares such as 0.1, 0.2 and 0.7 may pass 1 by this much. */
const ROUNDING = 1e-9;

export function readGroupings<E>({ forecast, ground, matroid }: Estimates<E>): Grouping[] {
  const { shared = [] } = forecast;
  demand(Array.isArray(shared), "shared", "a list of { by, share }", shared);
  for (const [index, risk] of shared.entries()) {
    demand(typeof risk?.by === "function", `shared[${index}].by`, "a function of an element", risk?.by);
    demand(isFrom(0, risk.share) && risk.share <= 1, `shared[${index}].share`, "from 0 to 1", risk.share);
  }
  const total = shared.reduce((sum, { share }) => sum + share, 0);
  if (total > 1 + ROUNDING)
    throw invalid(`The shares of \`shared\` sum to ${Number(total.toPrecision(12))}, but can be 1 at most`);

  return shared
    .filter(({ share }) => share > 0)
    .map((risk) => {
      const numbers = new Map<unknown, number>();
      const groupOf = new Int32Array(matroid.size).fill(-1);
      for (let at = ground.blanks; at < matroid.size; at++) {
        const key = risk.by(ground.elementAt(at));
        if (key === undefined) continue;
        if (!numbers.has(key)) numbers.set(key, numbers.size);
        groupOf[at] = numbers.get(key) as number;
      }
      return { share: risk.share, groupOf, groups: numbers.size };
    });
}

/** The part of a row's variance that it shares with its groups. */
export function groupShareOf(groupings: readonly Grouping[], at: number): number {
  let total = 0;
  for (const { share, groupOf } of groupings) if (groupOf[at] >= 0) total += share;
  return Math.min(total, 1);
}
