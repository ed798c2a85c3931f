// With odds a miss is no error, so a slip that bounds would refuse must be pointed out.
import { type Note, noteOf } from "@matroidal/io";
import type { Means } from "../words/means.js";
import { isList, type Odds } from "./odds.js";

/** A value this many times too large or too small is more likely in another unit. */
const WILD = 20;

export function doubtsOfValues(odds: Odds): Note[] {
  const { table, few } = odds;
  const isWild = (row: number): boolean => {
    const { low, high } = table.area(row);
    return odds.readingsOf(row).some((reading) => {
      const value = typeof reading === "number" ? reading : reading.low / 2 + reading.high / 2;
      const isTooLarge = Math.abs(value) > WILD * Math.max(-low, high);
      const isTooSmall = low > 0 && value > 0 && WILD * value < low;
      return isTooLarge || isTooSmall;
    });
  };
  const offList = odds.restsOnLists() ? odds.missed().filter((row) => isList(table.area(row))) : [];
  return [
    ...few.noteOn(
      "far-off",
      odds.missed().filter(isWild),
      (ids) =>
        `the value for ${ids} is over ${WILD} times too large or too small for its range; check that it is in the table's unit`,
    ),
    ...few.noteOn(
      "off-list",
      offList,
      (ids) =>
        `the value for ${ids} is none of those listed, so other lists may not hold either; write them as ranges to allow for that`,
    ),
  ];
}

export function doubtsOfMeans({ costsCompare, voice }: Odds, { worthwhile }: Means): Note[] {
  if (!worthwhile || costsCompare === "yes") return [];
  return [
    noteOf("costs-unit", `a cost of ${voice.cost(1)} is taken to be worth ${voice.weight(1)} in the ranges`),
  ];
}
