// The library's own work between two batches of `measureUntilLikely`, on made-up passes and fails.
import assert from "node:assert/strict";
import { Random } from "@matroidal/core/toolkit";
import { measureUntilLikely } from "@matroidal/odds";
import { interval } from "@matroidal/solver";
import { uniform } from "@matroidal/uniform";
import { range } from "./inputs.js";
import { median } from "./timing.js";

const [READINGS_EACH, BATCHES] = [60, 15];

/** In milliseconds. It counts the engine's helper threads, and nothing else that runs on the machine. */
function processorTime(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** With `reportsOdds`, the whole odds are worked out after every batch, as `onBatch` needs. */
async function workPerBatch(size: number, choose: number, reportsOdds: boolean): Promise<string[]> {
  const random = new Random(1);
  const rates = range(size).map(() => 1 / (1 + Math.exp(-0.7 - 0.7 * random.normal())));
  const forecast = {
    matroid: uniform(range(size), choose),
    maximize: true,
    area: () => interval(0, 1),
    coverage: 0.9,
  };
  const budget = READINGS_EACH * size;
  const options = { budget, batch: budget / BATCHES, onBatch: reportsOdds ? () => {} : undefined };
  const times: number[] = [];
  // The first run compiles the code, and only the second is timed.
  for (const _ of range(2)) {
    times.length = 0;
    let since = processorTime();
    const score = (elements: number[]): number[] => {
      times.push(processorTime() - since);
      const scores = elements.map((element) => Number(random.next() < rates[element]));
      since = processorTime();
      return scores;
    };
    const { basis, spent } = await measureUntilLikely(forecast, score, options);
    assert(basis.length === choose && spent <= budget);
  }
  return [median(times), Math.max(...times)].map((milliseconds) =>
    milliseconds.toFixed(milliseconds < 10 ? 1 : 0),
  );
}

export const REPEATS = {
  headings: ["measureUntilLikely, between batches", "Median CPU, ms", "Longest, ms"],
  rows: {
    "the best 8 of 60": () => workPerBatch(60, 8, false),
    "the same, with onBatch": () => workPerBatch(60, 8, true),
    "the best 100 of 10,000": () => workPerBatch(10_000, 100, false),
    "10,000 with onBatch": () => workPerBatch(10_000, 100, true),
  },
};
