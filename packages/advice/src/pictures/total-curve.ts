// The cumulative distribution of a choice's total.
import { html, type Markup } from "./markup.js";

const MARKED = [10, 50, 80, 90];
const [WIDTH, HEIGHT] = [340, 104];
/** The axis of chances is to the left of the plot, and the marked totals are listed to its right. */
const PLOT = { left: 32, right: 222, top: 6, bottom: 90 };

/** `percentiles` run from P1 to P99. There is nothing to draw if the total is known. */
export function totalCurve(
  percentiles: readonly number[],
  inWords: (total: number) => string,
): Markup | undefined {
  const [least, greatest] = [percentiles[0], percentiles[percentiles.length - 1]];
  if (!(least < greatest)) return undefined;
  const { left, right, top, bottom } = PLOT;
  const x = (percent: number): number =>
    left + ((right - left) * (percentiles[percent - 1] - least)) / (greatest - least);
  const y = (percent: number): number => bottom - ((bottom - top) * percent) / 100;
  const points = percentiles.map((_, index) => html`${x(index + 1)},${y(index + 1)} `);
  const marks = MARKED.map((percent) => {
    // The labels of P80 and P90 would touch.
    const labelAt = y(percent) + (percent === 80 ? 3 : percent === 90 ? -2 : 0);
    return html`<path class="guide" d="M${x(percent)},${y(percent)}H${right + 3}"/><circle cx="${x(percent)}" cy="${y(percent)}" r="2.5"/><text class="mark" x="${right + 6}" y="${labelAt}">P${percent} ${inWords(percentiles[percent - 1])}</text>`;
  });
  const chances = [0, 50, 100].map(
    (percent) => html`<text class="end" x="${left - 4}" y="${y(percent)}">${percent}%</text>`,
  );
  return html`<svg class="total" viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="The chance that the total is at most each amount"><path class="frame" d="M${left},${top}V${bottom}H${right}"/><polyline points="${points}"/>${marks}${chances}<text x="${left}" y="${bottom + 9}">${inWords(least)}</text><text class="end" x="${right}" y="${bottom + 9}">${inWords(greatest)}</text></svg>`;
}
