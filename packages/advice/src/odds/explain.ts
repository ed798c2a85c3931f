import { formatArea } from "@matroidal/solver";
import type { ExplainFigures } from "../words/figures.js";
import type { Means } from "../words/means.js";
import type { Result } from "../words/result.js";
import type { OddsAnalysis } from "./analysis.js";
import { aboutChance } from "./chances.js";
import { grounds } from "./solve.js";

export function explain(odds: OddsAnalysis, means: Means, row: number): Result<ExplainFigures> {
  const { table, format } = odds;
  const likely = odds.likely();
  const { query, worths } = odds.round(odds.read(means));
  const [id, area, cost] = [table.idOf(row), table.area(row), table.cost(row)];
  const [chance, worth] = [likely.chances.get(row) ?? 0, worths.get(row) ?? 0];
  const [isChosen, isPlanned] = [likely.basis.includes(row), query.includes(row)];
  const cutOff = odds.cutOffOf(row);
  const fixed = odds.fixedAs(row);
  const readings = odds.readingsOf(row).map((reading) => format.range(reading));

  function lines(): string[] {
    const measured = readings.length > 0 ? `, it was measured at ${readings.join(" and ")}` : "";
    const side = `It is ${isChosen ? "in" : "not in"} the choice to make now`;
    const beats = `${isChosen ? "as" : "and would be if"} it ${isChosen ? "is" : "were"} expected ${table.maximize ? "above" : "below"}`;
    const spread = area.high - area.low || Math.abs(cutOff ?? 0) / 10;
    const saving = `With the rest of the plan, measuring it is expected to save ${format.about(worth)}, and costs ${format.cost(cost)}`;
    return [
      `Its range is ${format.range(area)}${measured}, and ${odds.expectedInWords(row)} is expected.`,
      cutOff === undefined
        ? `${side}, whatever it weighs.`
        : `${side}, ${beats} its nearest rival's ${format.near(cutOff, spread)}.`,
      ...(worth > 0 ? [`${saving}; the plan ${isPlanned ? "has it" : "does without it"}.`] : []),
      ...grounds(odds),
    ];
  }

  return {
    figures: () => ({
      id,
      area: formatArea(area),
      expected: likely.expected.get(row),
      chosen: isChosen,
      chance,
      worth,
      cost,
    }),
    words: () =>
      fixed
        ? { headline: `${id} is ${fixed}, so it is ${isChosen ? "in" : "out"} whatever it weighs.` }
        : {
            headline: `${id} is in the best choice with a chance of ${aboutChance(chance, likely)}.`,
            lines: lines(),
          },
  };
}
