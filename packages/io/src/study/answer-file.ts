import type { Reserve } from "@matroidal/solver";
import type { Note } from "../notes/findings.js";
import type { TableProblem } from "../problem/table-problem.js";
import type { AddedColumn, Layout } from "../sheets/layout.js";
import { fixedAs } from "./facts.js";
import type { Study } from "./study.js";

const OPEN = {
  measure: "open: measure it",
  group: "open: measure all but one of its group",
  depends: "open: others decide",
};

/** A choice, and what to say of each row beside it. */
interface Verdicts {
  readonly basis: readonly number[];
  readonly header: string;
  /** Their lines are the table's rows. */
  readonly columns: readonly AddedColumn[];
  /** Who steps in for each row of the `basis`. */
  readonly reserves?: ReadonlyMap<number, Reserve<number>>;
}

/** What an answer file holds: the study's own verdicts by default, and the doubts among `notes`. */
export function answerLayout(
  study: Study,
  notes: readonly Note[],
  verdicts: Verdicts = { ...verdictsOf(study), reserves: study.reserves() },
): Layout {
  return verdictsLayout(study.table, notes, verdicts);
}

/** The same for verdicts that no study gave, such as those with odds. */
export function verdictsLayout(table: TableProblem, notes: readonly Note[], verdicts: Verdicts): Layout {
  const chosen = new Set(verdicts.basis);
  const slots = table.assign?.(verdicts.basis);
  const doubts = notes.flatMap(({ isDoubt, message }) => (isDoubt ? message : [])).join(" | ");
  const columns: (AddedColumn | false)[] = [
    { header: verdicts.header, cellAt: (row) => (chosen.has(row) ? "yes" : "no") },
    slots !== undefined && { header: "assigned slot", cellAt: (row) => slots.get(row) },
    ...verdicts.columns,
    ...(verdicts.reserves ? reserveColumns(table, verdicts.reserves) : []),
    doubts !== "" && {
      header: "notes on the whole answer",
      cellAt: (row) => (row === 0 ? doubts : undefined),
    },
  ];
  return { table, rows: table.matroid.elements, columns: columns.filter((column) => column !== false) };
}

function reserveColumns(table: TableProblem, reserves: ReadonlyMap<number, Reserve<number>>): AddedColumn[] {
  const hasOdds = table.coverage !== undefined;
  return [
    {
      header: "reserve",
      cellAt(row) {
        const reserve = reserves.get(row);
        if (reserve?.element !== undefined) return table.idOf(reserve.element);
        return reserve && (reserve.extra < Infinity ? "(leave its place empty)" : "(none)");
      },
    },
    {
      header: `${hasOdds ? "expected loss" : "loss at midpoints"} if it drops out`,
      isWeight: true,
      cellAt(row) {
        const { extra = Infinity } = reserves.get(row) ?? {};
        return Number.isFinite(extra) ? Number(extra.toPrecision(hasOdds ? 4 : 12)) : undefined;
      },
    },
  ];
}

/** What the study proves of each row. */
export function verdictsOf(study: Study): Verdicts {
  const { basis, isCertain } = study.choice();
  const { verdicts } = study.survey();
  const decided = (side: string): string =>
    study.missed.length > 0 ? `${side}, if the other ranges hold` : `surely ${side}`;
  const verdictOf = (row: number): string => {
    const verdict = verdicts[row];
    if (verdict === "in" || verdict === "out") return fixedAs(study.table, row) ?? decided(verdict);
    return verdict !== "depends" && study.measured.has(row) ? "open: its error is too wide" : OPEN[verdict];
  };
  return {
    basis,
    header: isCertain ? "chosen" : "chosen for now",
    columns: [
      { header: "verdict", cellAt: verdictOf },
      { header: "known weight", isWeight: true, cellAt: (row) => study.problem.area(row) },
    ],
  };
}
