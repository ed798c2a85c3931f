// One page to hand on: what to choose, how sure that is, and why. It has no script, and loads nothing.
import { formatNumber, printable, ruleInWords } from "@matroidal/io";
import { OddsAnalysis } from "../odds/index.js";
import { html, Markup } from "../pictures/markup.js";
import { PICTURE_STYLE } from "../pictures/style.js";
import { totalCurve } from "../pictures/total-curve.js";
import type { Analysis } from "../words/analysis.js";
import { type ListColumn, ListFormat, placesOf } from "../words/lists.js";
import type { Means } from "../words/means.js";
import type { Outcome } from "../words/outcome.js";
import { reserveColumns } from "../words/reserves.js";
import { type Block, heading, linesOf, namedList, PAGE, paragraphs, stacked, tableOf } from "./blocks.js";
import { barsFigure, LEAST_FIGURE_LINES, labelOf, MOST_BARS, mapFigure } from "./figure.js";
import { measuringInWords } from "./measuring.js";
import { REPORT_STYLE } from "./style.js";

const MOST = { inTable: 8, onFirstPage: 60, calls: 4, listed: 2000 };
const CURVE_LINES = 9.5;
const HALF_WIDTH = Math.floor(0.46 * PAGE.characters);

interface Subject {
  readonly analysis: Analysis;
  /** The choice before any measuring. */
  readonly earlier: readonly number[];
  readonly means: Means;
  /** That of `solve`. */
  readonly outcome: Outcome;
}

export async function reportOf(subject: Subject): Promise<string> {
  const { analysis, outcome } = subject;
  const { table, format, readings } = analysis;
  const { file } = analysis.sources();
  const basis = analysis.basis();
  const which =
    basis.length === 0 ? "none" : `${basis.length === 1 ? "this" : "these"} ${formatNumber(basis.length)}`;
  const title = `Choose ${which} of ${format.count(analysis.size)}, for ${analysis.prospect().total}`;
  const measured = [...readings.keys()].sort((a, b) => a - b);
  const closeness = table.matroid.elements.map((row) => analysis.closeness(row));
  const closest = table.matroid.elements
    .filter((row) => closeness[row] < Infinity && !analysis.fixedAs(row))
    .sort((a, b) => closeness[a] - closeness[b]);

  // Doubts and reasons always stand on the first page. The lists follow in order of need, and the picture takes the rest.
  const doubts = paragraphs(
    outcome.notes.flatMap(({ isDoubt, text }) => (isDoubt ? `Note: ${text}.` : [])),
    "doubt",
  );
  const reasons = reasonsOf(subject);
  let room = PAGE.lines - 2 - 1.5 * linesOf(title, PAGE.characters / 1.8) - doubts.lines - reasons.lines;
  const fitted = (block: Block | undefined): Block | undefined => {
    if (!block || block.lines > room - LEAST_FIGURE_LINES) return undefined;
    room -= block.lines;
    return block;
  };
  const choice = fitted(basis.length > MOST.onFirstPage ? undefined : choiceList(analysis));
  const values = fitted(measured.length > MOST.onFirstPage ? undefined : valueList(analysis, measured));
  const isMapped = (await mapFigure(analysis, room)) !== undefined;
  const calls =
    closest.length > (isMapped ? 0 : MOST_BARS)
      ? fitted(stacked(heading("The closest calls"), rowsTable(analysis, closest.slice(0, MOST.calls))))
      : undefined;
  const figure = isMapped ? await mapFigure(analysis, room) : barsFigure(analysis, closest, room);
  const overleaf = stacked(
    !choice && stacked(heading("The choice in full"), rowsTable(analysis, basis, reserveColumns(analysis))),
    !values && stacked(heading("The measured values in full"), rowsTable(analysis, measured)),
  );
  const goesOn = (what: string): Markup =>
    html`<p class="more">This report goes on after this page, with ${what}.</p>`;

  const page = html`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>${file}: ${title}</title><style>${new Markup(REPORT_STYLE + PICTURE_STYLE)}</style></head>
<body class="${outcome.tone}">
<p class="source">${file}, worked out by Matroidal</p>
<h1>${title}</h1>
${doubts.markup}
${choice?.markup ?? goesOn("the choice in full and its reserves")}
${figure}
${reasons.markup}
${calls?.markup}
${values?.markup ?? goesOn("the measured values")}
${overleaf.lines > 0 && html`<div class="lists">${overleaf.markup}</div>`}
</body></html>
`;
  return page.text.split("\n").map(printable).join("\n");
}

/** How sure the choice is, and what measuring did for it. */
function reasonsOf({ analysis, earlier, means, outcome }: Subject): Block {
  const half = (texts: readonly string[], look = ""): Block => paragraphs(texts, look, HALF_WIDTH);
  // Elsewhere the doubts follow the headline. Here they come before it.
  const headline = outcome.headline.replace("what is assumed below", "what is noted above");
  let left = stacked(heading("How sure that is"), half([headline], "headline"), half(outcome.lines));
  let right = stacked(
    curveOf(analysis),
    heading("What was measured"),
    half(measuringInWords(analysis, earlier, means)),
  );
  const grounds = stacked(
    heading("What it rests on"),
    half([groundsOf(analysis), ...outcome.reading.slice(2)]),
  );
  if (left.lines < right.lines) left = stacked(left, grounds);
  else right = stacked(right, grounds);
  // How a file was parsed is of no interest to the reader.
  const notes = outcome.notes.filter(({ isDoubt, file }) => !isDoubt && file === undefined);
  return stacked(
    {
      markup: html`<div class="pair"><section>${left.markup}</section><section>${right.markup}</section></div>`,
      lines: Math.max(left.lines, right.lines),
    },
    paragraphs(
      notes.map(({ text }) => `Note: ${text}.`),
      "source",
    ),
  );
}

function curveOf(analysis: Analysis): Block | undefined {
  if (!(analysis instanceof OddsAnalysis)) return undefined;
  const { percentiles, total, trackRecord } = analysis.likely();
  const curve = totalCurve(percentiles, (amount) => analysis.format.near(amount, total.p90 - total.p10));
  // With past estimates, or with no values either, the outcome's own lines say how the odds were tested.
  const isTestedByValues = !trackRecord && analysis.readings.size > 0;
  return (
    curve &&
    stacked(
      heading("The chance that the total is at most…"),
      { markup: curve, lines: CURVE_LINES },
      isTestedByValues &&
        paragraphs(
          ["These odds were checked against the measured values only, and not against past estimates."],
          "source",
          HALF_WIDTH,
        ),
    )
  );
}

function groundsOf(analysis: Analysis): string {
  const { table } = analysis;
  const { weights, likely } = analysis.sources();
  const columns = [...weights, ...(likely ? [likely] : [])].map((header) => `“${header}”`);
  return `The goal is the ${table.maximize ? "greatest" : "least"} total, choosing ${ruleInWords(table)}. The estimates are those under ${new Intl.ListFormat("en-GB").format(columns)}.`;
}

/** The chosen rows with their reserves: a table if they are few, and else a list. */
function choiceList(analysis: Analysis): Block {
  const { table } = analysis;
  const basis = analysis.basis();
  const { column: slots } = analysis.slotsOf(basis);
  const reserves = reserveColumns(analysis);
  if (basis.length <= MOST.inTable) {
    const columns = [slots, analysis.fixedColumn, ...reserves];
    return stacked(tableOf(new ListFormat(table, MOST.inTable).rows(basis, columns, analysis.sources().id)));
  }
  const details = (row: number): (string | undefined)[] => [
    labelOf(analysis, row),
    placesOf(table, row).join(" – "),
    slots[1](row),
    analysis.fixedAs(row),
  ];
  const covered = new Map<number, string[]>();
  for (const row of basis) {
    const reserve = analysis.reserves().get(row)?.element;
    if (reserve !== undefined) covered.set(reserve, [...(covered.get(reserve) ?? []), table.idOf(row)]);
  }
  const pairs = Array.from(covered, ([reserve, ids]) => `${table.idOf(reserve)} for ${ids.join(" or ")}`);
  return stacked(
    namedList(basis.map((row) => [table.idOf(row), details(row).filter(Boolean).join(", ")])),
    pairs.length > 0 && paragraphs([`Reserves, if one drops out: ${pairs.join("; ")}.`], "reserves"),
  );
}

function valueList(analysis: Analysis, rows: readonly number[]): Block {
  if (rows.length === 0) return stacked();
  const isLong = rows.length > MOST.inTable;
  const missed = isLong ? "\u00a0*" : ", outside its range";
  const mark = (row: number): string => (analysis.statusOf(row).hasMissed ? missed : "");
  return stacked(
    heading("The measured values"),
    namedList(rows.map((row) => [analysis.table.idOf(row), analysis.readingsInWords(row) + mark(row)])),
    isLong && rows.some(mark) && paragraphs(["* outside its range"], "source"),
  );
}

/** Under the file's own headers. */
function rowsTable(
  analysis: Analysis,
  rows: readonly number[],
  more: readonly ListColumn[] = [],
): Block | undefined {
  const { table, format } = analysis;
  const { weights, id } = analysis.sources();
  const hasEnds = table.contents?.columns.low === weights[0] && weights.length === 2;
  const columns: ListColumn[] = [
    [hasEnds ? weights.join(" to ") : weights[0], (row) => format.range(table.area(row))],
    [
      "measured",
      (row) =>
        analysis.readingsInWords(row) + (analysis.statusOf(row).hasMissed ? ", outside its range" : ""),
    ],
    ["expected", (row) => analysis.expectedOf?.(row) ?? ""],
    ["chosen", (row) => `${analysis.statusOf(row).isChosen ? "yes" : "no"}, ${analysis.statusOf(row).label}`],
    ...more,
  ];
  return tableOf(new ListFormat(table, MOST.listed).rows(rows, columns, id));
}
