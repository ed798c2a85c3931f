/** The running moments of one row's readings, by Welford's method, so that a batch's work does not grow with them. */
export class Tally {
  count = 0;
  mean = 0;
  least = Infinity;
  most = -Infinity;
  /** The sums of the second, third and fourth powers of the readings' distances from their mean. */
  squares = 0;
  private cubes = 0;
  fourths = 0;

  add(value: number): void {
    const n = ++this.count;
    const step = (value - this.mean) / n;
    const square = step * step * n * (n - 1);
    this.fourths += step * (step * (square * (n * n - 3 * n + 3) + 6 * this.squares) - 4 * this.cubes);
    this.cubes += step * (square * (n - 2) - 3 * this.squares);
    this.squares += square;
    this.mean += step;
    this.least = Math.min(this.least, value);
    this.most = Math.max(this.most, value);
  }
}
