import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Matroid } from "@matroidal/core";
import type { Oracle, Row } from "@matroidal/io";
import { reasonFor } from "./errors.js";
import { readInput } from "./files.js";
import type { Terminal } from "./terminal.js";

const CHECKING_SECONDS = 0.4;

/** The default export of the module at `path`, with its errors naming that file. */
export async function loadOracle(terminal: Terminal, path: string): Promise<Oracle> {
  const failure = (error: unknown): Error => new Error(`the oracle ${path} failed: ${reasonFor(error)}`);
  // A missing file gets the same plain message as any other input.
  await readInput(terminal, path);
  const { default: oracle } = await import(pathToFileURL(resolve(terminal.cwd, path)).href).catch((error) => {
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
  const violation = checkMatroid(matroid, { seconds: CHECKING_SECONDS });
  if (!violation) return;
  const sets = violation.sets.map(
    (set) =>
      `{${set
        .slice(0, 12)
        .map((row) => row?.id ?? row)
        .join(", ")}${set.length > 12 ? ", …" : ""}}`,
  );
  const [, slip] =
    /^(undo forgets something|an add that refuses changes the set):/.exec(violation.message) ?? [];
  throw new Error(
    slip
      ? `${slip}: it gives the wrong answer for ${sets[2]} after adds of ${sets[0]}`
      : `it is not a matroid: it breaks the ${violation.rule} rule on ${sets.join(" and ")}`,
  );
}
