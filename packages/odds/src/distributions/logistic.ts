// The standard logistic distribution, from which every range and every reading's error is made.

/** The mean of Z's positive part. */
export const HALF_MEAN = Math.LN2;
export const VARIANCE = Math.PI ** 2 / 3;

export function quantile(share: number): number {
  return Math.log(share / (1 - share));
}

/** The chance that Z is above `z`. */
export function tail(z: number): number {
  return 1 / (1 + Math.exp(z));
}

/** The mean of what Z has above `z`, which is at least 0. */
export function excess(z: number): number {
  const odds = Math.exp(-z);
  // Far out, the logarithm would change nothing but the time.
  return odds < 1e-8 ? odds : Math.log1p(odds);
}

export function logDensity(z: number): number {
  return -Math.abs(z) - 2 * excess(Math.abs(z));
}
