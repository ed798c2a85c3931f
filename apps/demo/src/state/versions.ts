// A corrected file is a new job, whose rows may have moved. Its ids say where the entries belong.
import { Study, type TableProblem } from "@matroidal/io";
import { type Entry, entryKey, type Job, withEntries } from "./job.js";

/** `job` with the limits of an `earlier` version, and the values and marks of the rows that it still has. */
export function withWorkOf(job: Job, table: TableProblem, earlier: Job, earlierTable: TableProblem): Job {
  const [now, then] = [new Study(table), new Study(earlierTable)];
  const carried = earlierTable.matroid.elements.flatMap((row): [string, Entry][] => {
    const entry = earlier.entries[entryKey(earlier, then.placeOf(row))];
    const match = entry && table.rowOf(earlierTable.idOf(row));
    if (match === undefined) return [];
    return [[entryKey(job, now.placeOf(match)), { value: entry.value, fixed: entry.fixed }]];
  });
  const { budget, tolerance, rounds } = earlier;
  return withEntries({ ...job, budget, tolerance, rounds }, carried);
}
