import { describe, elementError } from "@matroidal/core/toolkit";

export type Scalar = number | bigint;

/** An array or typed array of finite numbers. Integers past 2^53 may be bigints. */
export type Vector = ArrayLike<number | bigint>;

/** Checked copies of the elements' vectors. */
export function readVectors<E>(
  elements: readonly E[],
  vectorOf: (element: E) => Vector,
  { integersOnly }: { integersOnly: boolean },
): Scalar[][] {
  const isAllowed = integersOnly ? Number.isInteger : Number.isFinite;
  let length: number | undefined;
  return elements.map((element) => {
    const refusal = (problem: string): Error =>
      elementError("invalid-argument", element, `its vector ${problem}`);
    const given = vectorOf(element);
    if (typeof given !== "object" || typeof given?.length !== "number") {
      throw refusal(`must be an array of numbers, not ${describe(given)}`);
    }
    length ??= given.length;
    if (given.length !== length) {
      throw refusal(`has length ${given.length}, but that of ${describe(elements[0])} has length ${length}`);
    }
    const vector = Array.from(given);
    const bad = vector.findIndex((entry) => typeof entry !== "bigint" && !isAllowed(entry));
    if (bad < 0) return vector;
    const needed = integersOnly ? "a prime field needs an integer" : "a finite number is needed";
    throw refusal(`has ${describe(vector[bad])} at index ${bad}, where ${needed}`);
  });
}
