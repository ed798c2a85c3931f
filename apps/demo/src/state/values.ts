// Values that arrive many at once: from a sheet, or simulated.
import { formatNumber, formatWeight, readMeasurements } from "@matroidal/io";
import { drawWeights } from "@matroidal/solver";
import { type Entry, type Job, withEntries, withEveryEntry } from "./job.js";
import type { View } from "./view.js";

/** `job` with a sheet's values, and what to say of them. One outside its range is refused in its row. */
export async function withSheet(
  job: Job,
  view: View,
  name: string,
  bytes: Uint8Array,
): Promise<{ job: Job; notes: string[] }> {
  const { table } = view.real;
  const { decimal, encoding } = job.options;
  const { measured, notes } = await readMeasurements(bytes, table, {
    name,
    decimal,
    encoding,
    acceptOutside: true,
  });
  const texts = [...measured].map(([row, value]) => ({ row, text: formatWeight(table, value) }));
  const textOf = (row: number): string | undefined => {
    const value = view.real.measured.get(row);
    return value === undefined ? view.entryOf(row).value : formatWeight(table, value);
  };
  const changed = texts.filter(({ row, text }) => textOf(row) !== text);
  const replaced = changed
    .filter(({ row }) => textOf(row))
    .map(({ row }) => `${table.idOf(row)} was ${textOf(row)}`);
  const { rounds = 1 } = job;
  const endsRound = rounds > 1 && changed.length > replaced.length;
  return {
    job: withEntries(
      { ...withoutSimulated(job), rounds: endsRound ? rounds - 1 : rounds },
      changed.map(({ row, text }) => [view.keyOf(row), { value: text, isAccepted: false }]),
    ),
    notes: [
      `Read ${formatNumber(measured.size)} ${measured.size === 1 ? "value" : "values"} from ${name} into ${job.name}.`,
      ...(replaced.length > 0
        ? [`It replaces ${formatNumber(replaced.length)} of yours: ${replaced.slice(0, 10).join(", ")}.`]
        : []),
      ...(endsRound ? [`That ends a round, and leaves ${rounds - 1}.`] : []),
      ...notes.filter((note) => !note.includes("accepted what is outside")),
    ],
  };
}

/** `job` with made-up values for `rows`, of few digits where their areas have such weights. */
export function withSimulated(job: Job, { study: { table }, keyOf }: View, rows: readonly number[]): Job {
  const weights = drawWeights(table, Math.random() * 2 ** 31);
  const entryFor = (row: number): Entry => {
    const rounded = [3, 6, 12].map((digits) => Number(weights[row].toPrecision(digits)));
    return {
      simulated: formatWeight(table, rounded.find((value) => table.area(row).has(value)) ?? weights[row]),
    };
  };
  return withEntries(
    job,
    rows.map((row) => [keyOf(row), entryFor(row)]),
  );
}

export function withoutSimulated(job: Job): Job {
  return withEveryEntry(job, { simulated: undefined });
}
