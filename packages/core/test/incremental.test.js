import { incrementalMatroid, rank } from "@matroidal/core";
import * as solver from "@matroidal/solver";
import { transversal } from "@matroidal/transversal";
import { expect, test } from "vitest";
import { range, thrownBy } from "#support/property";

/** Jobs of a day each, done by their deadlines. All its sets share their variables, which must do no harm. */
function jobs(deadlines, onAdd = () => {}) {
  let busy, days;
  return incrementalMatroid(range(deadlines.length), () => {
    [busy, days] = [new Uint8Array(deadlines.length), []];
    return {
      add(job) {
        onAdd(job);
        const day = busy.lastIndexOf(0, deadlines[job]);
        if (day >= 0) busy[days[days.push(day) - 1]] = 1;
        return day >= 0;
      },
      undo() {
        busy[days.pop()] = 0;
      },
    };
  });
}

const lowOf = (job) => 1 + ((job * 7919) % 1000);
const area = (job) => solver.interval(lowOf(job), lowOf(job) * (1 + (job % 30) / 100));

test("on 5,000 elements of rank 2,500, a plan takes at most 130,000 adds, and explaining one no more", () => {
  let adds = 0;
  const matroid = jobs(
    range(5000).map((job) => (job * 611) % 2500),
    () => adds++,
  );
  const addsOf = (call) => {
    adds = 0;
    call({ matroid, area });
    return adds;
  };
  const forPlan = addsOf(solver.minimumCostQuery);
  expect([rank(matroid), forPlan <= 130_000]).toEqual([2500, true]);
  expect(addsOf((problem) => solver.explain(problem, 17))).toBeLessThan(forPlan);
});

test("it agrees with the same rule as a transversal matroid, also after the rule has thrown", () => {
  const deadlines = range(120).map((job) => (job * 37) % 45);
  let countdown = 700;
  const matroid = jobs(deadlines, () => {
    if (--countdown === 0) throw new Error("interrupted");
  });
  const pairs = (job) => solver.oneOf(area(job).low, area(job).high + 150);
  const answers = (on) => {
    const problem = { matroid: on, area: pairs };
    const claims = new Map(solver.drawWeights(problem, 1).entries());
    return [
      solver.minimumCostQuery(problem),
      on.isIndependent([1, 2]),
      solver.auditQuery(problem, claims),
      solver.budgetedQuery(problem, 9),
    ];
  };
  expect(thrownBy(() => answers(matroid)).message).toBe("interrupted");
  expect(answers(matroid)).toEqual(answers(transversal(range(120), (job) => range(deadlines[job] + 1))));
});

test.each([
  [undefined, /start must be a function/],
  [() => ({ add: () => true }), /start must return \{ add, undo \}/],
  [() => ({ add: () => 1, undo() {} }), /Element 0: add must return a boolean/],
])("a wrong start is named", (start, message) => {
  expect(thrownBy(() => rank(incrementalMatroid([0], start))).message).toMatch(message);
});
