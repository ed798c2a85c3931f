// Keeping to a time, whatever the oracle's speed.
import type { Breach } from "./breach.js";

const FIRST_REACH = 8;
const OUT_OF_TIME = new Error("out of time");

/** What `work` gives, or `fallback` if the time runs out during it. */
export function unlessLate<T>(work: () => T, fallback: T): T {
  try {
    return work();
  } catch (error) {
    if (error === OUT_OF_TIME) return fallback;
    throw error;
  }
}

/** Gives each kind of trial the same time. */
export class Pacer {
  private readonly milliseconds: number;
  private deadline = Infinity;

  constructor(milliseconds: number) {
    this.milliseconds = milliseconds;
  }

  /** `test`, ending the trial that calls it too late. */
  guard<T>(test: (argument: T) => boolean): (argument: T) => boolean {
    return (argument) => {
      if (Date.now() > this.deadline) throw OUT_OF_TIME;
      return test(argument);
    };
  }

  /**
   * Runs up to `trials` trials. Each has a `reach`, which is small at first, and doubles up to `most` for
   * as long as there is time for a trial that takes `growth` times as long.
   */
  run(
    { trials, most, growth }: { trials: number; most: number; growth: number },
    attempt: (reach: number, trial: number) => Breach | undefined,
  ): Breach | undefined {
    this.deadline = Date.now() + this.milliseconds;
    let reach = Math.min(FIRST_REACH, most);
    for (let trial = 0; trial < trials && Date.now() <= this.deadline; ) {
      const started = Date.now();
      const breach = unlessLate(() => attempt(reach, trial), undefined);
      if (breach) return breach;
      if (reach < most && growth * (Date.now() - started) <= this.deadline - Date.now())
        reach = Math.min(2 * reach, most);
      else trial++;
    }
    return undefined;
  }
}
