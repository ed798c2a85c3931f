// Repeated readings of one row as one reading, as a meta-analysis pools studies.
import { midpoint } from "@matroidal/core/toolkit";
import type { Measurement } from "../distributions/distribution.js";
import { VARIANCE } from "../distributions/logistic.js";

export interface Pooled extends Measurement {
  readonly strays: readonly Stray[];
}

/** A reading far from the others. It is left out if it stands alone, and most of the others agree. */
interface Stray {
  readonly value: number;
  readonly isLeftOut: boolean;
}

/** Two readings disagree when they are this many times their joint error apart, as 1 in 1,500 sound pairs are. */
const DISAGREEMENT = 7;
/** More far readings than this, which agree with each other, are no accident. */
const MOST_STRAYS = 2;
const NO_STRAYS: Pooled["strays"] = [];

/** Exact readings outrank rough ones. They are held against each other as if their error were the row's `scale`. */
export function pool(all: readonly Measurement[], scale: number): Pooled {
  if (all.length === 1) return { ...all[0], strays: NO_STRAYS };
  const exact = all.filter(({ error }) => error === 0);
  const sorted = (exact.length > 0 ? exact : all).toSorted((a, b) => a.value - b.value);
  const agree = (a: Measurement, b: Measurement): boolean =>
    Math.abs(a.value - b.value) <= DISAGREEMENT * Math.hypot(a.error || scale, b.error || scale);
  const middle = sorted[sorted.length >> 1];
  const hasMajority = sorted.filter((reading) => agree(reading, middle)).length > sorted.length / 2;

  const counted: Measurement[][] = [];
  const strays: Stray[] = [];
  for (const run of runsOf(sorted, agree)) {
    const isSound = run.some((reading) => agree(reading, middle)) && (hasMajority || run.length > 1);
    const isStray = !isSound && run.length <= MOST_STRAYS;
    // Two that agree may be real, as two failures among passes are.
    const isLeftOut = isStray && hasMajority && run.length === 1;
    if (isStray) strays.push(...run.map(({ value }) => ({ value, isLeftOut })));
    if (!isLeftOut) counted.push(run);
  }
  return { ...weightedMean(counted.flat()), strays };
}

/** Parts `sorted` between neighbours that do not `agree`. */
function runsOf(
  sorted: readonly Measurement[],
  agree: (a: Measurement, b: Measurement) => boolean,
): Measurement[][] {
  const runs: Measurement[][] = [];
  sorted.forEach((reading, i) => {
    if (i === 0 || !agree(reading, sorted[i - 1])) runs.push([]);
    runs[runs.length - 1].push(reading);
  });
  return runs;
}

export function middleOf(numbers: ArrayLike<number>): number {
  const sorted = Float64Array.from(numbers).sort();
  return midpoint(sorted[(sorted.length - 1) >> 1], sorted[sorted.length >> 1]);
}

/** The mean by precision. Readings that scatter beyond their errors have the excess added to each error. */
function weightedMean(readings: readonly Measurement[]): Measurement {
  if (readings.length === 1) return readings[0];
  const freedom = readings.length - 1;
  const stated = byPrecision(readings);
  const isBeyondChance = stated.scatter > stated.least * Math.sqrt(1 + 3 * Math.sqrt(2 / freedom));
  if (!isBeyondChance) return stated;
  const plain = byPrecision(readings.map(({ value }) => ({ value, error: 0 })));
  const excess = Math.sqrt(Math.max(1 - (stated.least / plain.scatter) ** 2, 0)) * plain.scatter;
  return byPrecision(readings.map(({ value, error }) => ({ value, error: Math.hypot(error, excess) })));
}

/** `scatter` is the error that the most precise reading seems to have, where `least` is what it claims. */
function byPrecision(readings: readonly Measurement[]): Measurement & { least: number; scatter: number } {
  const least = readings.reduce((error, reading) => Math.min(error, reading.error), Infinity);
  const weightOf = ({ error }: Measurement): number => (error === least ? 1 : (least / error) ** 2);
  const total = (of: (reading: Measurement) => number): number =>
    readings.reduce((sum, reading) => sum + weightOf(reading) * of(reading), 0);

  const weight = total(() => 1);
  const first = readings[0].value;
  const value = first + total((reading) => reading.value - first) / weight;
  const widest = readings.reduce((most, reading) => Math.max(most, Math.abs(reading.value - value)), 0);
  const squares = widest && total((reading) => ((reading.value - value) / widest) ** 2);
  const scatter = widest * Math.sqrt(squares / (readings.length - 1) / VARIANCE);
  return { value, error: least / Math.sqrt(weight), least, scatter };
}
