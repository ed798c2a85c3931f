// Reads the jobs that were stored in format 1, where a job was tied to one version of its file.
import type { Settings } from "@matroidal/io";
import { type Entry, entryKey, isAwaited, type Job, withEntries } from "./job.js";

interface JobInFormat1 {
  /** Also that of its file. */
  readonly key: string;
  readonly name: string;
  readonly openedAt?: number;
  readonly options: Settings;
  /** By "worksheet#place". The worksheet is empty unless the user chose one. */
  readonly entries: Readonly<Record<string, Entry>>;
  /** The entries that the last downloaded sheet asked for. */
  readonly sheet?: readonly string[];
  readonly budget?: string;
  readonly tolerance?: string;
  readonly rounds?: number;
  readonly batch?: number;
  readonly worthwhile?: boolean;
}

export function fromFormat1(old: JobInFormat1): Job {
  const { key, name, openedAt, options, entries, sheet = [], budget, tolerance, rounds, batch } = old;
  const file = { key, name };
  const keyOf = (oldKey: string): string => {
    const split = oldKey.lastIndexOf("#");
    return entryKey(file, oldKey.slice(0, split), oldKey.slice(split + 1));
  };
  const limits = Object.entries({ budget, tolerance, rounds, batch, worthwhile: old.worthwhile });
  const job: Job = {
    key,
    file,
    openedAt,
    settings: options,
    limits: Object.fromEntries(limits.flatMap(([limit, value]) => (value ? [[limit, String(value)]] : []))),
    entries: Object.fromEntries(Object.entries(entries).map(([oldKey, entry]) => [keyOf(oldKey), entry])),
  };
  const inRound = withEntries(
    job,
    sheet.map((oldKey, index) => [keyOf(oldKey), { asked: { step: index + 1, readings: 1 } }]),
  );
  return Object.values(inRound.entries).some(isAwaited) ? inRound : job;
}
