import { CellFault } from "../notes/faults.js";
import type { PhrasedRemedy } from "../notes/findings.js";
import { quoted } from "../notes/text.js";
import type { Role } from "../settings/settings.js";
import type { Table } from "../table/table.js";
import { plainDigits } from "./characters.js";

export type Mark = "point" | "comma";

/** Numbers that can only be read with `mark` as the decimal mark: 2,5 and 0,125 and 1.234.567 for the comma. */
function proofOf(mark: string, other: string): RegExp {
  const oddFraction = `\\d[${mark}](?:\\d\\d?|\\d{4,})(?![\\d${mark}])`;
  const oddWhole = `(?<![\\d.,])(?:0|\\d{4,})[${mark}]\\d`;
  return new RegExp(`${oddFraction}|${oddWhole}|\\d[${other}]\\d{3}[.,]\\d`);
}

const SINGLE_NUMBERS: readonly Role[] = [
  "low",
  "high",
  "cost",
  "estimate",
  "margin",
  "likely",
  "sd",
  "actual",
];
const PROOF = { point: proofOf(".", ","), comma: proofOf(",", ".") };
// In brackets and without semicolons, commas separate items.
const COMMA_LIST = /[[({][^;[({\])}\n]*[\])}]/g;

function markOffer(decimal: Mark, when: string): PhrasedRemedy {
  return { action: `read decimal ${decimal}s`, when, settings: { decimal } };
}

/** Decides numbers such as `1,234` from the rest of the file. */
export class DecimalMark {
  /** The user's choice, which every number must then fit. */
  readonly chosen: Mark | undefined;
  private readonly table: Table | undefined;
  private readonly inherited: Mark | undefined;
  private guessing: DecimalMark | undefined;
  private proven: Mark[] | undefined;
  private hasCommaDecimals: boolean | undefined;
  private readonly decided = new Map<string, Mark>();

  /** `inherited` is the mark of a related file, which counts if this one proves none. */
  constructor(chosen?: Mark, table?: Table, inherited?: Mark) {
    this.inherited = inherited;
    this.chosen = chosen;
    this.table = table;
  }

  /** Whether `2,5` alone in a cell is surely one number rather than a list of two. */
  get allowsCommaDecimals(): boolean {
    if (this.chosen) return this.chosen === "comma";
    this.hasCommaDecimals ??=
      this.table?.format.delimiter === ";" ||
      this.provenBy(SINGLE_NUMBERS).includes("comma") ||
      this.search(["area", "vector"], (text) => text.split("\n").some(hasCommaDecimalAmongOthers));
    return this.hasCommaDecimals;
  }

  /** A mark that decides any number by the likelier reading, and notes nothing. */
  get quiet(): DecimalMark {
    const usual = this.table?.format.delimiter === ";" ? "comma" : "point";
    this.guessing ??= new DecimalMark(this.chosen, undefined, this.known ?? this.inherited ?? usual);
    return this.guessing;
  }

  /** The mark that the file is known to write, if there is one. */
  get known(): Mark | undefined {
    return this.chosen ?? (this.provenMarks().length === 1 ? this.provenMarks()[0] : undefined);
  }

  /** The decimal mark for `text`, whose one `separator` is followed by three digits. */
  decide(text: string, separator: "." | ",", currency = ""): Mark {
    const known = this.chosen ?? this.decided.get(separator + currency);
    if (known) return known;
    const proven = this.provenMarks();
    const mark =
      proven.length > 1 ? undefined : (proven[0] ?? this.inherited ?? this.customary(separator, currency));
    if (!mark) {
      const readings = `${text.replace(separator, ".")} or ${text.replace(separator, "")}`;
      throw new CellFault(`${quoted(text)} is ambiguous: it could be ${readings}`, "ambiguous-number", [
        markOffer("point", ""),
        markOffer("comma", ""),
      ]);
    }
    const isDecimal = (separator === ".") === (mark === "point");
    const hasCommasBetweenCells = this.table?.format.delimiter === ",";
    const isObvious =
      mark === "point"
        ? proven.length > 0 || currency === "$" || currency === "£" || (isDecimal && hasCommasBetweenCells)
        : proven.length > 0 && isDecimal && !hasCommasBetweenCells;
    if (!isObvious) {
      const reading = text.replace(separator, isDecimal ? "." : "");
      this.table?.report.doubt("guessed-decimal", `read ${quoted(text)} as ${reading}`, {
        remedies: [markOffer(mark === "point" ? "comma" : "point", "if that is wrong")],
      });
    }
    this.decided.set(separator + currency, mark);
    return mark;
  }

  /** Spreadsheets separate cells by semicolons where the comma is the decimal mark, but so do some scripts. */
  private customary(separator: "." | ",", currency: string): Mark | undefined {
    const delimiter = this.table?.format.delimiter;
    if (currency === "$" || currency === "£") return "point";
    if (separator === ".") return delimiter === ";" || currency ? undefined : "point";
    if (delimiter === ",") return "point";
    return delimiter === ";" && !currency ? "comma" : undefined;
  }

  private provenMarks(): Mark[] {
    this.proven ??= this.provenBy([...SINGLE_NUMBERS, "area", "value", "vector"]);
    return this.proven;
  }

  private provenBy(roles: readonly Role[]): Mark[] {
    const possible: Mark[] =
      this.table?.format.mayShowDecimalComma?.() === false ? ["point"] : ["point", "comma"];
    return possible.filter((mark) => this.search(roles, (lines) => PROOF[mark].test(lines)));
  }

  private search(roles: readonly Role[], test: (lines: string) => boolean): boolean {
    const columns = this.table?.having(...roles) ?? [];
    const withoutLists = (lines: string): string =>
      lines.replace(COMMA_LIST, (list) => list.replaceAll(",", " "));
    return columns.some((column) =>
      column.search(
        (lines) => test(withoutLists(plainDigits(lines))),
        (row) => column.numberAt(row),
      ),
    );
  }
}

/** Whether a cell such as `1,5 - 3` shows a decimal comma that cannot be a list's. */
function hasCommaDecimalAmongOthers(cell: string): boolean {
  return PROOF.comma.test(cell) && !/^-?\d+(,-?\d+)+$/.test(cell);
}
