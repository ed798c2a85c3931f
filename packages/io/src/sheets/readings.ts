// Measured values as they were written down: before `accuracy` gives them an error, and maybe several to a row.
import { MatroidalError } from "@matroidal/core";
import { type Area, exactly, formatArea, parseArea } from "@matroidal/solver";
import { CellFault } from "../notes/faults.js";
import { quoted } from "../notes/text.js";
import { readTyped } from "../problem/read-typed.js";
import type { TableProblem } from "../problem/table-problem.js";

/** A measured number, or an area for a value with its own error. */
export type Reading = number | Area;

/** By row of a problem, its reading, or a list if it was read more than once. */
export type Readings = ReadonlyMap<number, Reading | readonly Reading[]>;

/** How far measured values may be off. */
export interface Accuracy {
  /** A reading with that error, unless it has its own. */
  around(reading: Reading): Reading;
  /** The error of a reading of this size. */
  at(size: number): number;
  /** The most that any reading of a weight in this area can be off. */
  within(area: Area): number;
}

export function listOf(readings: Reading | readonly Reading[] | undefined): readonly Reading[] {
  return readings === undefined ? [] : [readings].flat();
}

export function asArea(reading: Reading): Area {
  return typeof reading === "number" ? exactly(reading) : reading;
}

export function formatReading(reading: Reading): string {
  return typeof reading === "number" ? String(reading) : formatArea(reading);
}

/** Reads an accuracy such as "0.5" or "5%". None, or one of 0, leaves readings exact. */
export function readAccuracy(table: TableProblem, text: string | undefined): Accuracy | undefined {
  if (text === undefined) return undefined;
  const refusal = (problem: string): Error =>
    new MatroidalError("invalid-argument", `the accuracy ${quoted(text)} ${problem}`);
  const width = text.trim().replace(/^(?:±|\+\/?-) ?/, "");
  const isShare = width.endsWith("%");
  const amount = readTypedAmount(table, width, refusal, "0.5, or a percentage such as 5%");
  if (isShare && amount >= 1) throw refusal("must be under 100%");
  if (isShare && table.notation().unit === "%")
    throw refusal(`could be points or a share, as the weights are percentages; for points, write ${amount}`);
  if (amount === 0) return undefined;
  const margin = isShare ? `${Number((100 * amount).toPrecision(15))}%` : amount;
  const at = (size: number): number => (isShare ? amount * Math.abs(size) : amount);
  return {
    around(reading) {
      const isExact = typeof reading === "number" && at(reading) > 0;
      return isExact ? parseArea(`${reading} ± ${margin}`) : reading;
    },
    at,
    // A percentage is of the reading, which can exceed the true weight by that very error.
    within: ({ low, high }) => (isShare ? at(Math.max(-low, high)) / (1 - amount) : amount),
  };
}

/** A number from 0 up in the table's notation, where 25% is 0.25. */
export function readTypedAmount(
  table: TableProblem,
  text: string,
  refusal: (problem: string) => Error,
  examples: string,
  kind?: "weight" | "cost",
): number {
  const amount = readTyped(
    table,
    text,
    (typed, numbers) => {
      try {
        const [found, { unit }] = [numbers.finite(typed), numbers];
        // In a table that counts in £k, a typed £5,000 could mean 5 or 5,000, so it is refused.
        return unit.scaledMoney && unit.priced ? unit.notScaled(typed) : found;
      } catch (error) {
        if (error instanceof CellFault) return error;
        throw error;
      }
    },
    kind,
  );
  if (amount instanceof CellFault) {
    if (amount.code === "mixed-units") throw refusal(`is in another unit: ${amount.text}`);
    const isAmbiguous = amount.code.startsWith("ambiguous");
    throw refusal(
      isAmbiguous
        ? "is ambiguous; write it without a thousands separator"
        : `is not an amount such as ${examples}`,
    );
  }
  if (amount < 0) throw refusal("is negative");
  return amount + 0;
}
