import { Inquiry, interval, minimumCostQuery, roundQuery, simulate } from "@matroidal/solver";
import { uniform } from "@matroidal/uniform";
import { expect, test } from "vitest";
import { areaShapes } from "#support/areas";
import { cases, realize } from "#support/problems";
import { forAll, range } from "#support/property";

const { mixed, pairs, twins, open } = areaShapes(5, 4);
const bare = ({ elements, isIndependent }) => ({ elements, isIndependent });

/** Half of `size` are chosen, by an oracle that counts its calls. */
function counted(size, width) {
  const tally = { calls: 0 };
  const isIndependent = (subset) => ++tally.calls > 0 && subset.length <= size / 2;
  const low = (e) => (e * 7919) % 1000;
  const area = (e) => interval(low(e), low(e) + width);
  return { tally, problem: { matroid: { elements: range(size), isIndependent }, area } };
}

test("a bare oracle's early round is that of its fast paths", () =>
  forAll(cases({ kind: "graphic", sizes: [3, 9], shapes: [mixed, pairs, twins, open] }), 40, (given) => {
    const { problem } = realize(given);
    expect(roundQuery({ ...problem, matroid: bare(problem.matroid) }, 2)).toEqual(roundQuery(problem, 2));
  }));

test.each([100, 700])(
  "with ranges %d wide, a bare oracle's round takes at most six plans' calls",
  (width) => {
    const { tally, problem } = counted(600, width);
    const plan = minimumCostQuery(problem);
    const ofPlan = tally.calls;
    const { cost } = roundQuery(problem, 3);
    expect([cost > 0, cost < plan.cost]).toEqual([true, true]);
    expect(tally.calls - ofPlan).toBeLessThanOrEqual(6 * ofPlan);
  },
);

test("an inquiry's plan asks no more than a plan, and a second early round draws nothing", () => {
  const { tally, problem } = counted(200, 100);
  const callsOf = (work) => {
    tally.calls = 0;
    work();
    return tally.calls;
  };
  const inquiry = new Inquiry(problem);
  expect(callsOf(inquiry.survey)).toBe(callsOf(() => minimumCostQuery(problem)));
  const [first, second] = [2, 3].map((rounds) => callsOf(() => inquiry.round({ rounds })));
  expect(second).toBeLessThan(first / 5);
});

test("a simulation draws less where a pass takes more work", () => {
  const drawsAt = (work) => {
    const { fastPaths, ...rest } = uniform(range(20), 5);
    const dear = { partners: (order) => fastPaths.partners(order), passWork: () => work };
    const matroid = { ...bare(rest), fastPaths: dear };
    return simulate(new Inquiry({ matroid, area: (e) => interval(e, e + 30) }), [{ query: [0] }]).draws;
  };
  expect([100, 149_000, 1e9].map(drawsAt)).toEqual([40, 10, 1]);
});
