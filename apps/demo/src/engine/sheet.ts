// What a filled sheet changes in a job.
import { formatNumber, formatWeight, type Note, peek, readMeasurements, shellWord } from "@matroidal/io";
import { madeFor } from "@matroidal/io/internal";
import { type Changes, type Job, READING_SEPARATOR } from "../state/job.js";
import type { Work } from "./work.js";

const MOST_NAMED = 10;
/** The page settles these itself: it refuses such a value in its row, and takes a corrected fee. */
const SETTLED = ["beyond-area", "other-costs"];

export interface SheetContents {
  readonly changes: Changes;
  readonly doubts: readonly Note[];
  /** What to tell the user. */
  readonly lines: readonly string[];
}

export async function readSheet(
  job: Job,
  work: Work,
  name: string,
  bytes: Uint8Array,
): Promise<SheetContents> {
  const { table, readings: known, keyOf } = work;
  const { decimal, encoding, accuracy } = job.settings;
  const options = { name, decimal, encoding, accuracy, acceptOutside: true };
  const { readings, costs, findings } = await readMeasurements(bytes, table, options);
  const typed = (all: typeof readings, row: number): string =>
    [all.get(row) ?? []]
      .flat()
      .map((value) => formatWeight(table, value))
      .join(` ${READING_SEPARATOR} `);
  const before = (row: number): string => typed(known, row) || (job.entries[keyOf(row)]?.value ?? "");
  const changed = [...readings.keys()].filter((row) => before(row) !== typed(readings, row));
  const replaced = changed
    .filter((row) => before(row) && !typed(readings, row).startsWith(`${before(row)} ${READING_SEPARATOR}`))
    .map((row) => `${table.idOf(row)} was ${before(row)}`);
  const fees = [...costs.keys()].map(
    (row) => `${table.idOf(row)} was ${formatWeight(table, table.cost(row))}`,
  );
  const listed = (what: string, texts: readonly string[]): string[] =>
    texts.length === 0 ? [] : [`It ${what}: ${texts.slice(0, MOST_NAMED).join(", ")}.`];

  const { headers = [] } = await peek(bytes, options).catch(() => ({ headers: [] }));
  const isForEarlier = job.earlierNames?.some((old) =>
    `${madeFor(headers)?.words} `.startsWith(`${shellWord(old)} `),
  );
  const notes = findings.filter(
    ({ code }) => !SETTLED.includes(code) && !(isForEarlier && code === "other-table"),
  );
  return {
    changes: [
      ...changed.map((row) => [keyOf(row), { value: typed(readings, row), isAccepted: false }] as const),
      ...Array.from(costs, ([row, cost]) => [keyOf(row), { cost: formatWeight(table, cost) }] as const),
    ],
    doubts: notes.filter(({ isDoubt }) => isDoubt),
    lines: [
      `Read ${formatNumber(readings.size)} ${readings.size === 1 ? "value" : "values"} from ${name} into ${job.file.name}.`,
      ...listed(`replaces ${formatNumber(replaced.length)} of yours`, replaced),
      ...listed(`corrects ${fees.length === 1 ? "a fee" : `${formatNumber(fees.length)} fees`}`, fees),
      ...notes.flatMap(({ isDoubt, text }) => (isDoubt ? [] : text)),
    ],
  };
}
