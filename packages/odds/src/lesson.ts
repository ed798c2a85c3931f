// What the measured values teach about all the ranges: a shift and a stretch that the rows share.
import { firstIndex } from "@matroidal/core/toolkit";
import { logDensity } from "./shape.js";

/** One way that the ranges may be off, on the standard shape. */
export interface World {
  readonly shift: number;
  readonly stretch: number;
}

/** A reading and its error, on the standard shape of its own row. */
export interface Surprise {
  readonly z: number;
  readonly error: number;
}

export const AS_STATED: World = { shift: 0, stretch: 1 };
const GOLDEN_STEP = 0.6180339887;

export class Lesson {
  readonly mean: World = AS_STATED;
  private readonly cells: World[] = [AS_STATED];
  private readonly cumulative: number[] = [1];

  constructor(all: readonly Surprise[]) {
    if (all.length === 0) return;
    const surprises = all.filter((_, i) => i % Math.ceil(all.length / 200) === 0);
    this.cells = [];
    const fits: number[] = [];
    for (let log = -1.5; log < 5; log += 0.15)
      for (let lean = -3; lean < 3.1; lean += 0.25) {
        const stretch = Math.exp(log);
        let fit = -((log / 0.7) ** 2 + (lean / 0.6) ** 2) / 2;
        for (const { z, error } of surprises) {
          const scale = Math.hypot(stretch, error);
          fit += logDensity((z - lean * stretch) / scale) - Math.log(scale);
        }
        this.cells.push({ shift: lean * stretch, stretch });
        fits.push(fit);
      }
    const best = Math.max(...fits);
    const odds = fits.map((fit) => Math.exp(fit - best));
    const total = odds.reduce((a, b) => a + b);
    let sum = 0;
    this.cumulative = odds.map((share) => (sum += share / total));
    const mean = (key: keyof World): number =>
      this.cells.reduce((a, cell, i) => a + (cell[key] * odds[i]) / total, 0);
    this.mean = { shift: mean("shift"), stretch: mean("stretch") };
  }

  worldAt(share: number, _other: number): World {
    return this.cells[firstIndex(this.cells.length - 1, (i) => this.cumulative[i] >= share)];
  }

  /** Equally likely worlds that cover the posterior evenly. */
  worlds(count: number): World[] {
    return Array.from({ length: count }, (_, i) =>
      this.worldAt((i + 0.5) / count, (0.5 + i * GOLDEN_STEP) % 1),
    );
  }
}
