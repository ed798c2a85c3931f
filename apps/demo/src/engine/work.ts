// A job's entries, which are all text, read against its table.
import { Advisor } from "@matroidal/advice";
import { amend, noteOf, readMeasured, Study, type TableProblem } from "@matroidal/io";
import { type Entry, entryKey, type Field, type Job, READINGS_APART } from "../state/job.js";
import { faultsOf, type Remark } from "./load.js";

type Reading = ReturnType<typeof readMeasured>;

/** An entry that does not count, and why. */
export interface Refusal extends Remark {
  readonly row: number;
  readonly field: Field;
}

export interface Work {
  /** With the typed ranges and costs. */
  readonly table: TableProblem;
  readonly advisor: Advisor;
  /** Without the simulated values, which never reach a download. */
  readonly real: Advisor;
  readonly readings: ReadonlyMap<number, Reading | Reading[]>;
  readonly refusals: readonly Refusal[];
  /** Whether a value or a mark is on a row that the options have merged into another. */
  readonly hasStrayEntries: boolean;
  keyOf(row: number): string;
}

const matters = ({ area, value, fixed }: Entry): boolean => Boolean(area || value || fixed);

export function workOf(job: Job, given: TableProblem): Work {
  const places = new Study(given);
  const keyOf = (row: number): string => entryKey(job, places.placeOf(row));
  const { accuracy, acceptOutside: acceptsAll = false } = job.options;
  const refusals: Refusal[] = [];
  const [readings, simulated] = [0, 1].map(() => new Map<number, Reading | Reading[]>());
  const [accepted, edited] = [new Set<number>(), new Set<string>()];
  let [table, counted] = [given, 0];

  function take(row: number, field: Field, text: string, isAccepted: boolean): void {
    if (field !== "value") {
      table = amend(table, row, field, text);
      edited.add(table.idOf(row));
    } else {
      const options = { accuracy, acceptOutside: acceptsAll || isAccepted };
      const all = text.split(READINGS_APART).map((one) => readMeasured(table, row, one.trim(), options));
      // It throws if they contradict each other.
      if (all.length > 1) new Study(table, new Map([[row, all]]), options);
      readings.set(row, all.length > 1 ? all : all[0]);
      if (isAccepted) accepted.add(row);
    }
  }

  for (const row of given.matroid.elements) {
    const entry = job.entries[keyOf(row)];
    if (!entry) continue;
    counted += Number(matters(entry));
    for (const field of ["area", "cost", "value"] as const) {
      try {
        if (entry[field]) take(row, field, entry[field], entry.isAccepted ?? false);
      } catch (error) {
        refusals.push({ ...faultsOf(error)[0], row, field });
      }
    }
    try {
      if (entry.simulated && !entry.value) simulated.set(row, readMeasured(table, row, entry.simulated));
    } catch {
      // A made-up value that no longer fits is no loss.
    }
  }

  const acceptOutside = (row: number): boolean => acceptsAll || accepted.has(row);
  const edits = `typed ranges or costs replace the file's for ${[...edited].join(", ")}`;
  const notes = edited.size > 0 ? [noteOf("edited", edits, { isDoubt: false })] : [];
  const consult = (all: Work["readings"]): Advisor =>
    new Advisor(table, { readings: all, accuracy, acceptOutside, notes });
  const real = consult(readings);
  const advisor = simulated.size === 0 ? real : consult(new Map([...readings, ...simulated]));
  const worksheet = entryKey(job, 0).slice(0, -1);
  const entered = Object.entries(job.entries).filter(
    ([key, entry]) => key.startsWith(worksheet) && matters(entry),
  );
  return { table, advisor, real, readings, refusals, hasStrayEntries: entered.length > counted, keyOf };
}
