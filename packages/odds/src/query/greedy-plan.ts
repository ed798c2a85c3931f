// A good query at any size: worths and purchases are revised in turn, and a tolerance then cuts the list short.
import { firstIndex } from "@matroidal/core/toolkit";
import type { Knapsack } from "./knapsack.js";
import { firstLots, type Query } from "./query.js";
import type { ValueOfInformation } from "./value-of-information.js";
import type { Lots, Worths } from "./worths.js";

export interface Plan {
  readonly query: Query;
  readonly worths: Worths;
  readonly loss: number;
}

/** Readings that together save less than this share of today's expected loss are not bought. */
export const NEGLIGIBLE = 0.005;
/** The search for the shortest list ends within this share of its length, or of the tolerance. */
const CLOSE_ENOUGH = 0.04;
/** So many lengths are guessed from the worths. Bisection takes over if those mislead. */
const GUESSES = 4;

export function greedyPlan<E>(knapsack: Knapsack<E>, value: ValueOfInformation<E>): Plan {
  const { candidates, constraints, affordable } = knapsack;
  const { tolerance } = constraints;
  const worths = settledWorths(knapsack, value);
  function planWithout(negligible: number): Plan {
    const query = knapsack.fill(
      worths,
      candidates.rows,
      candidates.withoutTail(worths, affordable, negligible),
    );
    if (tolerance === undefined) return { query, worths, loss: value.lossAfter(query) };
    return shortestWithin(tolerance, query, worths, knapsack, value);
  }

  const negligible = NEGLIGIBLE * value.lossNow;
  const plan = planWithout(negligible);
  // The tail is worth having after all if it makes the difference to a tolerance. Its worth is known only roughly.
  if (!tolerance || plan.loss <= tolerance || plan.loss > tolerance + 3 * negligible) return plan;
  const longer = planWithout(0);
  return longer.loss <= tolerance ? longer : plan;
}

/** A row's worth depends on what else is bought, so each trial revises the worths for the latest purchase. */
function settledWorths<E>(knapsack: Knapsack<E>, value: ValueOfInformation<E>): Worths {
  const { candidates, constraints, affordable } = knapsack;
  const { budget, batch, price } = constraints;
  const everything = { rows: candidates.open, sizes: candidates.open.map(affordable) };
  if (price === 0 && budget === Infinity && batch === Infinity) return value.worthsBeside(everything);
  // Rows that pay only together would never be bought one by one, so with a price the start is to buy all.
  const worths = price > 0 ? value.worthsBeside(everything) : value.alone.copy();
  const head = price > 0 ? value.trials / 4 : 0;
  for (let trial = 0; trial < value.trials; trial++) {
    const outlook = value.outlookAfter(knapsack.fill(worths, candidates.open, affordable));
    value.revise(worths, outlook, trial, 2 / (head + trial + 3));
  }
  return worths;
}

/** The shortest start of the list whose loss is within `tolerance`, or else all of it. */
function shortestWithin<E>(
  tolerance: number,
  list: Lots,
  worths: Worths,
  { candidates }: Knapsack<E>,
  value: ValueOfInformation<E>,
): Plan {
  const lengthOf = ({ query }: Plan): number => query.rows.length;
  const planOf = (length: number): Plan => {
    const query = firstLots(list, length);
    return { query, worths, loss: value.lossAfter(query) };
  };
  const least = planOf(candidates.mandatory.rows.length);
  if (least.loss <= tolerance) return least;

  // The loss falls roughly in step with the worth that is left, so each try shows where to try next.
  const all = list.rows.length;
  const left = worthLeft(list, value.size, (at) => worths.of(at, candidates.most(at)));
  let [tooFew, enough] = [lengthOf(least), all + 1];
  let [last, best] = [least, least];
  for (let tries = 0; tooFew < all && enough - tooFew > 1 + CLOSE_ENOUGH * tooFew; tries++) {
    const aim = (left[lengthOf(last)] * tolerance * (1 - CLOSE_ENOUGH / 2)) / last.loss;
    const guess = tries < GUESSES ? firstIndex(all, (length) => left[length] <= aim) : (tooFew + enough) >> 1;
    last = planOf(Math.min(Math.max(guess, tooFew + 1), enough - 1));
    if (last.loss > tolerance) tooFew = lengthOf(last);
    else [enough, best] = [lengthOf(last), last];
    if (best.loss <= tolerance && best.loss > tolerance * (1 - CLOSE_ENOUGH)) break;
  }
  if (best !== least) return best;
  return lengthOf(last) === all ? last : planOf(all);
}

/** For each length, the worth of all readings of `size` rows but that many lots of the list. */
function worthLeft({ sizes, rates }: Lots, size: number, worthOfRow: (at: number) => number): Float64Array {
  const left = new Float64Array(sizes.length + 1);
  for (let at = 0; at < size; at++) left[0] += worthOfRow(at);
  for (let lot = 0; lot < sizes.length; lot++)
    left[lot + 1] = Math.max(left[lot] - sizes[lot] * rates[lot], 0);
  return left;
}
