// Proofs and guarantees, for ranges that always hold.
import { drawWeights, thresholds, type Verdict } from "@matroidal/solver";
import type { Reasoning } from "../words/draft.js";
import { once } from "../words/once.js";
import { audit } from "./audit.js";
import type { Bounds } from "./bounds.js";
import { check } from "./check.js";
import { compare } from "./compare.js";
import { explain } from "./explain.js";
import { next } from "./next.js";
import { plan } from "./plan.js";
import { solve } from "./solve.js";

export { Bounds } from "./bounds.js";

export function reasonWithBounds(bounds: Bounds): Reasoning {
  const { study, voice } = bounds;
  const labels: Record<Verdict, string> = {
    in: bounds.surely("in"),
    out: bounds.surely("out"),
    measure: "undecided",
    group: "all but one of these",
    depends: "others decide",
  };
  const chosen = once(() => new Set(study.choice().basis));
  const missed = new Set(study.missed);
  const limits = once(() => thresholds(study.problem));
  const limitsOf = (row: number): { surelyIn: number; surelyOut: number } =>
    limits().get(row) ?? { surelyIn: Number.NaN, surelyOut: Number.NaN };
  return {
    notes: bounds.notes,
    missed: study.missed,
    beforeHeadline: bounds.tally,
    verdictLabels: labels,
    read: (means) => bounds.read(means),
    round(means) {
      const limits = bounds.read(means);
      const { query, cost, regret } = bounds.round(limits);
      return { query, cost, loss: regret, lossNow: study.choice().regret, budget: limits.budget };
    },
    plan: (means) => plan(bounds, means),
    solve: (means) => solve(bounds, means),
    next: (means) => next(bounds, means),
    compare: (means, onProgress) => compare(bounds, means, onProgress),
    explain: (row, means) => explain(bounds, row, means),
    audit: (claims) => audit(bounds, claims),
    check: (rows) => check(bounds, rows),
    basis: () => study.choice().basis,
    prospect: () => ({
      total: `a total ${voice.total(study.weightOf(study.choice().basis))}`,
      loss: `and a choice that could lose ${voice.atMost(study.choice().regret)} to the best`,
    }),
    standing(row) {
      const verdict = study.survey().verdicts[row];
      const { surelyIn, surelyOut } = limitsOf(row);
      const fixed = study.fixedAs(row);
      return {
        verdict,
        label: fixed ?? labels[verdict],
        isChosen: chosen().has(row),
        hasMissed: missed.has(row),
        cutOff: fixed
          ? undefined
          : { low: Math.min(surelyIn, surelyOut), high: Math.max(surelyIn, surelyOut) },
      };
    },
    closeness(row) {
      const { low, high } = study.problem.area(row);
      const { surelyIn, surelyOut } = limitsOf(row);
      const [ifIn, ifOut] = study.table.maximize
        ? [low - surelyIn, surelyOut - high]
        : [surelyIn - high, low - surelyOut];
      // Both are negative for an open row, and the one nearer to 0 says how far it is from being settled.
      return Math.max(ifIn, ifOut);
    },
    wholeCost: () => study.survey().cost,
    curve: () => study.tradeOff().map(({ cost, regret }) => ({ cost, loss: regret })),
    draw(seed) {
      const weights = drawWeights(study.problem, seed);
      return (row) => weights[row];
    },
  };
}
