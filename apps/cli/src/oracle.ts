// A rule of the user's own: finding its module, and checking that it is a matroid.
import { execFileSync } from "node:child_process";
import { existsSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Matroid } from "@matroidal/core";
import { indexMatroid, midpoint } from "@matroidal/core/toolkit";
import type { Oracle, Readings, Row, TableProblem } from "@matroidal/io";
import { fixedAs } from "@matroidal/io/internal";
import { reasonFor } from "./errors.js";
import { readInput } from "./files.js";
import type { Terminal } from "./terminal.js";

const CHECKING_SECONDS = 0.4;
const PACKAGE_NAME = /^(?:@[\w.-]+\/)?\w[\w.-]*(?:\/[\w.-]+)*$/;

/** A module's default export, with its errors naming that module. */
export interface LoadedOracle {
  readonly oracle: Oracle;
  /** A rule that is no matroid would give a wrong answer without a word, so it gets a brief check. */
  check(table: TableProblem, readings: Readings | undefined): Promise<void>;
}

/** `name` is a file, or else a package that is installed for the user's folder. */
export async function loadOracle(terminal: Terminal, name: string): Promise<LoadedOracle> {
  const fail = (error: unknown): never => {
    throw new Error(`the oracle ${name} failed: ${reasonFor(error)}`);
  };
  const { default: makeMatroid } = await import(await urlOf(terminal, name)).catch(fail);
  if (typeof makeMatroid !== "function") {
    throw new Error(
      `the oracle ${name} needs a default export: a function from the rows to { elements, isIndependent }`,
    );
  }
  let matroid: Matroid<Row>;
  return {
    async oracle(rows) {
      const isIndependent = (subset: readonly Row[]): boolean => {
        try {
          return matroid.isIndependent(subset);
        } catch (error) {
          return fail(error);
        }
      };
      try {
        matroid = await makeMatroid(rows);
        indexMatroid(matroid);
      } catch (error) {
        fail(error);
      }
      return { elements: matroid.elements, isIndependent, fastPaths: matroid.fastPaths };
    },
    check: (table, readings) => refuseNonMatroid(matroid, bestFirst(table, readings)).catch(fail),
  };
}

async function urlOf(terminal: Terminal, name: string): Promise<string> {
  const path = resolve(terminal.cwd, name);
  const isFile = statSync(path, { throwIfNoEntry: false })?.isFile();
  if (!isFile && PACKAGE_NAME.test(name)) {
    const url = installedPackage(terminal.cwd, name);
    if (url) return url;
    if (!existsSync(path))
      throw new Error(`cannot read ${name}: there is no such file, and no such package is installed here`);
  }
  // A file that cannot be read gets the same plain message as any other input.
  await readInput(terminal, name);
  return pathToFileURL(path).href;
}

/** Node resolves an import only from the module that asks, so a second process asks from `folder`. */
function installedPackage(folder: string, name: string): string | undefined {
  const script = "try { process.stdout.write(import.meta.resolve(process.argv[1])); } catch {}";
  const url = execFileSync(process.execPath, ["--input-type=module", "--eval", script, name], {
    cwd: folder,
    encoding: "utf8",
  });
  return url.startsWith("file:") && existsSync(fileURLToPath(url)) ? url : undefined;
}

/** The ids in the order in which the greedy choice takes them, by what is known of their weights. */
function bestFirst(table: TableProblem, readings: Readings | undefined): string[] {
  const keys = table.matroid.elements.map((row) => {
    const fixed = fixedAs(table, row);
    if (fixed) return fixed === "required" ? -Infinity : Infinity;
    const known = [readings?.get(row) ?? []].flat().at(-1) ?? table.area(row);
    return (table.maximize ? -1 : 1) * (typeof known === "number" ? known : midpoint(known.low, known.high));
  });
  return table.matroid.elements.toSorted((a, b) => keys[a] - keys[b] || a - b).map(table.idOf);
}

async function refuseNonMatroid(matroid: Matroid<Row>, order: readonly string[]): Promise<void> {
  const { checkMatroid } = await import("@matroidal/testkit");
  // With ids as its elements, the counterexample comes in the user's own terms.
  const rows = new Map(Array.from(matroid.elements, (row) => [row.id, row]));
  const onIds: Matroid<string> = {
    elements: [...rows.keys()],
    isIndependent: (ids) => matroid.isIndependent(ids.map((id) => rows.get(id) as Row)),
    fastPaths: matroid.fastPaths,
  };
  const options = { seconds: CHECKING_SECONDS, order };
  const violation = checkMatroid(onIds, options);
  if (!violation) return;
  const { rule, message } = violation;
  throw new Error(rule === "fast-path" ? message : `it is not a matroid, by the ${rule} rule: ${message}`);
}
