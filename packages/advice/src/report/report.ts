// One page to hand on: what to choose, how sure that is, and why. It has no script, and loads nothing.
import { formatNumber, printable, ruleInWords } from "@matroidal/io";
import { barsOf } from "../pictures/bars.js";
import { mapOf } from "../pictures/map.js";
import { html, Markup } from "../pictures/markup.js";
import { PICTURE_STYLE } from "../pictures/style.js";
import type { Analysis } from "../words/analysis.js";
import { type ListColumn, ListFormat, placesOf } from "../words/lists.js";
import type { Listing, Outcome } from "../words/outcome.js";
import { REPORT_STYLE } from "./style.js";

const MOST = { namedFirst: 40, valuesFirst: 24, calls: 5, bars: 20, changes: 6, listed: 2000 };
/** The map gives up some of its height for each note and value, so that all stays on one sheet. */
const MAP = { width: 720, tallest: 330, lowest: 200, forNote: 24, forValue: 2.5 };

interface Subject {
  readonly analysis: Analysis;
  /** The same before any measuring. */
  readonly before: Analysis;
  /** That of `solve`. */
  readonly outcome: Outcome;
}

export async function reportOf(subject: Subject): Promise<string> {
  const { analysis, outcome } = subject;
  const { table, format, readings } = analysis;
  const { file } = analysis.sources();
  const basis = analysis.basis();
  const title = `Choose ${basis.length === 1 ? "this" : "these"} ${formatNumber(basis.length)} of ${format.count(analysis.size)}, for ${analysis.prospect().total}`;
  const closeness = table.matroid.elements.map((row) => analysis.closeness(row));
  const closest = table.matroid.elements
    .filter((row) => closeness[row] < Infinity && !analysis.fixedAs(row))
    .sort((a, b) => closeness[a] - closeness[b]);
  const isShort = basis.length <= MOST.namedFirst;
  const measured = [...readings.keys()].sort((a, b) => a - b);
  const lists = [
    !isShort && html`<h2>The choice in full</h2>${rowsTable(subject, basis)}`,
    readings.size > MOST.valuesFirst &&
      html`<h2>The measurements in full</h2>${rowsTable(subject, measured)}`,
  ].filter((list) => list !== false);
  const [doubts, remarks] = [true, false].map((kind) =>
    outcome.notes.filter(({ isDoubt }) => isDoubt === kind),
  );

  const page = html`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>${file}: ${title}</title><style>${new Markup(REPORT_STYLE + PICTURE_STYLE)}</style></head>
<body class="${outcome.tone}">
<p class="source">${file}, worked out by Matroidal</p>
<h1>${title}</h1>
${isShort ? names(subject, basis) : html`<p>They are listed after this page.</p>`}
${(await mapFigure(subject)) ?? barsFigure(subject, closest.slice(0, MOST.bars))}
<div class="pair">
<section><h2>How sure that is</h2><p><b>${outcome.headline}</b></p>${paragraphs(outcome.lines)}</section>
<section><h2>What was measured</h2>${paragraphs(measuring(subject))}<h2>What it rests on</h2>${paragraphs(grounds(analysis))}</section>
</div>
${doubts.map(({ text }) => html`<p class="doubt">Note: ${text}.</p>`)}
${closest.length > 0 && html`<h2>The closest calls</h2>${rowsTable(subject, closest.slice(0, MOST.calls))}`}
${measured.length > 0 && measured.length <= MOST.valuesFirst && html`<h2>The measured values</h2>${values(subject, measured)}`}
${remarks.length > 0 && html`<p class="source remarks">${remarks.map(({ text }) => `${text}. `)}</p>`}
${lists.length > 0 && html`<div class="lists">${lists}</div>`}
</body></html>
`;
  return page.text.split("\n").map(printable).join("\n");
}

function paragraphs(lines: readonly string[]): Markup[] {
  return lines.map((line) => html`<p>${line}</p>`);
}

function names({ analysis }: Subject, basis: readonly number[]): Markup {
  const { table } = analysis;
  const [, slotOf] = analysis.slotsOf(basis).column;
  const items = basis.map((row) => {
    const label = table.labelIndex === undefined ? "" : table.cellsOf(row)[table.labelIndex];
    const details = [label, placesOf(table, row).join(" – "), slotOf(row), analysis.fixedAs(row)];
    return html`<li><b>${table.idOf(row)}</b> ${details.filter(Boolean).join(", ")}</li>`;
  });
  return html`<ul class="names">${items}</ul>`;
}

function values(subject: Subject, rows: readonly number[]): Markup {
  const items = rows.map(
    (row) => html`<li><b>${subject.analysis.table.idOf(row)}</b> ${measuredAt(subject, row)}</li>`,
  );
  return html`<ul class="names">${items}</ul>`;
}

function measuredAt({ analysis }: Subject, row: number): string {
  const all = analysis.readingsOf(row).map((value) => analysis.format.range(value));
  return all.join(" and ") + (analysis.statusOf(row).hasMissed ? ", outside its range" : "");
}

async function mapFigure({ analysis, outcome }: Subject): Promise<Markup | undefined> {
  const taken =
    MAP.forNote * outcome.notes.length + MAP.forValue * Math.min(analysis.readings.size, MOST.valuesFirst);
  const height = (places: number): number =>
    Math.max(Math.min(150 + 8 * places, MAP.tallest - taken), MAP.lowest);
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

function barsFigure({ analysis }: Subject, closest: readonly number[]): Markup | undefined {
  const { table } = analysis;
  const sizeOf = (row: number): number =>
    analysis.statusOf(row).expected ?? table.area(row).low / 2 + table.area(row).high / 2;
  const rows = closest.toSorted((a, b) => (table.maximize ? -1 : 1) * (sizeOf(a) - sizeOf(b)) || 0);
  if (rows.length === 0) return undefined;
  const { axis, bars } = barsOf(analysis, rows);
  const lines = rows.map((row, index) => {
    const { isChosen, label } = analysis.statusOf(row);
    const name = isChosen ? html`<b>${table.idOf(row)} ✓</b>` : table.idOf(row);
    return html`<tr><td>${name}</td><td>${label}</td><td>${bars[index]}</td></tr>`;
  });
  const which = rows.length < analysis.size ? `The ${rows.length} closest calls: their ranges` : "The ranges";
  return html`<figure><table class="bars"><tr><th></th><th></th><th>${axis}</th></tr>${lines}</table><figcaption>${which}${analysis.readings.size > 0 && ", with a dark dot for each measured value"}. The blue mark is the cut-off: a row is in when it is ${table.maximize ? "right" : "left"} of that.</figcaption></figure>`;
}

function measuring({ analysis, before }: Subject): string[] {
  const { table, format, readings, spent } = analysis;
  if (readings.size === 0) return ["Nothing yet: all of this comes from the estimates."];
  const [now, then] = [new Set(analysis.basis()), new Set(before.basis())];
  const list = new ListFormat(table, MOST.changes);
  const [added, dropped] = [
    [...now].filter((row) => !then.has(row)),
    [...then].filter((row) => !now.has(row)),
  ];
  const change =
    added.length === 0
      ? "That left the choice as it was."
      : `That brought in ${list.ids(added)}, in place of ${list.ids(dropped)}.`;
  const { total, loss } = before.prospect();
  const price = analysis.sources().cost === undefined ? "" : `, for ${format.cost(spent)}`;
  return [
    `${format.count(readings.size)}${price}. ${change}`,
    `Before it, the estimates gave ${total}, ${loss}.`,
  ];
}

function grounds(analysis: Analysis): string[] {
  const { table, values } = analysis;
  const { weights, likely } = analysis.sources();
  const columns = [...weights, ...(likely ? [likely] : [])].map((header) => `“${header}”`);
  const accuracy =
    values.accuracy === undefined ? "" : ` Each measured value may be off by ${values.accuracy}.`;
  return [
    `The goal is the ${table.maximize ? "greatest" : "least"} total, choosing ${ruleInWords(table)}. The estimates are those under ${new Intl.ListFormat("en-GB").format(columns)}.${accuracy}`,
  ];
}

/** Under the file's own headers. */
function rowsTable(subject: Subject, rows: readonly number[]): Markup | undefined {
  const { analysis } = subject;
  const { table, format } = analysis;
  const { weights, cost, id } = analysis.sources();
  const hasEnds = table.contents?.columns.low === weights[0] && weights.length === 2;
  const columns: ListColumn[] = [
    [hasEnds ? weights.join(" to ") : weights[0], (row) => format.range(table.area(row))],
    ["measured", (row) => measuredAt(subject, row)],
    ["expected", (row) => analysis.expectedOf?.(row) ?? ""],
    [cost ?? "", (row) => (cost === undefined ? "" : format.cost(table.cost(row)))],
    ["chosen", (row) => `${analysis.statusOf(row).isChosen ? "yes" : "no"}, ${analysis.statusOf(row).label}`],
  ];
  const listing = new ListFormat(table, MOST.listed).rows(rows, columns, id);
  return listing && tableOf(listing);
}

function tableOf({ headings, cells, more }: Listing): Markup {
  const body = cells.map((texts) => html`<tr>${texts.map((text) => html`<td>${text}</td>`)}</tr>`);
  const rest = more > 0 && html`<p>… and ${formatNumber(more)} more, which the answer file has.</p>`;
  return html`<div class="wide"><table><thead><tr>${headings.map((text) => html`<th>${text}</th>`)}</tr></thead>${body}</table></div>${rest}`;
}
