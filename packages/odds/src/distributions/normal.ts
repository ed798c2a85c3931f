// The standard normal distribution, on whose scale rows share their risks.

const ROOT_TWO_PI = Math.sqrt(2 * Math.PI);

export function normalDensity(z: number): number {
  return Math.exp((-z * z) / 2) / ROOT_TWO_PI;
}

/** The chance that Z is below `z`, by Hart's rational approximation (1968). Good to 1e-14. */
export function normalCdf(z: number): number {
  const x = Math.abs(z);
  const upper = x > 37 ? 0 : Math.exp((-x * x) / 2) * (x < 7.07 ? nearRatio(x) : farRatio(x));
  return z > 0 ? 1 - upper : upper;
}

const HART_TOP = [
  0.0352624965998911, 0.700383064443688, 6.37396220353165, 33.912866078383, 112.079291497871,
  221.213596169931, 220.206867912376,
];
const HART_BOTTOM = [
  0.0883883476483184, 1.75566716318264, 16.064177579207, 86.7807322029461, 296.564248779674, 637.333633378831,
  793.826512519948, 440.413735824752,
];

const nearRatio = (x: number): number => polynomial(HART_TOP, x) / polynomial(HART_BOTTOM, x);
const farRatio = (x: number): number =>
  1 / (ROOT_TWO_PI * (x + 1 / (x + 2 / (x + 3 / (x + 4 / (x + 0.65))))));

const CENTRE_TOP = [
  -39.69683028665376, 220.9460984245205, -275.9285104469687, 138.357751867269, -30.66479806614716,
  2.506628277459239,
];
const CENTRE_BOTTOM = [
  -54.47609879822406, 161.5858368580409, -155.6989798598866, 66.80131188771972, -13.28068155288572, 1,
];
const TAIL_TOP = [
  -0.007784894002430293, -0.3223964580411365, -2.400758277161838, -2.549732539343734, 4.374664141464968,
  2.938163982698783,
];
const TAIL_BOTTOM = [0.007784695709041462, 0.3224671290700398, 2.445134137142996, 3.754408661907416, 1];
const TAIL = 0.02425;

/** The inverse of `normalCdf` above 0 and below 1, by Acklam's rational approximation. Good to nine digits. */
export function normalQuantile(share: number): number {
  if (share > TAIL && share < 1 - TAIL) {
    const square = (share - 0.5) ** 2;
    return ((share - 0.5) * polynomial(CENTRE_TOP, square)) / polynomial(CENTRE_BOTTOM, square);
  }
  const root = Math.sqrt(-2 * Math.log(Math.min(share, 1 - share)));
  const lower = polynomial(TAIL_TOP, root) / polynomial(TAIL_BOTTOM, root);
  return share < 0.5 ? lower : -lower;
}

/** The coefficients start at the highest power. */
function polynomial(coefficients: readonly number[], x: number): number {
  let value = 0;
  for (let i = 0; i < coefficients.length; i++) value = value * x + coefficients[i];
  return value;
}
