import { type Contents, peek, readProblem, Study, type TableProblem } from "@matroidal/io";
import { entryKey, type Job } from "./job.js";

/** A job's file as its options read it: a table, or else the reason why not. */
export interface Loaded {
  readonly contents?: Contents;
  readonly table?: TableProblem;
  readonly error?: string;
}

/** All of a job that its table depends on. */
export function readingOf({ key, options, entries }: Job): string {
  return JSON.stringify([
    key,
    options,
    Object.entries(entries).flatMap(([row, { fixed }]) => (fixed ? row + fixed : [])),
  ]);
}

export async function load(job: Job, bytes: Uint8Array | undefined): Promise<Loaded> {
  if (!bytes)
    return { error: `This browser no longer has ${job.name}. Open it again, and your entries will be back.` };
  // A column is chosen before its text is typed, and until then it marks nothing.
  const [byRequired, byForbidden] = [job.options.require, job.options.forbid].map((matches = []) =>
    matches.filter(([, text]) => text.trim() !== ""),
  );
  const options = { ...job.options, require: byRequired, forbid: byForbidden, name: job.name };
  const contents = await peek(bytes, options).catch(() => undefined);
  let plain: TableProblem | undefined;
  try {
    plain = await readProblem(bytes, options);
    // Rows are marked by their place, and only the table knows their ids.
    const study = new Study(plain);
    const marked = (wanted: "require" | "forbid"): (readonly [string, string])[] =>
      study.table.matroid.elements
        .filter((row) => job.entries[entryKey(job, study.placeOf(row))]?.fixed === wanted)
        .map((row) => ["id", study.table.idOf(row)] as const);
    const [require, forbid] = [marked("require"), marked("forbid")];
    if (require.length + forbid.length === 0) return { contents, table: plain };
    const all = {
      require: [...byRequired, ...require],
      forbid: [...byForbidden, ...forbid],
    };
    return { contents, table: await readProblem(bytes, { ...options, ...all }) };
  } catch (error) {
    // With only the marks at fault, the rows must stay on screen for the marks to be changed.
    return { contents, table: plain, error: (error as Error).message };
  }
}

/** Two versions of a file are two jobs, since an entry for one need not fit the other. */
export function keyOf(name: string, bytes: Uint8Array): string {
  let digest = 0x811c9dc5;
  for (const byte of bytes) digest = Math.imul(digest ^ byte, 0x01000193);
  return `${name}/${bytes.length}/${digest >>> 0}`;
}
