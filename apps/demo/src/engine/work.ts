// A job's entries, which are all text, read against its table.
import { Advisor } from "@matroidal/advice";
import { AmountFormat } from "@matroidal/advice/internal";
import { amend, type Note, noteOf, readMeasured, Study, type TableProblem } from "@matroidal/io";
import { type Entry, type Field, type Job, READING_SEPARATOR, readingsIn } from "../state/job.js";
import type { Matching } from "./entries.js";
import { faultsOf, type Remark } from "./load.js";

type Value = ReturnType<typeof readMeasured>;

/** An entry that does not count, and why. */
export interface Refusal extends Remark {
  readonly row: number;
  readonly field: Field;
}

export interface Work extends Matching {
  /** With the typed ranges and costs. */
  readonly table: TableProblem;
  readonly advisor: Advisor;
  /** Without the simulated values, which never reach a download. */
  readonly real: Advisor;
  readonly readings: ReadonlyMap<number, Value | Value[]>;
  readonly refusals: readonly Refusal[];
}

export function workOf(job: Job, given: TableProblem, { keyOf, strays }: Matching): Work {
  const { accuracy, acceptOutside: acceptsAll = false } = job.settings;
  const acceptOutside = (row: number): boolean => acceptsAll || Boolean(job.entries[keyOf(row)]?.isAccepted);
  const refusals: Refusal[] = [];
  const [readings, simulated] = [0, 1].map(() => new Map<number, Value | Value[]>());
  const edited = new Set<string>();
  const format = new AmountFormat(given);
  let table = given;

  function readValue(row: number, value: string): Value | Value[] {
    const options = { accuracy, acceptOutside: acceptOutside(row) };
    const all = readingsIn({ value }).map((one) => readMeasured(table, row, one, options));
    // It throws if they contradict each other.
    if (all.length > 1) new Study(table, new Map([[row, all]]), options);
    return all.length > 1 ? all : all[0];
  }

  for (const row of given.matroid.elements) {
    const entry = job.entries[keyOf(row)];
    if (!entry) continue;
    for (const field of ["area", "cost", "value"] as const) {
      const text = entry[field];
      if (!text) continue;
      try {
        if (field === "value") readings.set(row, readValue(row, text));
        else table = amend(table, row, field, text);
        if (field !== "value") edited.add(table.idOf(row));
      } catch (error) {
        const [fault] = faultsOf(error);
        const outside = `${table.idOf(row)}: ${text} is outside its range, ${format.range(table.area(row))}. Correct it, or else allow for ranges that miss.`;
        refusals.push({ ...fault, text: fault.code === "outside-area" ? outside : fault.text, row, field });
      }
    }
    try {
      const all = [entry.value, entry.simulated].filter(Boolean).join(READING_SEPARATOR);
      if (entry.simulated) simulated.set(row, readValue(row, all));
    } catch {
      // A made-up value that no longer fits is no loss.
    }
  }

  const setAside = strays.map((key) => job.entries[key]).filter(({ isSetAside }) => isSetAside);
  const sunk = setAside.reduce((sum, entry) => sum + readingsIn(entry).length * (entry.origin?.fee ?? 0), 0);
  const remark = (code: string, text: string): Note => noteOf(code, text, { isDoubt: false });
  const notes = [
    ...(job.doubts ?? []),
    ...(edited.size > 0
      ? [remark("edited", `typed ranges or costs replace the file's for ${[...edited].join(", ")}`)]
      : []),
    ...(sunk > 0
      ? [remark("sunk", "the money spent includes the fees of rows that the table no longer has")]
      : []),
  ];
  const consult = (all: Work["readings"], ...more: Note[]): Advisor =>
    new Advisor(table, { readings: all, accuracy, acceptOutside, sunk, notes: [...notes, ...more] });
  const leftOut = remark("simulated", "the made-up values of a simulation are left out");
  const real = simulated.size === 0 ? consult(readings) : consult(readings, leftOut);
  const advisor = simulated.size === 0 ? real : consult(new Map([...readings, ...simulated]));
  const open = strays.filter((key) => !job.entries[key].isSetAside);
  return { table, advisor, real, readings, refusals, keyOf, strays: open };
}

/** Such as "R7: £41,000". */
export function describeStray(key: string, { origin, value, area, fixed }: Entry): string {
  const name = Object.values(origin?.cells ?? {}).join(", ") || `row ${Number(key.split("#").at(-1)) + 1}`;
  return `${name}: ${value || area || (fixed === "require" ? "required" : "forbidden")}`;
}
