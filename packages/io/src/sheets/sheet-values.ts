// The values of one sheet, on top of those of earlier sheets.
import { fitOf } from "@matroidal/solver";
import { formatNumber, quoted } from "../notes/text.js";
import type { TableProblem } from "../problem/table-problem.js";
import { usedTwice } from "../rows/ids.js";
import { isSheetMark } from "../table/sheet-mark.js";
import type { Table } from "../table/table.js";
import { oddOneOut } from "./disagreement.js";
import { CombinedReadings, type MeasuredOptions } from "./measured.js";
import {
  type Accuracy,
  formatReading,
  listOf,
  type Reading,
  type Readings,
  readAccuracy,
} from "./readings.js";

const MOST_NAMED = 3;

/** The readings of one row of the problem. */
interface RowValues {
  readonly combined: CombinedReadings;
  /** The sheet's line for each reading that it adds. These are the last of `combined.readings`. */
  readonly lines: number[];
  /** How often each earlier reading is yet to come again, by its text. */
  readonly unrepeated?: Map<string, number>;
  exactLine?: number;
}

/** Takes a sheet's values line by line, and then says what is doubtful about them. */
export class SheetValues {
  private readonly sheet: Table;
  private readonly problem: TableProblem;
  private readonly accuracy: Accuracy | undefined;
  private readonly acceptOutside: boolean;
  private readonly rows = new Map<number, RowValues>();
  /** The lines whose values are not wholly within their ranges. */
  private readonly beyond: number[] = [];
  /** The lines with a rough value that an earlier sheet has too. */
  private readonly repeated: number[] = [];

  constructor(sheet: Table, problem: TableProblem, options: MeasuredOptions & { earlier?: Readings }) {
    this.sheet = sheet;
    this.problem = problem;
    this.accuracy = readAccuracy(problem, options.accuracy);
    this.acceptOutside = options.acceptOutside ?? false;
    for (const [row, values] of options.earlier ?? []) {
      const combined = new CombinedReadings(problem, row, this.accuracy);
      const unrepeated = new Map<string, number>();
      for (const reading of listOf(values)) {
        combined.add(reading);
        unrepeated.set(formatReading(reading), (unrepeated.get(formatReading(reading)) ?? 0) + 1);
      }
      if (unrepeated.size > 0) this.rows.set(row, { combined, lines: [], unrepeated });
    }
  }

  /** Adds the value on a `line` of the sheet to a `row` of the problem. Throws a `CellFault` if it does not fit. */
  add(line: number, row: number, reading: Reading): void {
    const { problem, accuracy } = this;
    const values = this.rows.get(row) ?? {
      combined: new CombinedReadings(problem, row, accuracy),
      lines: [],
    };
    this.rows.set(row, values);
    const isExact = typeof reading === "number" && !accuracy;
    if (isExact && values.exactLine !== undefined) {
      this.refuseRepeat(line, values.exactLine);
      return;
    }
    if (isExact) values.exactLine = line;

    // Each sheet starts with the readings of the one before, so these count once.
    const toCome = values.unrepeated?.get(formatReading(reading));
    if (toCome) {
      values.unrepeated?.set(formatReading(reading), toCome - 1);
      if (!isExact) this.repeated.push(line);
    } else {
      values.combined.add(reading, values.lines.length > 0 ? "line" : "sheet");
      values.lines.push(line);
    }
    if (problem.coverage !== undefined) return;
    if (!this.acceptOutside) values.combined.refuseOutside();
    if (fitOf(problem.area(row), reading) !== "within") this.beyond.push(line);
  }

  /** By row: its readings as they were written, and what they come to. */
  result(): { readings: Readings; measured: Map<number, Reading> } {
    const readings = new Map<number, Reading | readonly Reading[]>();
    const measured = new Map<number, Reading>();
    for (const [row, { combined }] of this.rows) {
      readings.set(row, combined.readings.length === 1 ? combined.readings[0] : combined.readings);
      measured.set(row, combined.value);
    }
    return { readings, measured };
  }

  noteDoubts(): void {
    this.noteBeyond();
    this.noteCountedOnce();
    this.noteDisagreements();
  }

  private refuseRepeat(line: number, first: number): void {
    const { sheet } = this;
    const ids = sheet.requiredColumn("id", "this file");
    sheet.reject(ids, line, "repeated-id", usedTwice(sheet, ids.at(line), first), [
      { action: "give the values an error", when: "for repeated readings", asks: "accuracy" },
    ]);
  }

  private noteBeyond(): void {
    if (this.beyond.length === 0) return;
    const { report } = this.sheet;
    const { text, ...place } = this.cellsAt(this.beyond);
    if (this.acceptOutside) {
      const trust = "The answer still trusts the ranges of all that is not measured";
      report.doubt("beyond-area", `accepted what is outside its range: ${text}. ${trust}`, place);
    } else {
      const remedies = [{ action: "take all of it", settings: { acceptOutside: true } }];
      report.doubt("beyond-area", `only the part within its range counts of ${text}`, { ...place, remedies });
    }
  }

  /** With odds every reading counts, and an equal value may be a new one unless its sheet continues the earlier. */
  private noteCountedOnce(): void {
    if (this.repeated.length === 0 || this.problem.coverage === undefined) return;
    const steps = this.sheet.columns.find(({ header }) => isSheetMark(header));
    const hasAllEarlier = [...this.rows.values()].every(
      ({ unrepeated }) => ![...(unrepeated?.values() ?? [])].some(Boolean),
    );
    // In a sheet that we wrote, the lines without a step are those that it carried over.
    const lines = this.repeated.filter((line) => !steps || (!hasAllEarlier && steps.at(line) !== ""));
    if (lines.length === 0) return;
    const { text, ...place } = this.cellsAt(lines);
    this.sheet.report.doubt(
      "counted-once",
      `did not count ${text} again, as an earlier sheet has the same value for the same id; to count both, put all readings in one sheet`,
      place,
    );
  }

  /** With bounds, `add` has already refused readings that disagree. */
  private noteDisagreements(): void {
    const { sheet, problem } = this;
    const { coverage } = problem;
    if (coverage === undefined) return;
    const found = [...this.rows].flatMap(([row, { combined, lines }]) => {
      const { readings, withErrors } = combined;
      const earlier = readings.length - lines.length;
      const odd = oddOneOut(withErrors, coverage);
      // An earlier sheet has had its own doubt.
      if (odd === undefined || oddOneOut(withErrors.slice(0, earlier), coverage) !== undefined) return [];
      const others = readings.toSpliced(odd, 1);
      const beside = others.slice(0, MOST_NAMED).map(formatReading).join(", ");
      const place = odd < earlier ? "in an earlier sheet" : `on ${sheet.placeOf(lines[odd - earlier])}`;
      const text = `${quoted(problem.idOf(row))} has ${formatReading(readings[odd])} ${place}, but also ${beside}${others.length > MOST_NAMED ? ", …" : ""}`;
      return { text, line: sheet.lineOf(lines[Math.max(odd - earlier, 0)]) };
    });
    if (found.length === 0) return;
    const named = found.slice(0, MOST_NAMED).map(({ text }) => text);
    if (found.length > MOST_NAMED)
      named.push(`and so on for ${formatNumber(found.length - MOST_NAMED)} more`);
    sheet.report.doubt(
      "readings-disagree",
      `readings are further apart than their errors allow: ${named.join("; ")}. Correct any that is mistyped`,
      {
        line: found[0].line,
        remedies: [
          {
            action: "give the values a wider error",
            when: "if they are rougher than that",
            asks: "accuracy",
          },
        ],
      },
    );
  }

  /** The first of some values in words, with its place. */
  private cellsAt([line, ...rest]: readonly number[]): { text: string; line: number; column: string } {
    const { sheet } = this;
    const column = sheet.requiredColumn("value", "a measurement sheet");
    const more = rest.length > 0 ? ` and ${formatNumber(rest.length)} more` : "";
    const text = `${quoted(column.at(line))} on ${sheet.placeOf(line)}${more}`;
    return { text, line: sheet.lineOf(line), column: column.header };
  }
}
