/** Seeded random numbers, from a counter scrambled by MurmurHash3's last step. Not for cryptography. */
export class Random {
  private counter: number;

  constructor(seed: number) {
    this.counter = scramble(seed | 0);
  }

  /** A uniform number strictly between 0 and 1. */
  next(): number {
    this.counter = (this.counter + 0x9e3779b9) | 0;
    return ((scramble(this.counter) >>> 0) + 0.5) / 2 ** 32;
  }

  /** A standard normal number, by the method of Box and Muller. */
  normal(): number {
    return Math.sqrt(-2 * Math.log(this.next())) * Math.cos(2 * Math.PI * this.next());
  }

  /** Fills `shares` with one number from each of as many equal slices of 0 to 1, in random order. */
  stratify(shares: Float64Array): Float64Array {
    for (let i = 0; i < shares.length; i++) {
      const spot = this.next() * (i + 1);
      const other = Math.floor(spot);
      shares[i] = shares[other];
      shares[other] = (i + this.next()) / shares.length;
    }
    return shares;
  }
}

function scramble(word: number): number {
  const once = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}
