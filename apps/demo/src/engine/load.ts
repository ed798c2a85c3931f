import {
  type Contents,
  FileError,
  type Finding,
  type OpenFile,
  readProblem,
  Study,
  type TableProblem,
} from "@matroidal/io";
import { entryKey, type Job } from "../state/job.js";

// It is no mistake in a file that it does not say this.
const HOW_MANY = "The file is read, but cannot say how many of its rows are to be chosen.";

/** Something to tell the user, with what would settle it. */
export type Remark = Pick<Finding, "text" | "remedies">;

/** A job's file as its options read it: a table, or else the reasons why not. */
export interface Loaded {
  readonly contents?: Contents;
  readonly table?: TableProblem;
  readonly faults: readonly Remark[];
}

export function faultsOf(error: unknown): Remark[] {
  const { faults, message } = error as Partial<FileError> & Error;
  if (!faults) return [{ text: message, remedies: [] }];
  return faults.map(({ code, text = message, remedies = [] }) => ({
    text: code === "no-rule" ? HOW_MANY : text,
    remedies,
  }));
}

export async function load(job: Job, file: OpenFile): Promise<Loaded> {
  // A column is chosen before its text is typed, and until then it marks nothing.
  const [byRequired, byForbidden] = [job.options.require, job.options.forbid].map((matches = []) =>
    matches.filter(([, text]) => text.trim() !== ""),
  );
  const options = { ...job.options, require: byRequired, forbid: byForbidden, name: job.name };
  let plain: TableProblem | undefined;
  try {
    plain = await readProblem(file, options);
    // Rows are marked by their place, and only the table knows their ids.
    const study = new Study(plain);
    const [require, forbid] = (["require", "forbid"] as const).map((mark) =>
      study.table.matroid.elements
        .filter((row) => job.entries[entryKey(job, study.placeOf(row))]?.fixed === mark)
        .map((row) => ["id", study.table.idOf(row)] as const),
    );
    const all = { require: [...byRequired, ...require], forbid: [...byForbidden, ...forbid] };
    const table =
      require.length + forbid.length === 0 ? plain : await readProblem(file, { ...options, ...all });
    return { contents: plain.contents, table, faults: [] };
  } catch (error) {
    // With only the marks at fault, the rows must stay on screen for the marks to be changed.
    const contents = plain?.contents ?? (error instanceof FileError ? error.contents : undefined);
    return { contents, table: plain, faults: faultsOf(error) };
  }
}
