// The standard logistic distribution, from which every belief about a range is made.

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
  return Math.log1p(Math.exp(-z));
}

export function logDensity(z: number): number {
  return -Math.abs(z) - 2 * excess(Math.abs(z));
}

/** Chances that sum to 1, from their logarithms less any constant. */
export function oddsFrom(logarithms: readonly number[]): number[] {
  const best = logarithms.reduce((most, logarithm) => Math.max(most, logarithm));
  const odds = logarithms.map((logarithm) => Math.exp(logarithm - best));
  const all = odds.reduce((total, share) => total + share);
  return odds.map((share) => share / all);
}
