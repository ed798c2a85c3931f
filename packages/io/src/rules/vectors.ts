import { type Matroid, minimumBasis, rank } from "@matroidal/core";
import { type Problem, survey } from "@matroidal/solver";
import type { DecimalMark } from "../cells/decimal-mark.js";
import { NumberReader } from "../cells/numbers.js";
import { readVector } from "../cells/vector.js";
import { Report } from "../notes/faults.js";
import type { Details, Note, PhrasedRemedy } from "../notes/findings.js";
import { significantDigits } from "../notes/text.js";
import { flag } from "../settings/flags.js";
import type { Table } from "../table/table.js";

type Vectors = readonly (readonly (number | bigint)[])[];

const FEWEST_ROUNDED_DIGITS = 3;
const LEAST_LONG_DIGITS = 14;
// Of the largest entry: what floating point can leave of a zero.
const NOISE = 1e-14;
const HOW_GOOD: PhrasedRemedy = { action: "say how good the entries are", asks: "precision" };
const EXACT: PhrasedRemedy = {
  action: "take them as exact",
  when: "if they are exact",
  settings: { precision: 0 },
};

/** The matroid of a `vector` column. */
export interface VectorRule {
  readonly matroid: Matroid<number>;
  /** How it was worked out, in words. */
  readonly arithmetic: string;
  /** Where entries look rounded: the matroid if they are, and by how much they would be off. */
  readonly ifRounded?: {
    readonly matroid: Matroid<number>;
    /** None if no such precision can tell which vectors are independent. */
    precision(): number | undefined;
  };
}

/** Throws if the table has any fault by then. */
export async function readLinear(
  table: Table,
  rows: number[],
  mark: DecimalMark,
  precision: number | undefined,
): Promise<VectorRule> {
  const vectors = readVectors(table, mark);
  const { linear } = await import("@matroidal/linear");
  const matroid = linear(rows, (row) => vectors[row], { precision });
  const ranks = precision ? ranksOf(matroid) : [];
  if (ranks.length > 1)
    table.report.refuse(
      "coarse-precision",
      (say) =>
        `${say("precision", precision)} is too coarse to tell which vectors are independent: their rank comes out as ${ranks.join(" or ")}; save them with more digits`,
    );
  const askHowGood = (row: number, more = ""): Details => ({
    line: table.lineOf(row),
    remedies: [HOW_GOOD, EXACT],
    advice: `${flag("precision")} says how good the entries are${more}`,
  });
  if (precision !== undefined)
    return {
      matroid,
      arithmetic: precision > 0 ? `with entries good to ±${precision}` : "in exact arithmetic",
    };

  const isLong = (entry: number | bigint): boolean => digitsOf(entry).count >= LEAST_LONG_DIGITS;
  const long = vectors.findIndex((vector) => vector.some(isLong));
  if (matroid.field === "real" && long >= 0) {
    table.report.remark(
      "floating-point",
      `${vectors[long].find(isLong)} on ${table.placeOf(long)} looks computed, so all vectors are compared in floating point, to about 12 digits`,
      askHowGood(long, ", with 0 for exact"),
    );
    const typed = rows.filter((row) => !vectors[row].some(isLong));
    if (rank(matroid, typed) < rank(linear(typed, (row) => vectors[row])))
      table.report.doubt(
        "inexact-vectors",
        "this makes some typed vectors dependent that in exact arithmetic are not",
        { remedies: [EXACT] },
      );
  }
  const largest = vectors.reduce(
    (most, vector) => vector.reduce<number>((size, entry) => Math.max(size, Math.abs(Number(entry))), most),
    0,
  );
  const noisy = vectors.findIndex(
    (vector) =>
      vector.some((entry) => digitsOf(entry).count > 0) &&
      vector.every((entry) => Math.abs(Number(entry)) < NOISE * largest),
  );
  if (noisy >= 0) {
    const reading = matroid.isIndependent([noisy]) ? "a direction like any other" : "zero";
    table.report.doubt(
      "noisy-vector",
      `the vector on ${table.placeOf(noisy)} is so small that it could be rounding noise, and counts as ${reading}`,
      askHowGood(noisy),
    );
  }
  const errors = guessErrors(vectors, largest);
  const inErrors = (row: number): number[] =>
    vectors[row].map((entry) => Number(entry) / (errors?.[row] ?? 1));
  return {
    matroid,
    arithmetic: matroid.field === "real" ? "in floating point" : "in exact arithmetic",
    ifRounded: errors && {
      matroid: linear(rows, inErrors, { precision: 1 }),
      precision: () =>
        [...new Set(errors)]
          .sort((a, b) => b - a)
          .find((error) => ranksOf(linear(rows, (row) => vectors[row], { precision: error })).length === 1),
    },
  };
}

/** Where some vectors are about as near to dependent as `precision` allows, the rule is no matroid. */
function ranksOf(matroid: Matroid<number>): number[] {
  const orders: ((row: number) => number)[] = [(row) => row, (row) => -row, (row) => (row * 0.618) % 1];
  return [...new Set(orders.map((weightOf) => minimumBasis(matroid, weightOf).length))];
}

/** A warning, if `problem` has another answer on the matroid that allows for rounding. */
export function roundingDoubt(
  problem: Problem<number>,
  { matroid, precision }: NonNullable<VectorRule["ifRounded"]>,
  name: string,
): Note[] {
  const ends = ["low", "high"] as const;
  const [asTyped, ifRounded] = [problem, { ...problem, matroid }].map((reading) => {
    const bases = ends.map((end) =>
      minimumBasis(reading.matroid, (row) => (problem.maximize ? -1 : 1) * problem.area(row)[end]),
    );
    return [survey(reading).verdicts, ...bases].join(" ");
  });
  if (asTyped === ifRounded) return [];
  const [report, error] = [new Report(name), precision()];
  const cure = error ? `give ${flag("precision", error)}` : "save them with more digits";
  report.doubt(
    "rounded-vectors",
    "this answer turns on digits of the vectors that look rounded. If they are, it is wrong",
    {
      remedies: [
        ...(error ? [{ action: `take them as good to ±${error}`, settings: { precision: error } }] : []),
        EXACT,
      ],
      advice: `${cure}. If they are exact, give ${flag("precision", 0)}`,
    },
  );
  return report.findings;
}

function readVectors(table: Table, mark: DecimalMark): Vectors {
  const column = table.requiredColumn("vector", "a choice of vectors");
  const numbers = new NumberReader(mark);
  const vectors = Array.from({ length: table.rowCount }, (_, row) =>
    table.read(column, row, (text) => readVector(text, numbers)),
  );
  const first = vectors.findIndex((vector) => vector);
  const length = vectors[first]?.length;
  vectors.forEach((vector, row) => {
    if (!vector || vector.length === length) return;
    table.reject(
      column,
      row,
      "vector-length",
      `has length ${vector.length}, but the vector on ${table.placeOf(first)} has length ${length}`,
    );
  });
  table.report.throwIfFaulty();
  return vectors.map((vector) => vector ?? []);
}

/** A fraction's significant digits, and the power of ten of the last. A whole number has none. */
function digitsOf(entry: number | bigint): { count: number; lastPlace: number } {
  if (typeof entry === "bigint" || Number.isInteger(entry)) return { count: 0, lastPlace: 0 };
  const { digits, lastPlace } = significantDigits(Math.abs(entry));
  return { count: digits.length, lastPlace };
}

/**
 * How far each vector's entries are off if they were rounded, to so many decimals or to so many digits.
 * Trailing zeros are left off, so the very shortest entries mislead.
 */
function guessErrors(vectors: Vectors, largest: number): number[] | undefined {
  const long = vectors.flatMap((vector) =>
    vector.map(digitsOf).filter(({ count }) => count >= FEWEST_ROUNDED_DIGITS),
  );
  if (long.length < 2 || largest === Infinity) return undefined;
  const quantile = (of: "count" | "lastPlace", share: number): number =>
    Int32Array.from(long, (entry) => entry[of]).sort()[Math.floor(share * (long.length - 1))];
  const place = Math.max(quantile("lastPlace", 0.75), Math.ceil(Math.log10(NOISE * largest)), -300);
  const digits = quantile("count", 0.5);
  return vectors.map((vector) => {
    const size = vector.reduce<number>(
      (most, entry) => (digitsOf(entry).count > 0 ? Math.max(most, Math.abs(Number(entry))) : most),
      0,
    );
    return Number(`1e${Math.max(place, Math.floor(Math.log10(size)) - digits + 1)}`);
  });
}
