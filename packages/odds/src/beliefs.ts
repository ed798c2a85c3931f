// What is believed of every weight, from the estimates, the readings and their lesson.
import { type Belief, Choice, Curve } from "./belief.js";
import { type Estimates, type Forecast, readForecast } from "./forecast.js";
import { Lesson, type Surprise, type World } from "./lesson.js";
import { type Readings, type RowReading, readReadings } from "./readings.js";

/** A range whose likely value is one of its ends can still miss there, by about this share of its width. */
const LEAST_SIDE = 1e-3;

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
    const { low, median, high, sets, reach } = this.estimates;
    const size = low.length;
    this.median = median;
    this.kinds = new Uint8Array(size);
    this.below = new Float64Array(size);
    this.above = new Float64Array(size);
    for (let at = 0; at < size; at++) {
      const least = LEAST_SIDE * (high[at] - low[at]);
      this.below[at] = Math.max(median[at] - low[at], least) / reach;
      this.above[at] = Math.max(high[at] - median[at], least) / reach;
      if (least === 0) this.fix(at, median[at], 0);
    }
    for (const [at, values] of sets) {
      this.kinds[at] = Kind.set;
      this.choices.set(at, new Choice(values));
    }

    const ofRanges = this.readings.filter(({ at }) => this.kinds[at] === Kind.range);
    this.lesson = new Lesson(ofRanges.map((reading) => this.surpriseOf(reading)));
    for (const reading of this.readings) this.take(reading);
    this.expected = new Float64Array(size);
    for (let at = 0; at < size; at++) this.expected[at] = this.of(at).mean;
  }

  /** The belief about one row in one world. It holds only until the next call. */
  of(at: number, world: World = this.lesson.mean): Belief {
    const kind = this.kinds[at];
    if (kind === Kind.set) return this.choices.get(at) as Choice;
    const below = this.below[at];
    const above = this.above[at];
    if (kind === Kind.fixed) return this.curve.set(this.median[at], below, above);
    const { shift, stretch } = world;
    const curve = this.curve.set(
      this.median[at] + (shift * (below + above)) / 2,
      stretch * below,
      stretch * above,
    );
    return kind === Kind.read ? curve.read(this.rough.get(at) as RowReading) : curve;
  }

  isKnown(at: number): boolean {
    return this.kinds[at] === Kind.fixed && this.below[at] === 0;
  }

  /** Whether any weight at all is possible. */
  isEndless(at: number): boolean {
    return this.kinds[at] !== Kind.set && this.below[at] > 0;
  }

  private surpriseOf({ at, value, error }: RowReading): Surprise {
    const gap = value - this.median[at];
    const scale = Math.max(gap < 0 ? this.below[at] : this.above[at], (this.below[at] + this.above[at]) / 4);
    return { z: gap / scale, error: error / scale };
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
