// All that the page shows of a job, worked out from its table and its entries.
import { amend, readMeasured, Study, type TableProblem } from "@matroidal/io";
import type { Area, GuaranteedQuery } from "@matroidal/solver";
import { type Entry, entryKey, type Job } from "./job.js";

export type Field = "area" | "cost" | "value";

/** An entry that does not count, and why. */
export interface Refusal {
  readonly row: number;
  readonly field: Field;
  readonly reason: string;
  /** Whether it is a readable value that is outside its range. */
  readonly canAccept: boolean;
}

export interface View {
  readonly study: Study;
  /** Without the simulated values, which never reach a download. */
  readonly real: Study;
  readonly refusals: readonly Refusal[];
  /** How many rows have a typed weight or cost in place of the file's. */
  readonly amended: number;
  /** Whether a value or a mark is on a row that the options have merged into another. */
  readonly hasStrayEntries: boolean;
  keyOf(row: number): string;
  entryOf(row: number): Entry;
}

const matters = ({ area, value, fixed }: Entry): boolean => Boolean(area || value || fixed);

export function viewOf(job: Job, given: TableProblem): View {
  const places = new Study(given);
  const keyOf = (row: number): string => entryKey(job, places.placeOf(row));
  const entryOf = (row: number): Entry => job.entries[keyOf(row)] ?? {};
  const refusals: Refusal[] = [];
  const attempt = <T>(read: () => T, refusal?: () => Omit<Refusal, "reason">): T | undefined => {
    try {
      return read();
    } catch (error) {
      if (refusal) refusals.push({ ...refusal(), reason: (error as Error).message });
      return undefined;
    }
  };

  let table = given;
  let [amended, counted] = [0, 0];
  const [measured, simulated] = [new Map<number, number | Area>(), new Map<number, number | Area>()];
  for (const row of given.matroid.elements) {
    const entry = entryOf(row);
    amended += Number(Boolean(entry.area || entry.cost));
    counted += Number(matters(entry));
    for (const field of ["area", "cost"] as const) {
      const text = entry[field];
      if (text)
        table =
          attempt(
            () => amend(table, row, field, text),
            () => ({ row, field, canAccept: false }),
          ) ?? table;
    }
    const text = entry.value || entry.simulated;
    if (!text) continue;
    const read = (acceptOutside?: boolean) => (): number | Area =>
      readMeasured(table, row, text, { acceptOutside });
    const refusal = entry.value
      ? () => ({ row, field: "value" as const, canAccept: attempt(read(true)) !== undefined })
      : undefined;
    const value = attempt(read(Boolean(entry.value) && entry.isAccepted), refusal);
    if (value !== undefined) (entry.value ? measured : simulated).set(row, value);
  }
  const real = new Study(table, measured, { acceptOutside: true });
  const study =
    simulated.size === 0
      ? real
      : new Study(table, new Map([...measured, ...simulated]), { acceptOutside: true });
  const worksheet = entryKey(job, 0).slice(0, -1);
  const entered = Object.entries(job.entries).filter(
    ([key, entry]) => key.startsWith(worksheet) && matters(entry),
  );
  return { study, real, refusals, amended, hasStrayEntries: entered.length > counted, keyOf, entryOf };
}

/** What to measure now, within a job's budget, tolerance and rounds. */
export interface Plan extends GuaranteedQuery<number> {
  readonly spent: number;
  readonly budget?: number;
  readonly tolerance?: number;
  readonly rounds: number;
  /** Why the budget or the tolerance cannot be read. It then does not count. */
  readonly error?: string;
}

export function planOf({ budget, tolerance, rounds = 1 }: Job, study: Study): Plan {
  const spent = study.costOf(study.measured.keys());
  try {
    // A share is of the plan from before any measuring, as the budget is for all of it.
    const total = budget
      ? (budget.includes("%") ? new Study(study.table) : study).readBudget(budget)
      : undefined;
    const means = { tolerance: tolerance ? study.readTolerance(tolerance) : undefined, rounds };
    const left = total === undefined ? undefined : Math.max(total - spent, 0);
    return { ...study.round({ ...means, budget: left }), ...means, budget: total, spent };
  } catch (error) {
    return { ...study.round({ rounds }), rounds, spent, error: (error as Error).message };
  }
}
