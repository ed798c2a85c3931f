// Entries that arrive many at once: from a sheet, or from an earlier version of the file.
import { formatNumber, formatWeight, readMeasurements, Study, type TableProblem } from "@matroidal/io";
import { type Changes, entryKey, type Job, READINGS_APART } from "../state/job.js";
import type { Work } from "./work.js";

const MOST_NAMED = 10;

/** A sheet's values, and what to say of them. One outside its range is refused in its row. */
export async function valuesIn(
  job: Job,
  { table, readings: known, keyOf }: Work,
  name: string,
  bytes: Uint8Array,
): Promise<{ changes: Changes; endsRound: boolean; lines: string[] }> {
  const { decimal, encoding, accuracy } = job.options;
  const options = { name, decimal, encoding, accuracy, acceptOutside: true };
  const { readings, findings } = await readMeasurements(bytes, table, options);
  const typed = (all: typeof readings, row: number): string =>
    [all.get(row) ?? []]
      .flat()
      .map((value) => formatWeight(table, value))
      .join(` ${READINGS_APART} `);
  const before = (row: number): string => typed(known, row) || (job.entries[keyOf(row)]?.value ?? "");
  const changed = [...readings.keys()].filter((row) => before(row) !== typed(readings, row));
  const replaced = changed
    .filter((row) => before(row) && !typed(readings, row).startsWith(`${before(row)} ${READINGS_APART}`))
    .map((row) => `${table.idOf(row)} was ${before(row)}`);
  const { rounds = 1 } = job;
  const endsRound = rounds > 1 && changed.length > replaced.length;
  return {
    changes: changed.map((row) => [keyOf(row), { value: typed(readings, row), isAccepted: false }]),
    endsRound,
    lines: [
      `Read ${formatNumber(readings.size)} ${readings.size === 1 ? "value" : "values"} from ${name} into ${job.name}.`,
      ...(replaced.length > 0
        ? [
            `It replaces ${formatNumber(replaced.length)} of yours: ${replaced.slice(0, MOST_NAMED).join(", ")}.`,
          ]
        : []),
      ...(endsRound ? [`That ends a round, and leaves ${rounds - 1}.`] : []),
      ...findings.flatMap(({ code, text }) => (code === "beyond-area" ? [] : text)),
    ],
  };
}

/** A corrected file is a new job, whose rows may have moved. Its ids say where the earlier entries belong. */
export function carriedOver(
  job: Job,
  table: TableProblem,
  earlier: Job,
  earlierTable: TableProblem,
): Changes {
  const [now, then] = [new Study(table), new Study(earlierTable)];
  return earlierTable.matroid.elements.flatMap((row): Changes => {
    const entry = earlier.entries[entryKey(earlier, then.placeOf(row))];
    const match = entry && table.rowOf(earlierTable.idOf(row));
    if (match === undefined) return [];
    return [[entryKey(job, now.placeOf(match)), { ...entry, simulated: undefined }]];
  });
}
