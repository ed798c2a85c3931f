import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Matroid } from "@matroidal/core";
import type { Oracle, Row } from "@matroidal/io";
import { reasonFor } from "./errors.js";
import { readInput } from "./files.js";

const CHECKING_MILLISECONDS = 300;

/** The default export of the module at `path`, with its errors naming that file. */
export async function loadOracle(path: string): Promise<Oracle> {
  const failure = (error: unknown): Error => new Error(`the oracle ${path} failed: ${reasonFor(error)}`);
  // A missing file gets the same plain message as any other input.
  await readInput(path);
  const { default: oracle } = await import(pathToFileURL(resolve(path)).href).catch((error) => {
    throw failure(error);
  });
  if (typeof oracle !== "function") {
    throw new Error(
      `the oracle ${path} needs a default export: a function from the rows to { elements, isIndependent }`,
    );
  }
  return async (rows) => {
    let matroid: Matroid<Row>;
    try {
      matroid = await oracle(rows);
      await refuseNonMatroid(matroid);
    } catch (error) {
      throw failure(error);
    }
    const isIndependent = (subset: readonly Row[]): boolean => {
      try {
        return matroid.isIndependent(subset);
      } catch (error) {
        throw failure(error);
      }
    };
    return { elements: matroid.elements, isIndependent, fastPaths: matroid.fastPaths };
  };
}

/** A rule that is no matroid would give a wrong plan without a word, so it gets a brief check. */
async function refuseNonMatroid(matroid: Matroid<Row>): Promise<void> {
  const { checkMatroid } = await import("@matroidal/testkit");
  const deadline = performance.now() + CHECKING_MILLISECONDS;
  const outOfTime = new Error("out of time");
  const isIndependent = (subset: readonly Row[]): boolean => {
    if (performance.now() > deadline) throw outOfTime;
    return matroid.isIndependent(subset);
  };
  try {
    const violation = checkMatroid({
      elements: matroid?.elements,
      isIndependent,
      fastPaths: matroid?.fastPaths,
    });
    if (!violation) return;
    const sets = violation.sets.map(
      (set) =>
        `{${set
          .slice(0, 12)
          .map((row) => row?.id ?? row)
          .join(", ")}${set.length > 12 ? ", …" : ""}}`,
    );
    throw new Error(`it is not a matroid: it breaks the ${violation.rule} rule on ${sets.join(" and ")}`);
  } catch (error) {
    if (error !== outOfTime) throw error;
  }
}
