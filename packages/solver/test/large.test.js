// Screening and condensing only come into their own on problems too large to list.
import { graphic } from "@matroidal/graphic";
import { contraction, directSum, dual, truncation } from "@matroidal/minors";
import { partition } from "@matroidal/partition";
import * as solver from "@matroidal/solver";
import { uniform } from "@matroidal/uniform";
import fc from "fast-check";
import { expect, test } from "vitest";
import { between, forAll, listOf, range } from "#support/property";

const SIZE = 300;

/** The same matroid with partners alone, from which the solver derives all else. */
const plainly = ({ elements, isIndependent, fastPaths }) => ({
  elements,
  isIndependent,
  fastPaths: { partners: (order, side) => fastPaths.partners(order, side) },
});

const graphOf = (elements, draws, nodes) =>
  graphic(elements, (e) => [draws[e][0] % nodes, draws[e][1] % nodes]);
const MATROIDS = {
  "random graphs": (draws) => graphOf(range(SIZE), draws, 40 + (draws[0][0] % 200)),
  "chains of blocks": (draws) => graphic(range(SIZE), (e) => [e >> 1, (e >> 1) + (draws[e][0] % 3) + 1]),
  duals: (draws) => dual(contraction(graphOf(range(SIZE), draws, 200), range(20))),
  uniform: (draws) => uniform(range(SIZE), draws[0][0] % SIZE),
  partitions: (draws) =>
    partition(
      range(SIZE),
      (e) => draws[e][0] % 9,
      (group) => draws[group][1] % 35,
    ),
  truncations: (draws) => truncation(graphOf(range(SIZE), draws, 150), 110 + (draws[0][0] % 45)),
  sums: (draws) => directSum(graphOf(range(200), draws, 120), uniform(range(SIZE).slice(200), 70)),
};

const AREAS = {
  "narrow pairs under wide ones": ([, , x, kind]) =>
    solver.oneOf(kind % 4 ? (kind % 3) * 100 - x : x - 1 - (kind % 3), kind % 8 > 5 ? x + 1000 : x),
  "narrow pairs under wide triples, whose middle may be a rival": ([, , x, kind]) =>
    kind % 4 ? solver.oneOf(-1, 4 * x + 1, 1e5) : solver.oneOf(4 * x - 10, 4 * x + 10),
  "short intervals with ties": ([, , x, width]) =>
    solver.interval((x % 60) - 30, (x % 60) - 30 + (width % 4)),
  "weights that differ in their last digits": ([, , x, width]) =>
    solver.interval(1e8 + x / 20, width % 50 ? 1e8 + (x + (width % 9)) / 20 : Infinity),
};

test.each(Object.keys(MATROIDS).flatMap((matroid) => Object.keys(AREAS).map((areas) => [matroid, areas])))(
  "%s with %s give the same with every fast path as with partners alone",
  (kind, shape) => {
    forAll(
      fc.noShrink(fc.tuple(listOf(listOf(between(0, 999), 4), SIZE), fc.boolean())),
      8,
      ([draws, maximize]) => {
        const matroid = MATROIDS[kind](draws);
        const problem = { matroid, area: (e) => AREAS[shape](draws[e]), maximize };
        expect(solver.survey(problem)).toEqual(solver.survey({ ...problem, matroid: plainly(matroid) }));
      },
    );
  },
);

test("under wide pairs, the work over all cuts grows near linearly", () => {
  const workOn = (size) => {
    let work = 0;
    const counting = (paths) => ({
      greedy: (order) => paths.greedy(order),
      partners: (order, side) => paths.partners(order, side),
      components: () => paths.components(),
      minor(keep, contract) {
        work += keep.length;
        return counting(paths.minor(keep, contract));
      },
      condense(kept) {
        const { size: left, fastPaths } = paths.condense(kept);
        return { size: left, fastPaths: counting(fastPaths) };
      },
    });
    const side = Math.sqrt(size / 2);
    const grid = graphic(range(size), (e) => [e >> 1, (e >> 1) + (e % 2 ? side : 1)]);
    const area = (e) => (e % 10 ? solver.oneOf(-1 - e, size + 1 + e) : solver.oneOf(e, e + 1));
    solver.minimumCostQuery({ matroid: { ...grid, fastPaths: counting(grid.fastPaths) }, area });
    return work;
  };
  expect(workOn(7200) / workOn(1800)).toBeLessThan(6);
});
