// Nearly every number in a large file is like -12.5. These are read where they stand, without a copy.

const MINUS = 45;
const POINT = 46;
const ZERO = 48;
// Up to here the digits and the power of ten are both exact, so their quotient is the nearest number.
const MOST_DIGITS = 15;
const POWERS_OF_TEN = Float64Array.from({ length: MOST_DIGITS + 1 }, (_, exponent) =>
  Number(`1e${exponent}`),
);

/** The number from `start` up to `end`; NaN unless it is plain, and no 1.234 whose point could group thousands. */
export function plainNumber(text: string, start: number, end: number): number {
  const first = text.charCodeAt(start) === MINUS ? start + 1 : start;
  let digits = 0;
  let point = end;
  for (let at = first; at < end; at++) {
    const digit = text.charCodeAt(at) - ZERO;
    if (digit >= 0 && digit <= 9) digits = 10 * digits + digit;
    else if (digit === POINT - ZERO && point === end && at > first) point = at;
    else return Number.NaN;
  }
  const couldGroup = end - point === 4 && point - first <= 3 && text.charCodeAt(first) !== ZERO;
  if (first >= end || end - first > 40 || couldGroup) return Number.NaN;
  if (end - first > MOST_DIGITS) return Number(text.slice(start, end));
  return (first > start ? -digits : digits) / POWERS_OF_TEN[Math.max(end - point - 1, 0)];
}

/** The whole number after `prefix`, if the text up to `end` is that and its one usual spelling of up to nine digits; else -1. */
export function plainCount(text: string, from: number, end: number, prefix: string): number {
  for (let i = 0; i < prefix.length; i++) if (text.charCodeAt(from + i) !== prefix.charCodeAt(i)) return -1;
  const start = from + prefix.length;
  if (end <= start || end - start > 9 || (end - start > 1 && text.charCodeAt(start) === ZERO)) return -1;
  let count = 0;
  for (let at = start; at < end; at++) {
    const digit = text.charCodeAt(at) - ZERO;
    if (digit < 0 || digit > 9) return -1;
    count = 10 * count + digit;
  }
  return count;
}
