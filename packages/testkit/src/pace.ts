import type { Fault } from "./fault.js";

export interface Pace {
  readonly trials: number;
  readonly most: number;
  readonly milliseconds: number;
}

const FIRST_REACH = 8;
// Twice the elements can take this many times as long, if each test is quadratic.
const GROWTH = 8;

/**
 * Runs up to `trials` trials within about `milliseconds`. A trial may involve `reach` elements: few at
 * first, and twice as many, up to `most`, for as long as the oracle is quick enough for that.
 */
export function paced(
  { trials, most, milliseconds }: Pace,
  attempt: (reach: number, trial: number) => Fault | undefined,
): Fault | undefined {
  const deadline = Date.now() + milliseconds;
  let reach = Math.min(FIRST_REACH, most);
  for (let trial = 0; trial < trials; ) {
    const started = Date.now();
    const fault = attempt(reach, trial);
    const [taken, left] = [Date.now() - started, deadline - Date.now()];
    if (fault || taken > left) return fault;
    if (reach < most && GROWTH * taken <= left) reach = Math.min(2 * reach, most);
    else trial++;
  }
  return undefined;
}
