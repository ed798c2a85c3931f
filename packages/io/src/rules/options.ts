import type { ReadOptions } from "../formats/detect-format.js";
import type { ColumnChoices } from "../table/headers.js";
import { shellWord } from "../table/text.js";
import type { Oracle } from "./custom-oracle.js";

/** The kinds of matroid that a table can describe. */
export type MatroidKind = "graphic" | "uniform" | "partition" | "transversal" | "linear" | "custom";

/** Ways to say which matroid is meant, which win over the columns. Only `choose` goes with another. */
export interface MatroidOptions {
  /** Any this many rows; or with another of these options, at most this many in all. */
  readonly choose?: number;
  /** This many rows from each `group`. */
  readonly quota?: number;
  /** A matroid of your own. */
  readonly oracle?: Oracle;
  /** Which columns to go by, where the table has those of several kinds. */
  readonly matroid?: Exclude<MatroidKind, "uniform" | "custom">;
}

/** The rows that have this text under this header. */
export type CellMatch = readonly [header: string, text: string];

/** How to read a problem. */
export interface ProblemOptions extends ReadOptions, MatroidOptions {
  readonly maximize?: boolean;
  /** Headers by role, where the usual names do not find them. */
  readonly columns?: ColumnChoices;
  /** How far each `estimate` may be off, such as "5" or "10%", where no `margin` column says it. */
  readonly margin?: string;
  /** Rows that are in whatever they weigh. */
  readonly require?: readonly CellMatch[];
  /** Rows that are out whatever they weigh. */
  readonly forbid?: readonly CellMatch[];
  /** Count a link and its reverse as one link if their areas are alike. */
  readonly twoWay?: boolean;
  /** How far each entry of a vector may be from its true value; 0 is exact. */
  readonly precision?: number;
  /** What messages and sheets call `oracle`. */
  readonly oracleName?: string;
}

/** The flags that change the question, and not just how the file is opened. */
export const RULE_FLAG = /^--(?!decimal|worksheet|encoding)/;

/** The command's flags for these options, each with its value, ready for a shell. */
export function flagsOf(options: ProblemOptions): string[] {
  const { oracle, oracleName = "MODULE", columns = {}, require = [], forbid = [] } = options;
  const pairs = (flag: string, list: readonly CellMatch[]): [string, string][] =>
    list.map(([name, text]) => [flag, `${name}=${text}`]);
  const values: [flag: string, value: string | number | boolean | undefined][] = [
    ["maximize", options.maximize],
    ["matroid", options.matroid],
    ["quota", options.quota],
    ["choose", options.choose],
    ["oracle", oracle && oracleName],
    ["two-way", options.twoWay],
    ...pairs("column", Object.entries(columns)),
    ["margin", options.margin],
    ...pairs("require", require),
    ...pairs("forbid", forbid),
    ["precision", options.precision],
    ["decimal", options.decimal],
    ["worksheet", options.worksheet],
    ["encoding", options.encoding],
  ];
  return values.flatMap(([flag, value]) => {
    if (value === undefined || value === false) return [];
    return value === true ? `--${flag}` : `--${flag} ${shellWord(String(value))}`;
  });
}
