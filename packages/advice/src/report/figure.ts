// The report's picture: a map of a network, or else the ranges of the closest calls.
import { midpoint } from "@matroidal/core/toolkit";
import { barsOf } from "../pictures/bars.js";
import { mapOf } from "../pictures/map.js";
import { html, type Markup } from "../pictures/markup.js";
import type { Analysis } from "../words/analysis.js";
import { PAGE } from "./blocks.js";

const MAP = { width: 720, tallest: 330, lowest: 170 };
export const MOST_BARS = 20;
const BARS = { least: 5, lines: 1.1, keyLines: 1 };
/** For the caption, the axis and the margins. */
const LINES_AROUND = 3.5;
export const LEAST_FIGURE_LINES = LINES_AROUND + MAP.lowest / PAGE.pixelsPerLine;

/** A map no taller than `lines`, if the table is a small network. */
export async function mapFigure(analysis: Analysis, lines: number): Promise<Markup | undefined> {
  const room = (lines - LINES_AROUND) * PAGE.pixelsPerLine;
  const height = (places: number): number =>
    Math.max(Math.min(150 + 8 * places, MAP.tallest, room), MAP.lowest);
  const map = await mapOf(analysis, new Set(), { width: MAP.width, height });
  const shading =
    analysis.table.coverage === undefined
      ? "Orange ones are still open."
      : "The stronger a link, the likelier it is to be in the best choice.";
  const ring = analysis.readings.size > 0 && " A ring marks one that was measured.";
  return (
    map &&
    html`<figure>${map}<figcaption>A sketch, not to scale. Solid links are chosen. ${shading}${ring}</figcaption></figure>`
  );
}

/** As many of the `closest` rows as fit into `lines`, best first. */
export function barsFigure(
  analysis: Analysis,
  closest: readonly number[],
  lines: number,
): Markup | undefined {
  const { table } = analysis;
  const sizeOf = (row: number): number =>
    analysis.statusOf(row).expected ?? midpoint(table.area(row).low, table.area(row).high);
  const room = lines - LINES_AROUND - BARS.keyLines;
  const count = Math.max(Math.min(Math.floor(room / BARS.lines), MOST_BARS), BARS.least);
  const rows = closest
    .slice(0, count)
    .sort((a, b) => (table.maximize ? -1 : 1) * (sizeOf(a) - sizeOf(b)) || 0);
  if (rows.length === 0) return undefined;
  const { axis, bars } = barsOf(analysis, rows);
  const body = rows.map((row, index) => {
    const { isChosen, label } = analysis.statusOf(row);
    const name = [table.idOf(row), labelOf(analysis, row)].join(" ").trim();
    return html`<tr><td>${isChosen ? html`<b>✓ ${name}</b>` : name}</td><td>${label}</td><td>${bars[index]}</td></tr>`;
  });
  const key = Object.entries(analysis.verdictLabels)
    .filter(([verdict]) => rows.some((row) => analysis.statusOf(row).verdict === verdict))
    .map(([verdict, label]) => html`<span class="key ${verdict}">${label}</span> `);
  const which = rows.length < analysis.size ? `The ${rows.length} closest calls: their ranges` : "The ranges";
  return html`<figure><table class="bars"><tr><th></th><th></th><th>${axis}</th></tr>${body}</table><figcaption>${key}<br>${which}${analysis.readings.size > 0 && ", with a dark dot for each measured value"}. The blue mark is the cut-off: a row is in when it is ${table.maximize ? "right" : "left"} of that.</figcaption></figure>`;
}

/** A row's name, where its id is only a number. */
export function labelOf({ table }: Analysis, row: number): string {
  return table.labelIndex === undefined ? "" : table.cellsOf(row)[table.labelIndex];
}
