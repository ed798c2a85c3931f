// A job's file, read by its settings.
import {
  type Contents,
  type FileError,
  type Finding,
  type OpenFile,
  type ProblemOptions,
  peek,
  readProblem,
  type Settings,
  type TableProblem,
} from "@matroidal/io";
import { type Outline, outlineOf, SETTINGS } from "@matroidal/io/internal";
import { entryKey, type Job } from "../state/job.js";
import { matchEntries } from "./entries.js";

// It is no mistake in a file that it does not say this.
const HOW_MANY = "The file is read, but cannot say how many of its rows are to be chosen.";

/** Something to tell the user, with what would settle it. */
export type Remark = Pick<Finding, "text" | "remedies"> & { readonly code?: string };

/** A table, or else the reasons why there is none. */
export interface Loaded {
  readonly contents?: Contents;
  readonly categories?: Outline["categories"];
  readonly table?: TableProblem;
  /** Whether its worksheet is the one that is read if none is chosen. */
  readonly isDefaultWorksheet?: boolean;
  readonly faults: readonly Remark[];
}

export function faultsOf(error: unknown): Remark[] {
  const { faults, message } = error as Partial<FileError> & Error;
  if (!faults) return [{ text: message, remedies: [] }];
  return faults.map(({ code, text = message, remedies = [] }) => ({
    code,
    text: code === "no-rule" ? HOW_MANY : text,
    remedies,
  }));
}

export async function load(job: Job, file: OpenFile, history: ProblemOptions["history"]): Promise<Loaded> {
  async function read(settings: Settings): Promise<Loaded> {
    const options = { ...settings, history, name: job.file.name };
    const { found, categories } = await outlineOf(file, options);
    const isFree = ([, header]: [string, string]): boolean =>
      !Object.values(settings.columns ?? {}).includes(header);
    const columns = {
      ...Object.fromEntries(Object.entries(job.usesFound ? found : {}).filter(isFree)),
      ...settings.columns,
    };
    try {
      const table = await readProblem(file, { ...options, columns });
      return { table, contents: table.contents, categories, faults: [] };
    } catch (error) {
      return { contents: (error as FileError).contents, categories, faults: faultsOf(error) };
    }
  }

  // Earlier releases stored a column before its text was typed.
  const [require, forbid] = [job.settings.require, job.settings.forbid].map((matches = []) =>
    matches.filter(([, text]) => text.trim() !== ""),
  );
  const settings = { ...job.settings, require, forbid };
  const plain = await read(settings);
  if (!plain.table) return withWaysOut(plain, settings, read);
  const { table } = plain;
  const loaded = { ...plain, isDefaultWorksheet: await isDefaultWorksheet(job, file) };
  const { keyOf } = matchEntries(job, table, loaded);
  const marked = (mark: string): (readonly [string, string])[] =>
    table.matroid.elements.flatMap((row) =>
      job.entries[keyOf(row)]?.fixed === mark ? [["id", table.idOf(row)]] : [],
    );
  const [required, forbidden] = [marked("require"), marked("forbid")];
  if (required.length + forbidden.length === 0) return loaded;
  const fixed = await read({
    ...settings,
    require: [...require, ...required],
    forbid: [...forbid, ...forbidden],
  });
  // With only the marks at fault, the rows must stay on screen for the marks to be changed.
  return { ...loaded, table: fixed.table ?? table, faults: fixed.faults };
}

/** Only entries from earlier releases depend on it, as they do not name such a worksheet. */
async function isDefaultWorksheet({ file, settings, entries }: Job, { bytes }: OpenFile): Promise<boolean> {
  if (settings.worksheet === undefined) return true;
  if (!Object.keys(entries).some((key) => key.startsWith(entryKey(file, "", "")))) return false;
  return (await peek(bytes, { ...settings, worksheet: undefined })).worksheet === settings.worksheet;
}

/** Offers to drop the settings without which the file can be read, such as those made for its earlier version. */
async function withWaysOut(
  failed: Loaded,
  settings: Settings,
  read: (settings: Settings) => Promise<Loaded>,
): Promise<Loaded> {
  const keys = (Object.keys(settings) as (keyof Settings)[]).filter(
    (key) => settings[key] !== undefined && SETTINGS[key]?.format(settings[key] as never).length > 0,
  );
  // The fewest that will do: all are dropped, and each is put back if the file can still be read.
  const without = (dropped: typeof keys): Settings =>
    Object.fromEntries(dropped.map((key) => [key, undefined]));
  const isReadable = async (dropped: typeof keys): Promise<boolean> =>
    (await read({ ...settings, ...without(dropped) })).table !== undefined;
  for (const start of [...keys.map((key) => [key]), keys.filter((key) => key !== "choose"), keys]) {
    if (start.length === 0 || !(await isReadable(start))) continue;
    let dropped = start;
    for (const key of start.length > 1 ? start : []) {
      const fewer = dropped.filter((other) => other !== key);
      if (await isReadable(fewer)) dropped = fewer;
    }
    const names = dropped.map((key) =>
      key === "columns" ? "your choice of columns" : `“${SETTINGS[key].label}”`,
    );
    const remedies = [
      { action: `clear ${new Intl.ListFormat("en-GB").format(names)}`, settings: without(dropped) },
    ];
    return {
      ...failed,
      faults: [...failed.faults, { text: "It can be read with fewer settings.", remedies }],
    };
  }
  return failed;
}
