import { parseArea } from "@matroidal/solver";
import fc from "fast-check";
import { build, define, specOf } from "./matroids.js";
import { between, listOf } from "./property.js";

/** Descriptions of problems: a matroid of a kind, with all its areas from one of `shapes`. */
export function cases({ kind, sizes, shapes, costs = between(-1, 5) }) {
  return fc.tuple(between(...sizes), fc.constantFrom(...shapes)).chain(([size, shape]) =>
    fc.record({
      spec: specOf(kind, size),
      areas: listOf(shape, size),
      costs: listOf(costs, size),
      maximize: fc.boolean(),
      draws: listOf(between(0, 999), size),
    }),
  );
}

/** The solver's problem for a case, its matroid by definition, and one hidden true weight per element. */
export function realize({ spec, areas, costs, maximize, draws }) {
  return {
    problem: { matroid: build(spec), area: (e) => parseArea(areas[e].text), cost: (e) => costs[e], maximize },
    defined: define(spec),
    // The quarter points stand for "beyond all other weights", so none of them is ever the true one.
    truth: areas
      .map(({ values }) => values.filter((x) => x % 0.5 === 0))
      .map((values, e) => values[draws[e] % values.length]),
  };
}
