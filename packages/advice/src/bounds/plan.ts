import { formatNumber } from "@matroidal/io";
import type { Verdict } from "@matroidal/solver";
import { jsonNumber } from "../words/amounts.js";
import type { PlanFigures } from "../words/figures.js";
import type { ListFormat } from "../words/lists.js";
import { isLimited, type Means } from "../words/means.js";
import type { Section } from "../words/outcome.js";
import type { Result } from "../words/result.js";
import type { BoundsAnalysis } from "./analysis.js";
import { noBetterGuarantee, planWithin } from "./plan-within.js";

const SHARES = ["25%", "50%", "75%"];
/** For a longer plan, trying a budget would take as long again as the plan that was asked for. */
const MOST_FOR_OFFER = 100_000;

export function plan(bounds: BoundsAnalysis, means: Means): Result<PlanFigures> {
  const { study, ids } = bounds;
  const limits = bounds.read(means);
  const { query, cost, core, groups } = study.survey();
  const figures = (): PlanFigures => ({
    matroid: study.table.kind,
    elements: bounds.size,
    rank: study.rank(),
    query: ids(query),
    cost,
    core: ids(core),
    groups: groups.map(ids),
    regret: study.accuracy && jsonNumber(bounds.round({}).regret),
  });
  if (isLimited(limits)) return planWithin(bounds, limits, figures);
  return {
    request: { rows: query, andThen: { question: "solve", means: {} } },
    figures,
    words(list) {
      const left = bounds.round({}).regret;
      const aim = left === 0 ? `, to be certain ${bounds.condition}` : "";
      const now = study.choice().regret;
      const errors = [
        `As the values have errors, you can still lose ${bounds.format.atMost(left)} then, ${bounds.condition}.`,
        ...(left >= now ? [noBetterGuarantee(left, now)] : []),
      ];
      return {
        headline: query.length === 0 ? bounds.nothingToMeasure : `${bounds.order(query.length, cost)}${aim}.`,
        lines: [...(left > 0 && query.length > 0 ? errors : []), ...summary(bounds)],
        sections: [
          { listing: list.rows(query, bounds.measuringColumns) },
          freedoms(bounds, list),
          forLess(bounds),
        ],
      };
    },
  };
}

function summary(bounds: BoundsAnalysis): string[] {
  const { study, format, readings } = bounds;
  const { verdicts, query } = study.survey();
  const count = (wanted: Verdict & ("in" | "out")): string =>
    `${formatNumber(verdicts.reduce((sum, verdict) => sum + Number(verdict === wanted), 0))} ${bounds.surely(wanted)}`;
  const { elements } = study.table.matroid;
  const rest = readings.size > 0 ? elements.filter((row) => !readings.has(row)) : elements;
  const everything = `Measuring ${readings.size > 0 ? "all the rest" : "everything"} would cost ${format.cost(study.costOf(rest))}.`;
  return [
    ...(query.length > 0 ? [everything] : []),
    `The best choice has ${study.table.optional ? "up to " : ""}${format.count(study.rank())}. Already, ${count("in")} and ${count("out")}.`,
  ];
}

function freedoms({ study }: BoundsAnalysis, list: ListFormat): Section {
  const { groups } = study.survey();
  if (groups.length === 0) return {};
  const shown = groups.slice(0, list.most);
  return {
    lines: ["Any one of each of these groups may go unmeasured; the plan spares the dearest:"],
    listing: {
      headings: [],
      cells: shown.map((group) => [list.ids(group)]),
      more: groups.length - shown.length,
    },
  };
}

/** What deciding now could lose, and the least of a few budgets that guarantees better. */
function forLess({ study, format, hasMissed }: BoundsAnalysis): Section {
  const { regret, isCertain } = study.choice();
  if (isCertain) return {};
  const lines = [`Deciding now could lose ${format.atMost(regret)}.`];
  if (study.survey().query.length > MOST_FOR_OFFER)
    return {
      lines,
      offer: { lead: "You can also plan within a budget", means: { budget: SHARES[0] }, rest: "." },
    };
  for (const budget of study.survey().cost > 0 ? SHARES : []) {
    const bought = study.guarantee(study.readBudget(budget));
    if (bought.regret >= regret) continue;
    const lead = `For a cost of ${format.cost(bought.cost)}`;
    const rest = `, ${hasMissed ? "the ranges say that you" : "you are guaranteed to"} lose ${format.atMost(bought.regret)}.`;
    return { lines, offer: { lead, means: { budget }, rest } };
  }
  return { lines };
}
