// A good query at any size: worths and purchases settle together, and a tolerance then cuts the list short.
import { firstIndex, flags } from "@matroidal/core/toolkit";
import type { Appraiser } from "./appraiser.js";
import type { Shop } from "./shop.js";

export interface Plan {
  readonly query: Int32Array;
  readonly worths: Float64Array;
  readonly loss: number;
}

/** The search for the shortest list ends within this share of its length, or of the tolerance. */
const CLOSE_ENOUGH = 0.04;
/** So many lengths are guessed from the worths. Bisection takes over if those mislead. */
const GUESSES = 4;

export function firstPlan<E>(shop: Shop<E>, appraiser: Appraiser<E>): Plan {
  const worths = settledWorths(shop, appraiser);
  const query = shop.fill(worths);
  const { tolerance } = shop.terms;
  if (tolerance === undefined) return { query, worths, loss: appraiser.lossAfter(query) };
  return shortestWithin(tolerance, { query, worths }, shop.gifts.length, appraiser);
}

/** A row's worth depends on what else is bought, so each trial revises the worths for the latest purchase. */
function settledWorths<E>(shop: Shop<E>, appraiser: Appraiser<E>): Float64Array {
  const { budget, batch, price } = shop.terms;
  const worths = appraiser.alone.slice();
  const canBuyAll = price === 0 && budget === Infinity && batch === Infinity;
  for (let trial = 0; trial < appraiser.trials; trial++) {
    const isMeasured = flags(worths.length, canBuyAll ? shop.openOffers : shop.fill(worths, shop.openOffers));
    appraiser.revise(worths, isMeasured, trial, 2 / (trial + 3));
  }
  return worths;
}

/** The shortest start of the list, from `fewest` rows up, whose loss is within `tolerance`; or else all of it. */
function shortestWithin<E>(
  tolerance: number,
  { query, worths }: Omit<Plan, "loss">,
  fewest: number,
  appraiser: Appraiser<E>,
): Plan {
  const planOf = (length: number): Plan => {
    const start = query.subarray(0, length);
    return { query: start, worths, loss: appraiser.lossAfter(start) };
  };
  const least = planOf(fewest);
  if (least.loss <= tolerance) return least;

  // The loss falls roughly in step with the worth that is left, so each try shows where to try next.
  const left = worthLeft(query, worths);
  let [tooFew, enough] = [fewest, query.length + 1];
  let [last, best] = [least, least];
  for (let tries = 0; tooFew < query.length && enough - tooFew > 1 + CLOSE_ENOUGH * tooFew; tries++) {
    const aim = (left[last.query.length] * tolerance * (1 - CLOSE_ENOUGH / 2)) / last.loss;
    const guess =
      tries < GUESSES ? firstIndex(query.length, (length) => left[length] <= aim) : (tooFew + enough) >> 1;
    last = planOf(Math.min(Math.max(guess, tooFew + 1), enough - 1));
    if (last.loss > tolerance) tooFew = last.query.length;
    else [enough, best] = [last.query.length, last];
    if (best.loss <= tolerance && best.loss > tolerance * (1 - CLOSE_ENOUGH)) break;
  }
  if (best !== least) return best;
  return last.query.length === query.length ? last : planOf(query.length);
}

/** For each length, the total worth of all rows but that many of the list. */
function worthLeft(query: Int32Array, worths: Float64Array): Float64Array {
  const isListed = flags(worths.length, query);
  const left = new Float64Array(query.length + 1);
  left[query.length] = worths.reduce((sum, worth, at) => (isListed[at] ? sum : sum + worth), 0);
  for (let length = query.length - 1; length >= 0; length--)
    left[length] = left[length + 1] + worths[query[length]];
  return left;
}
