// Chances and expected losses, for ranges that can miss.
import { drawOutcome } from "@matroidal/odds";
import { exactly, thresholds } from "@matroidal/solver";
import type { Draft, Point, Reasoning } from "../words/draft.js";
import type { Means } from "../words/means.js";
import { once } from "../words/once.js";
import { refusal } from "../words/refusal.js";
import { chanceAsNumber, chanceInWords } from "./chances.js";
import { compare } from "./compare.js";
import { doubtsOfMeans, doubtsOfValues } from "./doubts.js";
import { explain } from "./explain.js";
import type { Odds } from "./odds.js";
import { next, plan } from "./plan.js";
import { solve, totalInWords } from "./solve.js";

export { Odds } from "./odds.js";

const VERY_LIKELY = 0.95;
/** Of the whole plan's cost. The loss falls fastest at first. */
const CURVE_SHARES = [0.05, 0.1, 0.2, 0.3, 0.45, 0.6, 0.8];

export function reasonWithOdds(odds: Odds): Reasoning {
  const { study, voice, likely } = odds;
  const chosen = once(() => new Set(likely().basis));
  const missed = odds.missed();
  const hasMissed = new Set(missed);
  const chanceOf = (row: number): number => likely().chances.get(row) ?? 0;
  const expectedOf = (row: number): number => likely().expected.get(row) ?? 0;
  const limits = once(() => thresholds({ ...odds.forecast, area: (row) => exactly(expectedOf(row)) }));
  const cutOffOf = (row: number): number | undefined => [limits().get(row)?.surelyIn].find(Number.isFinite);
  const worths = once((means: Means) => odds.round(odds.read(means)).worths);
  const noted = (draft: Draft, means: Means): Draft => ({
    ...draft,
    notes: [...doubtsOfMeans(odds, means), ...(draft.notes ?? [])],
  });
  return {
    notes: [...doubtsOfValues(odds), ...study.findings()],
    missed,
    beforeHeadline: "",
    verdictLabels: { in: "very likely in", measure: "close calls", out: "very likely out" },
    read: (means) => odds.read(means),
    round(means) {
      const limits = odds.read(means);
      return { ...odds.round(limits), budget: limits.budget };
    },
    plan: (means) => noted(plan(odds, means), means),
    solve: (means) => noted(solve(odds, means), means),
    next: (means) => noted(next(odds, means), means),
    compare: (means, onProgress) => noted(compare(odds, means, onProgress), means),
    explain: (row, means) => explain(odds, row, means, cutOffOf(row)),
    audit: () => refuseProof(odds, "an audit"),
    check: () => refuseProof(odds, "a check"),
    basis: () => likely().basis,
    prospect: () => ({
      total: totalInWords(odds),
      loss: `with an expected loss of ${voice.about(likely().loss.mean)} to the best choice`,
    }),
    standing(row) {
      const [chance, cutOff] = [chanceOf(row), cutOffOf(row)];
      return {
        verdict: chance > VERY_LIKELY ? "in" : chance < 1 - VERY_LIKELY ? "out" : "measure",
        label: study.fixedAs(row) ?? `chance ${chanceInWords(chance, likely())}`,
        isChosen: chosen().has(row),
        hasMissed: hasMissed.has(row),
        cutOff: cutOff === undefined ? undefined : { low: cutOff, high: cutOff },
        chance,
        expected: expectedOf(row),
      };
    },
    closeness(row) {
      const doubt = Math.min(chanceOf(row), 1 - chanceOf(row));
      return doubt > 1 - VERY_LIKELY ? -doubt : Math.abs(expectedOf(row) - (cutOffOf(row) ?? Infinity));
    },
    worthOf(row, means) {
      const worth = worths(means).get(row) ?? 0;
      // A thousandth of the loss is below what the draws can show.
      return worth > Math.max(likely().loss.mean / 1000, voice.negligible()) ? voice.about(worth) : "";
    },
    expectedOf: (row) => (odds.isKnown(row) ? "" : odds.expectedInWords(row)),
    wholeCost: () => odds.whole().cost,
    curve: () => curveOf(odds),
    draw(seed) {
      const truth = drawOutcome(odds.forecast, seed, odds.measured);
      return (row) => truth.get(row) ?? 0;
    },
    verdicts: () => ({
      basis: likely().basis,
      header: "chosen",
      columns: [
        {
          header: `chance of being in the best choice, if ranges hold ${odds.coverage} of the time`,
          cellAt: (row) =>
            chanceAsNumber(
              chanceOf(row),
              cutOffOf(row) === undefined || (likely().chanceBest === 1 && !odds.restsOnLists()),
            ),
        },
        {
          header: "expected weight",
          cellAt: (row) => Number(expectedOf(row).toPrecision(odds.readings.has(row) ? 12 : 4)),
        },
      ],
    }),
  };
}

function* curveOf(odds: Odds): Iterable<Point> {
  const whole = odds.whole();
  let last: Point = { cost: 0, loss: whole.lossNow };
  yield last;
  for (const share of whole.cost > 0 ? CURVE_SHARES : []) {
    const { cost, loss } = odds.queryAfter({ budget: share * whole.cost }, odds.measured);
    if (cost > last.cost && loss < last.loss) last = { cost, loss };
    yield last;
  }
  yield { cost: whole.cost, loss: whole.loss };
}

function refuseProof({ study }: Odds, what: string): never {
  const remedy = study.toBounds();
  const problem = `${what} is a proof, and needs bounds that always hold, but these ranges can miss`;
  throw refusal("needs-bounds", problem, { remedies: remedy ? [remedy] : [] });
}
