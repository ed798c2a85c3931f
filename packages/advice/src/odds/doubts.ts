// With odds a miss is no error, so a slip that bounds would refuse must be pointed out.
import { midpoint } from "@matroidal/core/toolkit";
import type { Note } from "@matroidal/io";
import type { Area } from "@matroidal/solver";
import type { Analysis } from "../words/analysis.js";

/** A value this many times too large or too small is more likely in another unit. */
const WILD = 20;

export function doubtsOfValues(odds: Analysis, restsOnLists: () => boolean): Note[] {
  const { table, shortList } = odds;
  const isWild = (row: number): boolean => {
    const { low, high } = table.area(row);
    return odds.readingsOf(row).some((reading) => {
      const value = typeof reading === "number" ? reading : midpoint(reading.low, reading.high);
      const isTooLarge = Math.abs(value) > WILD * Math.max(-low, high);
      const isTooSmall = low > 0 && value > 0 && WILD * value < low;
      return isTooLarge || isTooSmall;
    });
  };
  const offList = restsOnLists() ? odds.missed.filter((row) => isList(table.area(row))) : [];
  return [
    ...shortList.noteOn(
      "far-off",
      odds.missed.filter(isWild),
      (ids) =>
        `the value for ${ids} is over ${WILD} times too large or too small for its range; check that it is in the table's unit`,
    ),
    ...shortList.noteOn(
      "off-list",
      offList,
      (ids) =>
        `the value for ${ids} is none of those listed, so other lists may not hold either; write them as ranges to allow for that`,
    ),
  ];
}

/** Whether an area is a list of a few single values. */
export function isList({ gapless, pieces = [] }: Area): boolean {
  return !gapless && pieces.length > 1 && pieces.every(({ low, high }) => low === high);
}
