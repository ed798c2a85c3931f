// Small jobs cut from one file, with made-up fees for measuring.
import { type Random, range } from "@matroidal/core/toolkit";
import { graphic } from "@matroidal/graphic";
import type { Forecast } from "@matroidal/odds";
import { interval } from "@matroidal/solver";
import { uniform } from "@matroidal/uniform";
import type { PastRow } from "./records.js";

export interface Design {
  readonly jobs: number;
  /** The most rows of a job, and the most places of a network. */
  readonly rows: number;
  readonly places: number;
  /** Without it, the rows are the links of a network. */
  readonly choose: number | undefined;
  readonly settings: Pick<Forecast<number>, "coverage" | "maximize" | "floor" | "shrink" | "correlation">;
}

export interface Job {
  readonly rows: readonly PastRow[];
  readonly fees: readonly number[];
  readonly forecast: Forecast<number>;
}

/** Smaller groups make no job. */
const FEWEST_ROWS = 20;
/** A job takes at most this share of its group, so that the jobs of one group differ. */
const MOST_OF_GROUP = 0.9;
/** The deviation of a fee's logarithm. */
const FEE_SPREAD = 0.7;

export function jobsFrom(records: readonly PastRow[], design: Design, random: Random): Job[] {
  const groups = [...new Set(records.map(({ group }) => group))]
    .map((name) => records.filter(({ group }) => group === name))
    .filter((group) => group.length >= FEWEST_ROWS);
  if (groups.length === 0) throw new Error(`A job needs a group of at least ${FEWEST_ROWS} rows`);
  if (design.choose === undefined && !records[0].ends)
    throw new Error('Give --choose, or the columns "source" and "target"');
  const shuffled = sample(groups, groups.length, random);
  return Array.from({ length: design.jobs }, (_, i) => jobIn(shuffled[i % groups.length], design, random));
}

/** Rows of other groups, or where there is one group, its rows outside the job. */
export function historyFor(
  { rows }: Job,
  records: readonly PastRow[],
  count: number,
  random: Random,
): PastRow[] {
  const ofOtherGroups = records.filter(({ group }) => group !== rows[0].group);
  return sample(
    ofOtherGroups.length >= count ? ofOtherGroups : records.filter((row) => !rows.includes(row)),
    count,
    random,
  );
}

function jobIn(group: readonly PastRow[], design: Design, random: Random): Job {
  const places = new Set(
    sample([...new Set(group.flatMap(({ ends }) => ends ?? []))], design.places, random),
  );
  const within = group.filter(({ ends }) => ends?.every((place) => places.has(place)) ?? true);
  const rows = sample(within, Math.min(design.rows, Math.round(MOST_OF_GROUP * group.length)), random);
  const fees = rows.map(() => Math.exp(FEE_SPREAD * random.normal()));
  const elements = [...range(rows.length)];
  const forecast: Forecast<number> = {
    ...design.settings,
    matroid:
      design.choose === undefined
        ? graphic(elements, (row) => rows[row].ends as [string, string])
        : uniform(elements, design.choose),
    area: (row) => interval(rows[row].low, rows[row].high),
    likely: (row) => rows[row].likely,
    cost: (row) => fees[row],
  };
  return { rows, fees, forecast };
}

function sample<T>(items: readonly T[], count: number, random: Random): T[] {
  const pool = [...items];
  return Array.from({ length: Math.min(count, pool.length) }, (_, i) => {
    const other = i + Math.floor(random.next() * (pool.length - i));
    [pool[i], pool[other]] = [pool[other], pool[i]];
    return pool[i];
  });
}
