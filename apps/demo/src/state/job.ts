// What the page keeps of a visitor's work. It is all text, as typed: nothing is lost for being unreadable.
import type { Settings } from "@matroidal/io";

export const PAGE_ROWS = 100;
/** Stands between the repeated readings of one value. */
export const READINGS_APART = "&";

export type Field = "area" | "cost" | "value";
export type Changes = readonly (readonly [key: string, Entry])[];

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
}

export interface Job {
  /** An example's title, or a file's name with a digest of its bytes. */
  readonly key: string;
  readonly name: string;
  /** When its file was first opened, which orders the versions of one name. */
  readonly openedAt?: number;
  readonly options: Settings;
  /** By worksheet and place in the file, so that they outlast any change of options. */
  readonly entries: Readonly<Record<string, Entry>>;
  /** For all measuring, what is done included. */
  readonly budget?: string;
  readonly tolerance?: string;
  readonly rounds?: number;
  /** The entries that the last downloaded sheet asks for, in its order. The plan moves on as they are typed. */
  readonly sheet?: readonly string[];
  readonly batch?: number;
  readonly worthwhile?: boolean;
}

/** Two versions of a file are two jobs, since an entry for one need not fit the other. */
export function keyOf(name: string, bytes: Uint8Array): string {
  let digest = 0x811c9dc5;
  for (let at = 0; at < bytes.length; at++) digest = Math.imul(digest ^ bytes[at], 0x01000193);
  return `${name}/${bytes.length}/${digest >>> 0}`;
}

export function entryKey({ options }: Job, place: number): string {
  return `${options.worksheet ?? ""}#${place}`;
}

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

/** `job` without the step from `before` to `after`. What another tab has entered since then stays. */
export function undone(job: Job, before: Job, after: Job): Job {
  const text = (entry: Entry = {}): string => JSON.stringify(entry);
  const entries = { ...job.entries };
  for (const [key, entry] of Object.entries(after.entries))
    if (text(entries[key]) === text(entry)) entries[key] = before.entries[key] ?? {};
  return { ...job, entries, rounds: before.rounds };
}
