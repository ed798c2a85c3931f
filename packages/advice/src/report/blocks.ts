// The report's lists and tables, each with an estimate of its printed height, so that the first page can be filled.
import { formatNumber } from "@matroidal/io";
import { html, type Markup } from "../pictures/markup.js";
import type { Listing } from "../words/outcome.js";

export interface Block {
  readonly markup: Markup;
  /** In printed lines of text. */
  readonly lines: number;
}

/** What fits on both A4 and Letter, in a wide font such as Verdana or DejaVu Sans. */
export const PAGE = { lines: 69, characters: 126, pixelsPerLine: 13.65 };
const MOST_COLUMNS = 6;

export function linesOf(text: string, width = PAGE.characters): number {
  return Math.ceil(text.length / width);
}

export function stacked(...parts: readonly (Block | false | undefined)[]): Block {
  const blocks = parts.filter((part) => part !== false && part !== undefined);
  return {
    markup: html`${blocks.map(({ markup }) => markup)}`,
    lines: blocks.reduce((sum, { lines }) => sum + lines, 0),
  };
}

export function heading(text: string): Block {
  return { markup: html`<h2>${text}</h2>`, lines: 1.8 };
}

export function paragraphs(texts: readonly string[], look = "", width = PAGE.characters): Block {
  return stacked(
    ...texts.map((text) => ({
      markup: html`<p class="${look}">${text}</p>`,
      lines: linesOf(text, width) + 0.2,
    })),
  );
}

/** Names with their details, in as many columns as the longest leaves room for. */
export function namedList(items: readonly (readonly [name: string, detail: string])[]): Block {
  const lengths = items.map(([name, detail]) => 1.15 * name.length + detail.length + 2);
  const columns = Math.max(Math.min(Math.floor(PAGE.characters / Math.max(...lengths)), MOST_COLUMNS), 1);
  const lines = lengths.reduce((sum, length) => sum + Math.ceil(length / PAGE.characters), 0);
  const entries = items.map(([name, detail]) => html`<li><b>${name}</b> ${detail}</li>`);
  return {
    markup: html`<ul class="names" style="--columns:${columns}">${entries}</ul>`,
    lines: Math.ceil(lines / columns),
  };
}

export function tableOf(listing: Listing | undefined): Block | undefined {
  if (!listing) return undefined;
  const { headings, cells, more } = listing;
  const width = headings.reduce(
    (sum, _, at) => sum + 2 + Math.max(...cells.map((texts) => texts[at].length)),
    0,
  );
  const body = cells.map((texts) => html`<tr>${texts.map((text) => html`<td>${text}</td>`)}</tr>`);
  const rest = more > 0 && html`<p>… and ${formatNumber(more)} more, which the answer file has.</p>`;
  return {
    markup: html`<div class="wide"><table><thead><tr>${headings.map((text) => html`<th>${text}</th>`)}</tr></thead>${body}</table></div>${rest}`,
    lines: 2 + cells.length * (Math.ceil(width / PAGE.characters) + 0.2),
  };
}
