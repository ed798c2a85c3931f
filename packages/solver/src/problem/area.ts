import { MatroidalError } from "@matroidal/core";
import { describe, firstIndex } from "@matroidal/core/toolkit";

/** The non-empty set of weights that an element may have. Write your own for any other shape. */
export interface Area {
  /** The infimum, which may be `-Infinity`. */
  readonly low: number;
  /** The supremum, which may be `Infinity`. */
  readonly high: number;
  /** Whether `weight` is possible. */
  has(weight: number): boolean;
  /** Whether some possible weight lies strictly between `from` and `to`, where `from < to`. */
  meets(from: number, to: number): boolean;
  /** A promise that every weight strictly between `low` and `high` is possible. It only saves time. */
  readonly gapless?: boolean;
  /** The area as disjoint intervals, ascending, for `formatArea` and for drawing. */
  readonly pieces?: readonly Piece[];
}

/** An interval, or a single weight when `low` equals `high`. An infinite end is open. */
export interface Piece {
  readonly low: number;
  readonly high: number;
  readonly lowOpen: boolean;
  readonly highOpen: boolean;
}

/** Which ends an interval leaves out. */
export interface IntervalOptions {
  readonly lowOpen?: boolean;
  readonly highOpen?: boolean;
}

class Interval implements Area, Piece {
  // `declare` keeps the fields from starting as undefined, which would slow every later read of them.
  declare readonly low: number;
  declare readonly high: number;
  declare readonly lowOpen: boolean;
  declare readonly highOpen: boolean;

  constructor(low: number, high: number, lowOpen: boolean, highOpen: boolean) {
    this.low = low + 0;
    this.high = high + 0;
    this.lowOpen = lowOpen || low === -Infinity;
    this.highOpen = highOpen || high === Infinity;
  }

  get gapless(): boolean {
    return true;
  }

  get pieces(): readonly Piece[] {
    return [this];
  }

  has(weight: number): boolean {
    return (
      (this.lowOpen ? weight > this.low : weight >= this.low) &&
      (this.highOpen ? weight < this.high : weight <= this.high)
    );
  }

  meets(from: number, to: number): boolean {
    return this.low < to && this.high > from;
  }
}

/** Two or more disjoint intervals, ascending. */
class Gapped implements Area {
  declare readonly low: number;
  declare readonly high: number;
  declare readonly pieces: readonly Interval[];

  constructor(pieces: readonly Interval[]) {
    this.low = pieces[0].low;
    this.high = pieces[pieces.length - 1].high;
    this.pieces = pieces;
  }

  has(weight: number): boolean {
    const index = firstIndex(this.pieces.length, (i) => this.pieces[i].high >= weight);
    return index < this.pieces.length && this.pieces[index].has(weight);
  }

  meets(from: number, to: number): boolean {
    const index = firstIndex(this.pieces.length, (i) => this.pieces[i].high > from);
    return index < this.pieces.length && this.pieces[index].low < to;
  }
}

export function invalidArea(message: string): MatroidalError {
  return new MatroidalError("invalid-area", message);
}

/** What keeps `low` and `high` from being the ends of an area, if anything. */
function faultInEnds(low: number, high: number): string | undefined {
  const areNumbers = typeof low === "number" && typeof high === "number";
  // The wording is kept out of here: the optimiser would turn both numbers into text on every call.
  return areNumbers && low <= high && low < Infinity && high > -Infinity ? undefined : wordFault(low, high);
}

function wordFault(low: number, high: number): string {
  if (typeof low !== "number" || Number.isNaN(low)) return `low must be a number, not ${describe(low)}`;
  if (typeof high !== "number" || Number.isNaN(high)) return `high must be a number, not ${describe(high)}`;
  return low > high ? `low ${low} is above high ${high}` : `the area is empty, as ${low} is not a weight`;
}

/** Every weight from `low` to `high`, which may be infinite. Ends are included unless marked open. */
export function interval(low: number, high: number, options?: IntervalOptions): Area {
  const fault = faultInEnds(low, high);
  if (fault) throw invalidArea(fault);
  if (options === undefined) return new Interval(low, high, false, false);

  // A misspelt option would otherwise give a closed interval without a word.
  if (
    typeof options !== "object" ||
    Object.keys(options ?? {}).some((key) => key !== "lowOpen" && key !== "highOpen")
  ) {
    throw invalidArea(`an interval's options are lowOpen and highOpen, not ${describe(options)}`);
  }
  const [lowOpen, highOpen] = [Boolean(options?.lowOpen), Boolean(options?.highOpen)];
  if (low === high && (lowOpen || highOpen))
    throw invalidArea(`the area is empty, as ${low} is both ends and left out`);
  return new Interval(low, high, lowOpen, highOpen);
}

/** A weight that is known. */
export function exactly(weight: number): Area {
  return point(weight);
}

function point(weight: number): Interval {
  if (!Number.isFinite(weight))
    throw invalidArea(`a weight must be a finite number, not ${describe(weight)}`);
  return new Interval(weight, weight, false, false);
}

/** One of a few weights, given in any order. */
export function oneOf(...weights: number[]): Area {
  return merge(weights.map(point));
}

/** Every weight of any of `areas`. */
export function union(...areas: Area[]): Area {
  return unionOf(areas);
}

/** `union` for lists too long to spread into arguments. */
export function unionOf(areas: readonly Area[]): Area {
  checkAreas("union", areas);
  if (areas.every((area) => area.pieces)) {
    const pieces = areas.flatMap((area) => area.pieces ?? []);
    return merge(pieces.map((piece) => new Interval(piece.low, piece.high, piece.lowOpen, piece.highOpen)));
  }
  return {
    low: areas.reduce((least, area) => Math.min(least, area.low), Infinity),
    high: areas.reduce((greatest, area) => Math.max(greatest, area.high), -Infinity),
    has: (weight) => areas.some((area) => area.has(weight)),
    meets: (from, to) => areas.some((area) => area.meets(from, to)),
  };
}

const FOR_MATROIDS = {
  union: "To put matroids side by side, use directSum from @matroidal/minors",
  intersection:
    "What two matroids both allow is in general no matroid. Limits that nest are one: see @matroidal/laminar",
};

/**
 * Matroids have a union and an intersection too, so one that is given in place of an area gets its own error.
 */
export function checkAreas(operation: keyof typeof FOR_MATROIDS, areas: readonly Area[]): void {
  for (const area of areas) {
    const fault = faultInArea(area);
    if (!fault) continue;
    const isMatroid = typeof area === "object" && area !== null && "isIndependent" in area;
    throw invalidArea(
      isMatroid
        ? `${operation} is for areas of weights, and was given a matroid. ${FOR_MATROIDS[operation]}`
        : fault,
    );
  }
}

/** Why a caller's value is no area, or `undefined` if it is one. */
export function faultInArea(area: Area): string | undefined {
  if (typeof area?.has === "function" && typeof area.meets === "function")
    return faultInEnds(area.low, area.high);
  return `expected an area such as interval(1, 3), or an object with low, high, has and meets, not ${describe(area)}`;
}

/** The union of `pieces`, which it may reorder. */
function merge(pieces: Interval[]): Area {
  if (pieces.length === 0) throw invalidArea("the area is empty: it needs at least one weight");
  if (pieces.every((piece, i) => i === 0 || pieces[i - 1].high < piece.low)) return fromDisjoint(pieces);

  pieces.sort((a, b) => (a.low === b.low ? Number(a.lowOpen) - Number(b.lowOpen) : a.low - b.low));
  const merged = [pieces[0]];
  for (const piece of pieces) {
    const last = merged[merged.length - 1];
    if (piece.low > last.high || (piece.low === last.high && piece.lowOpen && last.highOpen))
      merged.push(piece);
    else if (piece.high > last.high || (piece.high === last.high && !piece.highOpen)) {
      merged[merged.length - 1] = new Interval(last.low, piece.high, last.lowOpen, piece.highOpen);
    }
  }
  return fromDisjoint(merged);
}

function fromDisjoint(pieces: Interval[]): Area {
  return pieces.length === 1 ? pieces[0] : new Gapped(pieces);
}

/** The area of the negated weights, which turns a maximum into a minimum. */
export function negated(area: Area): Area {
  return {
    low: 0 - area.high,
    high: 0 - area.low,
    has: (weight) => area.has(0 - weight),
    meets: (from, to) => area.meets(0 - to, 0 - from),
  };
}
