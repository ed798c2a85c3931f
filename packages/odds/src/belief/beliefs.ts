// What is believed of every weight, from the estimates, the readings and their lesson.
import { type Belief, Choice, Curve } from "./belief.js";
import { type Estimates, type Forecast, readForecast } from "./forecast.js";
import type { Lesson } from "./lesson.js";
import { lessonOf, scalesOf } from "./ranges.js";
import { type Readings, type RowReading, readReadings } from "./readings.js";
import { offsetIn, type World } from "./world.js";

/** The lesson moves a `range`, also once it is roughly `read`. What is `fixed` rests on a value alone. */
const Kind = { range: 0, fixed: 1, read: 2, set: 3 } as const;

export class Beliefs<E> {
  readonly estimates: Estimates<E>;
  readonly readings: readonly RowReading[];
  readonly lesson: Lesson;
  readonly expected: Float64Array;
  private readonly kinds: Uint8Array;
  private readonly median: Float64Array;
  private readonly below: Float64Array;
  private readonly above: Float64Array;
  private readonly rough = new Map<number, RowReading>();
  private readonly choices = new Map<number, Choice>();
  private readonly curve = new Curve();

  constructor(forecast: Forecast<E>, measured?: Readings<E>) {
    this.estimates = readForecast(forecast);
    this.readings = readReadings(this.estimates, measured);
    const { median, sets } = this.estimates;
    const scales = scalesOf(this.estimates);
    this.lesson = lessonOf(this.readings, median, scales);
    this.median = median.slice();
    this.below = scales.below;
    this.above = scales.above;

    this.kinds = new Uint8Array(median.length);
    for (let at = 0; at < median.length; at++) if (this.below[at] === 0) this.kinds[at] = Kind.fixed;
    for (const [at, values] of sets) {
      this.kinds[at] = Kind.set;
      this.choices.set(at, new Choice(values));
    }
    for (const reading of this.readings) this.take(reading);
    this.expected = new Float64Array(median.length);
    for (let at = 0; at < median.length; at++) this.expected[at] = this.of(at).mean;
  }

  /** The belief about one row in one world, or over all of them. It holds only until the next call. */
  of(at: number, world?: World): Belief {
    const kind = this.kinds[at];
    if (kind === Kind.set) return this.choices.get(at) as Choice;
    if (kind === Kind.fixed) return this.curve.set(this.median[at], this.below[at], this.above[at]);
    const { mean, doubt } = this.lesson;
    if (kind === Kind.read) return this.rangeIn(at, world ?? mean, 0).read(this.rough.get(at) as RowReading);
    return world ? this.rangeIn(at, world, 0) : this.rangeIn(at, mean, doubt);
  }

  isKnown(at: number): boolean {
    return this.kinds[at] === Kind.fixed && this.below[at] === 0;
  }

  /** Whether any weight at all is possible. */
  isEndless(at: number): boolean {
    return this.below[at] > 0;
  }

  /** What the lesson does to the unmeasured ranges on average: a shift in scales, and a stretch. */
  get correction(): { readonly shift: number; readonly stretch: number } {
    const { mean, centre } = this.lesson;
    let [count, scales, offCentre] = [0, 0, 0];
    for (let at = 0; at < this.kinds.length; at++) {
      if (this.kinds[at] !== Kind.range) continue;
      count++;
      scales += (this.below[at] + this.above[at]) / 2;
      offCentre += this.median[at] - centre;
    }
    if (count === 0) return { shift: 0, stretch: 1 };
    const scale = scales / count;
    return {
      shift: offsetIn(mean, scale, offCentre / count) / scale,
      stretch: mean.stretch + mean.floor / scale,
    };
  }

  private rangeIn(at: number, world: World, doubt: number): Curve {
    const { stretch, floor } = world;
    const median = this.median[at];
    const scale = (this.below[at] + this.above[at]) / 2;
    // The same on both sides, which leaves the mean alone.
    const added = floor + doubt * (stretch * scale + floor);
    return this.curve.set(
      median + offsetIn(world, scale, median - this.lesson.centre),
      stretch * this.below[at] + added,
      stretch * this.above[at] + added,
    );
  }

  private take(reading: RowReading): void {
    const { at, value, error, miss } = reading;
    const kind = this.kinds[at];
    // A known weight or a finite set that its reading rules out was wrong, and leaves only the reading.
    if (error === 0 || (miss !== 0 && kind !== Kind.range)) this.fix(at, value, error);
    else if (kind === Kind.set) this.choices.set(at, new Choice(this.estimates.sets.get(at) ?? [], reading));
    else if (kind === Kind.range) {
      this.kinds[at] = Kind.read;
      this.rough.set(at, reading);
    }
  }

  private fix(at: number, value: number, error: number): void {
    this.kinds[at] = Kind.fixed;
    this.median[at] = value;
    this.below[at] = error;
    this.above[at] = error;
  }
}
