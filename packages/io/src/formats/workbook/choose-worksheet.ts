import { UNSAVED } from "../../notes/failures.js";
import type { Report } from "../../notes/faults.js";
import type { PhrasedRemedy } from "../../notes/findings.js";
import { listed, quoted } from "../../notes/text.js";
import {
  findHeader,
  guessHeader,
  HEADER_SEARCH_ROWS,
  type HeaderPlace,
  stopWithoutHeader,
} from "../../table/find-header.js";
import { type Expectation, Roles } from "../../table/roles.js";
import type { Worksheet } from "./list-worksheets.js";
import { shownNumber } from "./number-formats.js";
import type { Cells } from "./worksheet.js";

const MOST_OFFERS = 3;

/** A worksheet, with its first rows as text and the header among them. */
interface ScannedWorksheet extends Worksheet, Cells, HeaderPlace {
  readonly top: string[][];
}

export function chooseWorksheet(
  sheets: readonly Worksheet[],
  report: Report,
  expected: Expectation,
  tab: string | undefined,
): ScannedWorksheet {
  const namesOf = (list: readonly Worksheet[]): string => listed(list.map(({ name }) => name));
  const named = sheets.filter(({ name }) => tab === undefined || name === tab);
  if (named.length === 0)
    report.refuse("no-worksheet", `has no worksheet ${quoted(tab ?? "with cells")}, only ${namesOf(sheets)}`);
  const all = named.map((sheet): ScannedWorksheet => {
    const cells = sheet.read();
    const top = Array.from(cells.rows.slice(0, HEADER_SEARCH_ROWS), (row = []) =>
      toTexts(row, cells.width).map((text) => (text === UNSAVED ? "" : text)),
    );
    return { ...sheet, ...cells, top, ...findHeader(top, expected) };
  });

  const preferences: ((sheet: ScannedWorksheet) => boolean)[] = [
    ({ index }) => index >= 0,
    // One known word, such as "range" in a page of notes, does not make a table.
    ({ score }) => score > 1,
    ({ top, index }) =>
      expected.anyOf.includes("value") && new Roles(top[index] ?? [], expected).byColumn.includes("value"),
    ({ isHidden }) => !isHidden,
    ({ top, index }) => index >= 0 || guessHeader(top).index >= 0,
  ];
  const left = preferences.reduce(
    (kept, isPreferred) => (kept.some(isPreferred) ? kept.filter(isPreferred) : kept),
    all,
  );
  const [first] = left;
  const chosen = first.index < 0 && expected.guessesHeader ? { ...first, ...guessHeader(first.top) } : first;
  const isSheet = expected.anyOf.includes("id");
  if (expected.isLenient) return chosen.index >= 0 ? chosen : { ...chosen, ...guessedPlace(chosen) };
  if (chosen.index < 0) stopWithoutHeader(report, chosen.top, expected);
  if (left.length > 1) {
    const text = `the worksheets ${namesOf(left)} could each be meant`;
    if (isSheet) report.refuse("several-worksheets", `${text}; save the right one alone`);
    report.refuse("several-worksheets", text, { remedies: offersOf(left) });
  }
  const text = `read the worksheet ${quoted(chosen.name)}`;
  const rivals = isSheet ? [] : all.filter((sheet) => sheet !== chosen && sheet.score > 1);
  if (rivals.length > 0) report.doubt("chosen-worksheet", text, { remedies: offersOf(rivals) });
  else if (named.length > 1) report.remark("chosen-worksheet", text);
  return chosen;
}

function offersOf(sheets: readonly Worksheet[]): PhrasedRemedy[] {
  if (sheets.length > MOST_OFFERS) return [{ action: "name one", asks: "worksheet" }];
  return sheets.map(({ name }) => ({ action: `read ${quoted(name)}`, settings: { worksheet: name } }));
}

/** `peek` must list the worksheets even if none has a table, so it gets a guessed or an empty header. */
function guessedPlace({ top }: ScannedWorksheet): Partial<ScannedWorksheet> {
  const guess = guessHeader(top);
  return guess.index >= 0 ? guess : { index: 0, top: [[""]], rows: [] };
}

export function toTexts(cells: Cells["rows"][number], width: number): string[] {
  const texts = new Array<string>(width).fill("");
  cells.forEach((cell, column) => {
    if (cell && column < width)
      texts[column] =
        typeof cell.value === "number" ? shownNumber(cell.value, cell.style.format) : cell.value;
  });
  return texts;
}
