// A sheet's header says which table and which flags it was made for. Its values count even where those differ.
import type { Say } from "../notes/findings.js";
import { quoted } from "../notes/text.js";
import type { TableProblem } from "../problem/table-problem.js";
import { type NamedSettings, SETTINGS } from "../settings/declarations.js";
import { flagName, flagsOf } from "../settings/flags.js";
import { soundsLikeIds } from "../table/headers.js";
import { madeFor } from "../table/sheet-mark.js";
import type { Table } from "../table/table.js";

const KEYS = Object.keys(SETTINGS) as (keyof NamedSettings)[];
const UNNAMED = ["-", "input", "standard input"];

/** Doubts a sheet that was made for another table or another question, or for values with an error. */
export function noteOtherOrigin(sheet: Table, problem: TableProblem, accuracy: string | undefined): void {
  const origin = madeFor(sheet.headers);
  const { reading } = problem;
  if (!origin) noteCountedIds(sheet, problem);
  if (!origin || !reading) return;
  const now = flagsOf(reading.options);
  const [dropped, added] = [onlyIn(origin.flags, now), onlyIn(now, origin.flags)];
  const named = unquoted(/^(?:"[^"]*"|'(?:[^']|'\\'')*'|\S+)/.exec(origin.words)?.[0] ?? "-");
  const isOtherTable = areOtherFiles(named, reading.name);
  const changes = (say: Say): string =>
    [
      dropped.length > 0 && `with ${inWords(dropped, say)}`,
      added.length > 0 && `without ${inWords(added, say)}`,
    ]
      .filter(Boolean)
      .join(" and ");
  if (isOtherTable) {
    sheet.report.doubt("other-table", (say) => {
      const more = changes(say) && `, and was made ${changes(say)}`;
      return `is a sheet for ${quoted(named)}, not for ${quoted(reading.name)}${more}. Its values count, so check that both files have the same candidates under the same ids`;
    });
  } else if (dropped.length + added.length > 0) {
    sheet.report.doubt(
      "other-question",
      (say) => `was made ${changes(say)}. Its values count, but this is another question`,
    );
  }
  const rough = origin.flags.filter((flag) => keyOf(flag) === "accuracy");
  if (accuracy === undefined && rough.length > 0) {
    sheet.report.doubt(
      "accuracy-dropped",
      (say) => `was made with ${inWords(rough, say)}, but its values are now taken as exact`,
      { remedies: [{ action: "give them their error", asks: "accuracy" }] },
    );
  }
}

/** Someone who writes a sheet by hand may well use the table's own names, which are not its ids. */
function noteCountedIds({ report }: Table, { reading, hasCountedIds }: TableProblem): void {
  const id = hasCountedIds && reading?.sources.unused.find(soundsLikeIds);
  if (!id) return;
  report.doubt("counted-ids", `its ids are taken as the table's row numbers, and not as its ${quoted(id)}`, {
    remedies: [{ action: `go by ${quoted(id)}`, settings: { columns: { id } } }],
  });
}

/** A table stays the same when it moves to another folder, or is saved in another format. */
function areOtherFiles(one: string, other: string): boolean {
  const stem = (path: string): string =>
    path
      .replace(/^.*[\\/]|(?:\.[a-z]\w*)?(?:\.gz)?$/gi, "")
      .normalize()
      .toLowerCase();
  return !UNNAMED.includes(one) && !UNNAMED.includes(other) && stem(one) !== stem(other);
}

/** The `flags` that change the question, and are not among the `others`. */
function onlyIn(flags: readonly string[], others: readonly string[]): string[] {
  // Releases differ in what they put in quotes.
  const bare = (flag: string): string => flag.replace(/["']/g, "");
  const isShared = (flag: string): boolean => others.map(bare).includes(bare(flag));
  return flags.filter((flag) => {
    const key = keyOf(flag);
    return !isShared(flag) && !(key && ["file", "values"].includes(SETTINGS[key].topic));
  });
}

function inWords(flags: readonly string[], say: Say): string {
  const said = flags.map((flag) => {
    const key = keyOf(flag);
    return key ? say(key, /[ =](.*)/s.exec(flag)?.[1]) : flag;
  });
  return said.join(said[0].startsWith("--") ? " " : ", ");
}

function keyOf(flag: string): keyof NamedSettings | undefined {
  return KEYS.find((key) => flagName(SETTINGS[key]) === flag.split(/[ =]/)[0]);
}

function unquoted(word: string): string {
  return /^["']/.test(word) ? word.slice(1, -1).replaceAll("'\\''", "'") : word;
}
