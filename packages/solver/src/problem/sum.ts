/** A running total in which rounding errors do not pile up (Neumaier's method). */
export class CompensatedSum {
  private rounded = 0;
  private lost = 0;

  get value(): number {
    return this.plus(0);
  }

  /** What the total would be with one more term, and the `remainder` that rounding took from that term. */
  plus(term: number, remainder = 0): number {
    const next = this.rounded + term;
    return Number.isFinite(next)
      ? next + (this.lost + remainder + roundingError(this.rounded, term, next))
      : next;
  }

  add(term: number): void {
    const next = this.rounded + term;
    this.lost += roundingError(this.rounded, term, next);
    this.rounded = next;
  }
}

function roundingError(first: number, second: number, rounded: number): number {
  return Math.abs(first) >= Math.abs(second) ? first - rounded + second : second - rounded + first;
}

/** The `CompensatedSum` of `count` terms. */
export function sum(count: number, termAt: (index: number) => number): number {
  const total = new CompensatedSum();
  for (let i = 0; i < count; i++) total.add(termAt(i));
  return total.value;
}
