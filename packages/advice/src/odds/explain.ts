import { formatArea } from "@matroidal/solver";
import type { ExplainFigures } from "../words/figures.js";
import type { Means } from "../words/means.js";
import type { Result } from "../words/result.js";
import { hasOwnAim, type OddsAnalysis } from "./analysis.js";
import { aboutChance } from "./chances.js";
import { costsCompare } from "./costs.js";
import { grounds } from "./grounds.js";

export function explain(odds: OddsAnalysis, means: Means, row: number): Result<ExplainFigures> {
  const { table, format } = odds;
  const limits = odds.read(means);
  const { query, worths } = odds.round(limits);
  const [id, area, cost] = [table.idOf(row), table.area(row), table.cost(row)];
  const [chance, worth, isChosen] = [odds.chanceOf(row), worths.get(row) ?? 0, odds.isChosen(row)];
  const { rival, cutOff } = odds.rivalOf(row);
  const fixed = odds.fixedAs(row);

  function standing(): string {
    const side = `It is ${isChosen ? "in" : "not in"} the choice to make now`;
    if (cutOff === undefined) return `${side}, whatever it weighs.`;
    const beats = `${isChosen ? "as it is" : "and would be if it were"} expected ${table.maximize ? "above" : "below"}`;
    return rival === undefined
      ? `${side}, ${beats} ${format.weight(0)}, which leaving the place empty would give.`
      : `${side}, ${beats} the ${odds.expectedInWords(rival)} of its nearest rival, ${table.idOf(rival)}.`;
  }

  function ifMeasured(): string {
    const aim = hasOwnAim(limits) ? "within your limits" : "that aims to remove nine tenths of the loss";
    const verdict = worth < cost && costsCompare(odds) === "yes" ? ", so it does not pay for itself" : "";
    return `A plan ${aim} would ${query.includes(row) ? "measure" : "skip"} it. On top of that plan's other measurements, it is expected to save ${format.about(worth)} and costs ${format.cost(cost)}${verdict}.`;
  }

  function lines(): string[] {
    const readings = odds.readingsInWords(row);
    return [
      `Its range is ${format.range(area)}${readings && `, it was measured at ${readings}`}, and ${odds.expectedInWords(row)} is expected.`,
      standing(),
      ...(worth > 0 ? [ifMeasured()] : []),
      ...grounds(odds),
    ];
  }

  return {
    figures: () => ({
      id,
      area: formatArea(area),
      expected: odds.meanOf(row),
      chosen: isChosen,
      chance,
      rival: rival === undefined ? null : table.idOf(rival),
      worth,
      cost,
    }),
    words: () =>
      fixed
        ? { headline: `${id} is ${fixed}, so it is ${isChosen ? "in" : "out"} whatever it weighs.` }
        : {
            headline: `${id} is in the best choice with a chance of ${aboutChance(chance, odds.likely())}.`,
            lines: lines(),
          },
  };
}
