// Ranges on one axis, each against its cut-off.
import { formatNumber } from "@matroidal/io";
import type { Piece } from "@matroidal/solver";
import type { Analysis } from "../words/analysis.js";
import { html, type Markup } from "./markup.js";

interface Axis {
  readonly ticks: readonly number[];
  /** From 0 to 100. Weights beyond the axis, infinite ones too, land on its edges. */
  at(weight: number): number;
  label(tick: number): string;
}

const EDGE = 8;
const LONGEST_LABEL = 7;

/** The labels of an axis that holds these rows, and a bar for each. They stretch to any width. */
export function barsOf(analysis: Analysis, rows: readonly number[]): { axis: Markup; bars: Markup[] } {
  const { table } = analysis;
  const ends = rows
    .flatMap((row) => [table.area(row), ...analysis.readingsOf(row)])
    .flatMap((area) =>
      typeof area === "number" ? area : (area.pieces ?? []).flatMap(({ low, high }) => [low, high]),
    );
  const axis = axisFor(ends, table.notation().unit === "%");
  const x = axis.at;
  const upright = (look: string, at: number, from: number): Markup =>
    html`<line class="${look}" x1="${x(at)}%" x2="${x(at)}%" y1="${from}%" y2="${100 - from}%"/>`;
  const across = (look: string, { low, high }: { low: number; high: number }): Markup =>
    html`<line class="${look}" x1="${x(low)}%" x2="${x(high)}%" y1="50%" y2="50%"/>`;
  const dot = (look: string, at: number, radius: number): Markup =>
    html`<circle class="${look}" cx="${x(at)}%" cy="50%" r="${radius}"/>`;
  const end = (at: number, isOpen: boolean): Markup =>
    Number.isFinite(at)
      ? dot(isOpen ? "open" : "", at, 3)
      : html`<text x="${x(at)}%" y="50%">${at > 0 ? "▶" : "◀"}</text>`;
  const piece = (part: Piece): Markup =>
    html`<g class="piece">${across("line", part)}${end(part.low, part.lowOpen)}${end(part.high, part.highOpen)}</g>`;

  const bars = rows.map((row) => {
    const { verdict, cutOff, expected } = analysis.statusOf(row);
    const values = analysis.readingsOf(row);
    const marks = [
      axis.ticks.map((tick) => upright("grid", tick, 0)),
      cutOff && [
        html`<rect class="band" x="${x(cutOff.low)}%" width="${x(cutOff.high) - x(cutOff.low)}%" y="18%" height="64%"/>`,
        [...new Set([cutOff.low, cutOff.high])]
          .filter(Number.isFinite)
          .map((at) => upright("cut-off", at, 18)),
      ],
      table.area(row).pieces?.map(piece),
      values.map((value) => (typeof value === "number" ? dot("value", value, 5) : across("rough", value))),
      expected !== undefined && values.length === 0 && dot("expected", expected, 4),
    ];
    return html`<svg class="bar ${verdict}${values.length > 0 && " known"}" aria-hidden="true">${marks}</svg>`;
  });
  const labels = axis.ticks.map((tick) => html`<text x="${x(tick)}%" y="14">${axis.label(tick)}</text>`);
  return { axis: html`<svg class="axis" aria-hidden="true">${labels}</svg>`, bars };
}

function axisFor(ends: readonly number[], isPercent: boolean): Axis {
  const sorted = ends.filter(Number.isFinite).sort((a, b) => a - b);
  const [first, last] = [sorted[0] ?? 0, sorted.at(-1) ?? 0];
  const [least, greatest] = first < last ? [first, last] : [first - 1, last + 1];
  const quarter = greatest / 4 - least / 4;
  const power = 10 ** Math.floor(Math.log10(quarter));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= quarter) ?? 10);
  const ticks = [0, 1, 2, 3, 4]
    .map((i) => (Math.ceil(least / step) + i) * step)
    .filter((tick) => tick <= greatest);
  const short = (tick: number): string =>
    tick.toLocaleString("en-US", {
      notation: Math.abs(tick) >= 1e15 ? "scientific" : "compact",
      maximumSignificantDigits: 6,
    });
  const label = (tick: number): string =>
    isPercent ? `${formatNumber(100 * tick)}%` : step >= 1000 ? short(tick) : formatNumber(tick);
  return {
    ticks: ticks.some((tick) => label(tick).length >= LONGEST_LABEL) ? [ticks[ticks.length >> 1]] : ticks,
    label,
    at: (weight) =>
      Math.max(0, Math.min(100, EDGE + ((100 - 2 * EDGE) * (weight / 4 - least / 4)) / quarter || 0)),
  };
}
