// Made-up tables as the command reads them, each with the same problem for the library to check it by.
import type { Matroid } from "@matroidal/core";
import { linear } from "@matroidal/linear";
import { interval, minimumCostQuery, type Problem } from "@matroidal/solver";
import { GRAPHS, range, seeded, usualBounds } from "./inputs.js";
import { MILLION, network, slotLists, staffing } from "./problems.js";
import { hiddenWeights } from "./verify.js";

/** Element `e` has the id `e${e}`. */
export interface Files {
  readonly problem: Problem<number>;
  /** By name, a way to make each text: the table, its plan less one row, and a claim for each row. */
  readonly texts: Readonly<Record<string, () => string>>;
}

const csv = (head: string, rows: string[]): string => `${head}\n${rows.join("\n")}\n`;

function filesOf(
  matroid: Matroid<number>,
  head: string,
  cellsOf: (e: number) => string[],
  quote = "",
): Files {
  const { elements } = matroid;
  const exact = usualBounds(elements.length);
  const [low, high] = [exact.low, exact.high].map((ends) => ends.map((end) => Number(end.toFixed(4))));
  const cost = (e: number): number => 1 + (e % 9);
  const problem = { matroid, area: (e: number) => interval(low[e], high[e]), cost };
  const rowOf = (e: number): string =>
    [...[`e${e}`, ...cellsOf(e)].map((name) => quote + name + quote), low[e], high[e], cost(e)].join();
  const texts = {
    "table.csv": () => csv(`id,${head},low,high,cost`, elements.map(rowOf)),
    "list.csv": () =>
      csv(
        "id",
        minimumCostQuery(problem)
          .query.slice(1)
          .map((e) => `e${e}`),
      ),
    "claims.csv": () =>
      csv(
        "id,value",
        Array.from(hiddenWeights(problem, low.length), (value, e) => `e${e},${value}`),
      ),
  };
  return { problem, texts };
}

export function gridFiles(quote = ""): Files {
  const graph = GRAPHS.grid(MILLION);
  const endsOf = (edge: number): string[] => [`${graph.source[edge]}`, `${graph.target[edge]}`];
  return filesOf(network(graph).build().matroid, "source,target", endsOf, quote);
}

export function slotFiles(size: number): Files {
  const lists = slotLists(size);
  return filesOf(staffing(size).build().matroid, "slots", (e) => [`s${[...new Set(lists[e])].join("|s")}`]);
}

export function vectorFiles(): Files {
  const random = seeded(5);
  const rows = range(1000).map(() => range(100).map(() => Number((2 * random() - 1).toFixed(3))));
  return filesOf(
    linear(range(rows.length), (e) => rows[e]),
    "vector",
    (e) => [rows[e].join(" ")],
  );
}
