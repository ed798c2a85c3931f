// Where candidates' scores come from: a file of ratings, or made-up families.
import { readFileSync } from "node:fs";
import type { Random } from "@matroidal/core/toolkit";
import Papa from "papaparse";

export interface Candidate {
  readonly mean: number;
  score(random: Random): number;
}

export interface Pool {
  readonly name: string;
  /** The ends of the scale. */
  readonly ends: readonly [number, number];
  draw(count: number, random: Random): Candidate[];
}

/** After a header, each line has a candidate's name and then its scores. A reading is one of those, at random. */
export function poolInFile(path: string): Pool {
  const [, ...lines] = Papa.parse<string[]>(readFileSync(path, "utf8"), { skipEmptyLines: true }).data;
  let [low, high] = [Infinity, -Infinity];
  const candidates = lines.map(([name, ...cells]): Candidate => {
    const scores = cells.filter((cell) => cell.trim() !== "").map(Number);
    if (scores.length === 0 || !scores.every(Number.isFinite))
      throw new Error(`${path}: "${name}" needs at least one score, and only numbers as scores`);
    for (const score of scores) [low, high] = [Math.min(low, score), Math.max(high, score)];
    return {
      mean: scores.reduce((total, score) => total + score) / scores.length,
      score: (random) => scores[Math.floor(random.next() * scores.length)],
    };
  });
  function draw(count: number, random: Random): Candidate[] {
    if (count > candidates.length)
      throw new Error(`${path} has ${candidates.length} candidates, and a job takes ${count}`);
    const rest = [...candidates];
    return Array.from({ length: count }, () => rest.splice(Math.floor(random.next() * rest.length), 1)[0]);
  }
  return { name: "ratings", ends: [low, high], draw };
}

function madeUp(name: string, high: number, make: (luck: number) => Candidate): Pool {
  return {
    name,
    ends: [0, high],
    draw: (count, random) => Array.from({ length: count }, () => make(random.normal())),
  };
}

const coin = (mean: number): Candidate => ({ mean, score: (random) => Number(random.next() < mean) });

export const MADE_UP: readonly Pool[] = [
  madeUp("pass or fail", 1, (luck) => coin(1 / (1 + Math.exp(-0.7 - 0.7 * luck)))),
  madeUp("log-normal", 100, (luck) => {
    const mean = Math.exp(0.35 * luck);
    return { mean, score: (random) => mean * Math.exp(random.normal() - 0.5) };
  }),
  madeUp("rare events", 1, (luck) => coin(Math.min(0.03 * Math.exp(0.7 * luck), 1))),
];
