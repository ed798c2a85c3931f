// Text for a terminal. Whatever comes from a user's file passes through `printable` here.
import { styleText } from "node:util";
import { formatNumber, printable } from "@matroidal/io";
import { formatArea } from "@matroidal/solver";
import type { Situation } from "./situation.js";

const MOST_ROWS = 20;
const WIDEST_CELL = 48;

const { NO_COLOR, TERM } = process.env;
const usesColour = process.stdout.isTTY && !NO_COLOR && TERM !== "dumb";

export function styled(style: "bold" | "dim" | "green" | "yellow", text: string): string {
  return usesColour ? styleText(style, text, { validateStream: false }) : text;
}

/** Such as "1 link" or "2,500 candidates". */
export function counted({ study: { table } }: Situation, count: number): string {
  return `${formatNumber(count)} ${table.kind === "graphic" ? "link" : "candidate"}${count === 1 ? "" : "s"}`;
}

/** A simulated figure, which must never look like a guaranteed one. */
export function simulated(mean: number): string {
  return `~${formatNumber(Math.abs(mean) >= 100 ? Math.round(mean) : Number(mean.toPrecision(3)))}`;
}

export function totalOf(rows: readonly number[], amountOf: (row: number) => number): number {
  let total = 0;
  for (let i = 0; i < rows.length; i++) total += amountOf(rows[i]);
  return total;
}

/** The items of a list that are shown, and a phrase for the rest if there are any. */
export function cutShort<T>(
  { flags }: Situation,
  items: readonly T[],
): { shown: readonly T[]; rest: string[] } {
  if (flags.all || items.length <= MOST_ROWS) return { shown: items, rest: [] };
  const more = `… and ${formatNumber(items.length - MOST_ROWS)} more (--all shows them)`;
  return { shown: items.slice(0, MOST_ROWS), rest: [styled("dim", more)] };
}

/** Ids on one line. */
export function idList(situation: Situation, rows: readonly number[]): string {
  const { shown, rest } = cutShort(situation, rows);
  return [shown.map((row) => printable(situation.study.table.idOf(row))).join(", "), ...rest].join(" ");
}

/** A column of a listing: its heading, and each row's text. */
export type ListColumn = readonly [heading: string, textOf: (row: number) => string];

export function weightColumn({ study: { problem } }: Situation): ListColumn {
  return ["weight", (row) => formatArea(problem.area(row))];
}

/** The columns that someone who goes out to measure needs. */
export function measuringColumns(situation: Situation): ListColumn[] {
  return [weightColumn(situation), ["cost", (row) => String(situation.study.problem.cost(row))]];
}

/** Rows in aligned columns, each starting with its id and, in a network, its two ends. */
export function listing(
  situation: Situation,
  rows: readonly number[],
  columns: readonly ListColumn[],
): string[] {
  if (rows.length === 0) return [];
  const { idOf, network, labelIndex, headers, cellsOf } = situation.study.table;
  const label: ListColumn[] =
    labelIndex === undefined ? [] : [[printable(headers[labelIndex]), (row) => cellsOf(row)[labelIndex]]];
  const ends: ListColumn[] = network
    ? [
        [
          "between",
          (row) =>
            network
              .endsOf(row)
              .map((node) => network.labelOf?.(node) ?? node)
              .join(" – "),
        ],
      ]
    : [];
  const all: ListColumn[] = [["id", idOf], ...label, ...ends, ...columns];
  const { shown, rest } = cutShort(situation, rows);
  const clip = (text: string): string =>
    text.length > WIDEST_CELL && !situation.flags.all ? `${text.slice(0, WIDEST_CELL - 1)}…` : text;
  const grid = [
    all.map(([heading]) => heading),
    ...shown.map((row) => all.map(([, textOf]) => clip(printable(textOf(row))))),
  ];
  return [...aligned(grid), ...rest.map((line) => `  ${line}`)];
}

/** Cells in columns, under the headings that come first. */
export function aligned(grid: readonly (readonly string[])[]): string[] {
  const widths = grid[0].map((_, i) =>
    Math.min(
      WIDEST_CELL,
      grid.reduce((widest, cells) => Math.max(widest, cells[i].length), 0),
    ),
  );
  const [headings, ...lines] = grid.map((cells) =>
    cells
      .map((cell, i) => cell.padEnd(widths[i]))
      .join("  ")
      .trimEnd(),
  );
  return [styled("dim", headings), ...lines].map((line) => `  ${line}`);
}
