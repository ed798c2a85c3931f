// `valuableQuery` against every subset of six rows, each appraised by a sampler of its own.
import { valuableQuery } from "@matroidal/odds";
import fc from "fast-check";
import { expect, test } from "vitest";
import { basesOf, subsetsOf, total } from "#support/brute-force";
import { build, define, KIND_NAMES, specOf } from "#support/matroids";
import { between, forAll, range, seeded } from "#support/property";
import { drawTruths, forecastOf, lightest, mean, randomRow } from "./tables.js";

const ROWS = range(6);
/** What the two samplers' noise and a heuristic search may cost, as a share of today's loss. */
const SLACK = 0.1;

/** Gives the expected loss after measuring a query: a choice is expected to weigh what it then seems to. */
function appraiser(rows, bases, truths) {
  const means = rows.map((_, e) => mean(truths.map((truth) => truth[e])));
  const totalAfter = (query) =>
    mean(
      truths.map((truth) => {
        const seen = means.map((weight, e) => (query.includes(e) ? truth[e] : weight));
        return total(lightest(bases, seen), seen);
      }),
    );
  const best = totalAfter(ROWS);
  return (query) => totalAfter(query) - best;
}

/** Tables in which it matters what is measured: there is a loss, and no single row removes most of it. */
function contests(kind) {
  const tables = fc.noShrink(fc.tuple(specOf(kind, ROWS.length), between(0, 1e6))).map(([spec, seed]) => {
    const random = seeded(seed);
    return { spec, seed, rows: ROWS.map(() => randomRow(random)), bases: basesOf(define(spec)) };
  });
  return tables.filter(({ seed, rows, bases }) => {
    const lossAfter = appraiser(rows, bases, drawTruths(rows, 100, seeded(seed)));
    const today = lossAfter([]);
    return today > 0.8 && ROWS.every((e) => lossAfter([e]) > 0.4 * today);
  });
}

test.each(KIND_NAMES)("no subset within the limits is clearly better: %s", (kind) =>
  forAll(contests(kind), 6, ({ spec, seed, rows, bases }) => {
    const random = seeded(seed + 1);
    const lossAfter = appraiser(rows, bases, drawTruths(rows, 1500, random));
    const today = lossAfter([]);
    const slack = SLACK * today;
    const costs = ROWS.map(() => 0.04 * today * 10 ** random());
    const all = subsetsOf(ROWS).map((query) => ({
      query,
      cost: total(query, costs),
      loss: lossAfter(query),
    }));
    const forecast = forecastOf(rows, build(spec), { cost: (e) => costs[e] });

    function ask(limits) {
      const { query, loss: stated } = valuableQuery(forecast, limits);
      const found = all.find((subset) => subset.query.join() === query.join());
      expect(Math.abs(stated - found.loss)).toBeLessThan(2 * slack);
      return { ...found, stated };
    }

    const [third, half] = [3, 2].map((part) => total(ROWS, costs) / part);
    const savings = [{ budget: third }, { budget: half }, { batch: 2 }, { budget: third, batch: 2 }].map(
      (limits) => {
        const fits = ({ query, cost }) =>
          cost <= (limits.budget ?? cost) && query.length <= (limits.batch ?? Infinity);
        const least = Math.min(...all.filter(fits).map(({ loss }) => loss));
        const found = ask(limits);
        expect(fits(found)).toBe(true);
        expect(found.loss).toBeLessThan(least + slack);
        return today - least;
      },
    );
    // A case counts only if measuring nothing would have failed it.
    fc.pre(Math.max(...savings) > 3 * slack);

    const paying = ask({ worthwhile: true });
    expect(paying.loss + paying.cost).toBeLessThan(
      Math.min(...all.map(({ loss, cost }) => loss + cost)) + slack,
    );

    const tolerance = today / 2;
    const enough = ask({ tolerance });
    const surelyEnough = all.filter(({ loss }) => loss < tolerance - slack);
    expect(enough.stated).toBeLessThanOrEqual(tolerance);
    expect(enough.cost).toBeLessThanOrEqual(1.15 * Math.min(...surelyEnough.map(({ cost }) => cost)));
  }),
);
