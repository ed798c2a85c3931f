// A job: a table, its settings, its limits, its values and its rounds. Entries and limits are kept as they
// were typed, so nothing is lost for being unreadable.
import type { MEANS } from "@matroidal/advice/internal";
import type { Note, Settings } from "@matroidal/io";

export const PAGE_ROWS = 100;
export const READING_SEPARATOR = "&";

export type Field = "area" | "cost" | "value";
export type LimitName = keyof typeof MEANS;
export type Changes = readonly (readonly [key: string, Entry])[];

/** A file whose bytes the store has under `key`, which ends in their digest. */
export interface StoredFile {
  readonly key: string;
  readonly name: string;
}

/** What was entered for one row. */
export interface Entry {
  readonly area?: string;
  readonly cost?: string;
  readonly value?: string;
  /** Whether `value` counts although it is outside its range. */
  readonly isAccepted?: boolean;
  /** A made-up value, which a real one replaces. */
  readonly simulated?: string;
  readonly fixed?: "require" | "forbid";
  /** If the open round measures the row: its place on the sheet, and how many readings it has by the end. */
  readonly asked?: { readonly step: number; readonly readings: number };
  /** Noted when the file is replaced: the cells that identify the row in other versions, and its fee. */
  readonly origin?: { readonly cells: Readonly<Record<string, string>>; readonly fee: number };
  /** Whether the user has agreed to go on without it, as long as the table lacks its row. */
  readonly isSetAside?: boolean;
}

export interface Job {
  readonly key: string;
  /** The table's current version. */
  readonly file: StoredFile;
  /** What the earlier versions were called. Their sheets still fit. */
  readonly earlierNames?: readonly string[];
  readonly openedAt?: number;
  readonly settings: Settings;
  /** Whether the columns of names and fees that are found count without being chosen. */
  readonly usesFound?: boolean;
  readonly history?: StoredFile;
  /** The budget is for all measuring, what is done included. The rounds are those left, with the open one. */
  readonly limits: Readonly<Partial<Record<LimitName, string>>>;
  /** By `entryKey`. */
  readonly entries: Readonly<Record<string, Entry>>;
  /** Those that its sheets raised, until the user has checked them. */
  readonly doubts?: readonly Note[];
}

export function storedFile(name: string, bytes: Uint8Array): StoredFile {
  let digest = 0x811c9dc5;
  for (let at = 0; at < bytes.length; at++) digest = Math.imul(digest ^ bytes[at], 0x01000193);
  return { key: `${name}/${bytes.length}/${digest >>> 0}`, name };
}

export const versionOf = ({ key }: StoredFile): string => key.slice(key.lastIndexOf("/") + 1);

/** The place in a file where an entry was made. No setting changes that. */
export function entryKey(file: StoredFile, worksheet: string, place: number | string): string {
  return `${versionOf(file)}/${worksheet}#${place}`;
}

export function readingsIn({ value }: Entry = {}): string[] {
  return value ? value.split(READING_SEPARATOR).map((reading) => reading.trim()) : [];
}

export const isAwaited = (entry: Entry = {}): boolean =>
  readingsIn(entry).length < (entry.asked?.readings ?? 0);

export function withEntries(job: Job, changes: Changes): Job {
  const entries = { ...job.entries };
  for (const [key, change] of changes) entries[key] = { ...entries[key], ...change };
  return { ...job, entries };
}

/** `job` with the same `change` to every entry that it has. */
export function withEveryEntry(job: Job, change: Entry): Job {
  return withEntries(
    job,
    Object.keys(job.entries).map((key) => [key, change]),
  );
}

/** `job` with a round open that takes one reading for each of `keys`. */
export function withRound(job: Job, keys: readonly string[]): Job {
  const wanted = new Map<string, number>();
  for (const key of keys) wanted.set(key, (wanted.get(key) ?? readingsIn(job.entries[key]).length) + 1);
  return withEntries(
    withEveryEntry(job, { asked: undefined }),
    Array.from(wanted, ([key, readings], index) => [key, { asked: { step: index + 1, readings } }]),
  );
}

export function withRoundEnded(job: Job): Job {
  const rounds = Number(job.limits.rounds);
  const limits = rounds > 1 ? { ...job.limits, rounds: String(rounds - 1) } : job.limits;
  return { ...withEveryEntry(job, { asked: undefined }), limits };
}

/**
 * `job` with values that were typed or loaded. A round ends with the last value that it asks for. If no sheet
 * has opened one, the first new value does, for the `plan` that was on screen.
 */
export function withValues(job: Job, changes: Changes, plan: readonly string[]): Job {
  const askedOf = ({ entries }: Job): Entry[] => Object.values(entries).filter(({ asked }) => asked);
  const isNew = changes.some(
    ([key, entry]) => readingsIn(entry).length > readingsIn(job.entries[key]).length,
  );
  const opens = isNew && Number(job.limits.rounds) > 1 && askedOf(job).length === 0;
  const after = withEntries(opens ? withRound(job, plan) : job, changes);
  const asked = askedOf(after);
  return isNew && asked.length > 0 && !asked.some(isAwaited) ? withRoundEnded(after) : after;
}

/** `now` without the step from `before` to `after`. Whatever has been changed again since then stays. */
export function undone<Value>(now: Value, before: Value, after: Value): Value {
  if (before === after) return now;
  if (JSON.stringify(now) === JSON.stringify(after)) return before;
  if (now?.constructor !== Object || after?.constructor !== Object) return now;
  const keys = Object.keys({ ...before, ...now }) as (keyof Value)[];
  const fields = keys.map((key) => [key, undone(now[key], before?.[key], after[key])]);
  return Object.fromEntries(fields.filter(([, value]) => value !== undefined));
}
