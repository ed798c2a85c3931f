// Totals and commented-out rows. They are taken out only after the rows are numbered, so that counted ids do not move.
import { where } from "@matroidal/core/toolkit";
import type { DecimalMark } from "../cells/decimal-mark.js";
import { FAILURE } from "../notes/failures.js";
import type { PhrasedRemedy } from "../notes/findings.js";
import { quoted } from "../notes/text.js";
import type { Table } from "../table/table.js";
import { findTotals } from "./totals.js";

const COMMENT_SIGNS = ["#", "//"];
const COMMENT = /^(?:#+|\/\/)/;
const MOST_NAMED = 6;

/**
 * The table without its totals, its commented-out rows, and those that `visible` leaves out.
 * `isKnown` names rows that are data for sure, and `isOut` those that cannot be chosen anyway.
 */
export function withoutStrayRows(
  table: Table,
  mark: DecimalMark,
  isKnown: (row: number) => boolean,
  isOut: (row: number) => boolean = () => false,
): Table {
  if (table.rowCount === 0) return table;
  const { report, format } = table;
  const matters = (row: number): boolean => !isOut(row) && !format.leftOut?.has(table.lineOf(row));
  /** `text` has "…" for the rows. */
  function tell(
    code: string,
    rows: number[],
    text: string,
    isDoubt = true,
    remedies?: PhrasedRemedy[],
  ): void {
    if (rows.length === 0) return;
    const words = text.split("…").join(named(table, rows));
    report[isDoubt ? "doubt" : "remark"](code, words, { line: table.lineOf(rows[0]), remedies });
  }

  const { comments, lookalikes } = findComments(table, isKnown);
  tell("skipped-lines", comments, "skipped …, as commented out; if it is a candidate, rename it");
  const kept = "…, counts as a candidate";
  const remark = `${kept}, though it starts like a remark; remove it if it is none`;
  tell("possible-comment", lookalikes.filter(matters), remark);

  const { totals, suspects, arePlain } = findTotals(table, mark, isKnown, new Set(comments));
  const total =
    "skipped …, as a total or an average of other rows; if it is a candidate, give it another name";
  tell("total-row", totals, total, !arePlain);
  const open = suspects.filter(matters);
  tell("possible-total", open, `${kept}, but could be a total or an average`, true, forbidding(table, open));

  const gone = new Set([...comments, ...totals]);
  if (gone.size === 0 && !format.leftOut) return table;
  return table.only(
    where(table.rowCount, (row) => !gone.has(row) && !format.leftOut?.has(table.lineOf(row))),
  );
}

/** A sign followed by a space comments a row out. In a network the sign alone does, unless names have it too. */
function findComments(
  table: Table,
  isKnown: (row: number) => boolean,
): { comments: number[]; lookalikes: number[] } {
  const [first] = table.columns;
  const isSigned = (row: number): boolean => COMMENT.test(first.at(row)) && !FAILURE.test(first.at(row));
  const signed = COMMENT_SIGNS.some((sign) => first.mayHold(sign))
    ? [...where(table.rowCount, isSigned)]
    : [];
  if (signed.length === 0 || signed.length === table.rowCount) return { comments: [], lookalikes: [] };

  const role = table.roleOf(first);
  const target = table.having("source", "target").find((column) => column !== first);
  const isEnd = role === "source" || role === "target";
  const isNetwork = target && !(isEnd && target.search((lines) => /^(?:#|\/\/)/m.test(lines)));
  // "#7" is how people number things.
  const rows = signed.filter((row) => !isKnown(row) && (!/^#\d/.test(first.at(row)) || (isEnd && isNetwork)));
  const isComment = (row: number): boolean =>
    Boolean(isNetwork) || /^(?:#+|\/\/)(?:\s|$)/.test(first.at(row));
  const isCommon = 2 * signed.length > table.rowCount;
  return {
    comments: rows.filter(isComment),
    lookalikes: isCommon ? [] : rows.filter((row) => !isComment(row)),
  };
}

/** The first of some rows in full, and where the next few are. */
function named(table: Table, [first, ...others]: readonly number[]): string {
  const cells = table.columns.flatMap((column) => column.at(first) || []).join(" ");
  const lines = others.slice(0, MOST_NAMED).map((row, i) => (i < MOST_NAMED - 1 ? table.lineOf(row) : "…"));
  return `${table.placeOf(first)}, ${quoted(cells)}${lines.length > 0 ? ` (also ${lines.join(", ")})` : ""}`;
}

function forbidding(table: Table, rows: readonly number[]): PhrasedRemedy[] {
  if (rows.length === 0 || rows.length > MOST_NAMED || table.expected.anyOf.includes("id")) return [];
  const forbid = rows.map((row) => ["id", table.column("id")?.at(row) ?? String(row + 1)] as const);
  const action = rows.length > 1 ? "leave them out" : "leave it out";
  return [{ action, when: "if it is one", settings: { forbid } }];
}
