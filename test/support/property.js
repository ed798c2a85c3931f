import fc from "fast-check";

const seed = Number(process.env.TEST_SEED ?? 2019);
// Half of the cases keep `npm test` quick. CI runs them all.
const effort = Number(process.env.TEST_EFFORT ?? 0.5);
const settings = (runs) => ({ seed, numRuns: Math.ceil(runs * effort) });

/** A seeded property. TEST_SEED picks other cases, and TEST_EFFORT multiplies their number. */
export function forAll(arbitrary, runs, check) {
  const property = fc.property(arbitrary, (value) => void check(value));
  fc.assert(property, settings(runs));
}

export function forAllAsync(arbitrary, runs, check) {
  const property = fc.asyncProperty(arbitrary, async (value) => void (await check(value)));
  return fc.assert(property, settings(runs));
}

export const range = (size) => Array.from({ length: size }, (_, i) => i);
export const listOf = (item, size) => fc.array(item, { minLength: size, maxLength: size });

/** A whole number from `min` to `max`, without fast-check's leaning to the ends. */
export const between = (min, max) => fc.noBias(fc.integer({ min, max }));

/** The error that `action` throws. */
export function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error("Nothing was thrown");
}

/** Numbers between 0 and 1, the same for the same `start`. */
export function seeded(start) {
  let state = start;
  return () => {
    state = (state + 0x9e3779b9) | 0;
    const mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    return ((Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97) >>> 0) + 0.5) / 2 ** 32;
  };
}
