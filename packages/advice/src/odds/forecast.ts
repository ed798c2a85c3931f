// A table and its values as the `Forecast` that the odds package takes.
import { midpoint } from "@matroidal/core/toolkit";
import { type Readings, readAccuracy, type TableProblem } from "@matroidal/io";
import { refusal } from "@matroidal/io/internal";
import type { Forecast } from "@matroidal/odds";
import type { Area } from "@matroidal/solver";
import type { AmountFormat } from "../words/amounts.js";
import type { Values } from "../words/analysis.js";

type Limit = "floor" | "ceiling";

const ASSUMED_BECAUSE = { floor: "no range or value is below it", ceiling: "the weights are percentages" };

export function forecastOf(
  table: TableProblem,
  coverage: number,
  { readings = new Map(), accuracy }: Values,
  format: AmountFormat,
): Forecast<number> {
  const { matroid, area, cost, maximize, optional, likely, correlation, shared, history, shrink } = table;
  const errorAt = readAccuracy(table, accuracy)?.at;
  const all = eachReading(readings);
  const refuse = (code: string, [row, reading]: (typeof all)[number], fault: string): never => {
    throw refusal(code, `the value ${format.range(reading)} for ${table.idOf(row)} ${fault}`);
  };
  const endless = all.find(([, reading]) => !Number.isFinite(middleOf(reading)));
  if (endless) refuse("endless-range", endless, "has no end, but odds need two finite ends");

  /** A value beyond an assumed limit shows that it was none. Beyond a given one, only an error can explain it. */
  function limitOf(limit: Limit, side: 1 | -1): number | undefined {
    const at = table[limit];
    if (at === undefined) return undefined;
    const beyond = all.filter(([, reading]) => side * middleOf(reading) > side * at);
    if (table.assumed?.includes(limit)) return beyond.length === 0 ? at : undefined;
    const exact = errorAt ? undefined : beyond.find(([, reading]) => typeof reading === "number");
    const fault = `is ${side > 0 ? "above" : "below"} the ${limit} of ${format.weight(at)}; correct one of them`;
    return exact ? refuse("beyond-limit", exact, fault) : at;
  }

  return {
    ...{ matroid, area, cost, maximize, optional, likely, coverage, correlation, shared, history, shrink },
    floor: limitOf("floor", -1),
    ceiling: limitOf("ceiling", 1),
    accuracy: errorAt && ((_, value) => errorAt(value)),
  };
}

/** Such as "Floor: £0, assumed because no range or value is below it." Nothing if there is no limit. */
export function limitsInWords(
  table: TableProblem,
  forecast: Forecast<number>,
  format: AmountFormat,
): string[] {
  const sentence = (limit: Limit, name: string): string[] => {
    const at = forecast[limit];
    const why = table.assumed?.includes(limit) ? `, assumed because ${ASSUMED_BECAUSE[limit]}` : "";
    return at === undefined ? [] : [`${name}: ${format.weight(at)}${why}.`];
  };
  const sentences = [...sentence("floor", "Floor"), ...sentence("ceiling", "Ceiling")];
  return sentences.length > 0 ? [sentences.join(" ")] : [];
}

export function middleOf(reading: number | Area): number {
  return typeof reading === "number" ? reading : midpoint(reading.low, reading.high);
}

function eachReading(readings: Readings): (readonly [row: number, reading: number | Area])[] {
  return [...readings].flatMap(([row, all]) => [all].flat().map((reading) => [row, reading] as const));
}

/** Whether an area is a list of a few single values. */
export function isList({ gapless, pieces = [] }: Area): boolean {
  return !gapless && pieces.length > 1 && pieces.every(({ low, high }) => low === high);
}
