import { graphic } from "@matroidal/graphic";
import { dual } from "@matroidal/minors";
import * as solver from "@matroidal/solver";
import { checkMatroid } from "@matroidal/testkit";
import { uniform } from "@matroidal/uniform";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { areaShapes } from "#support/areas";
import * as brute from "#support/brute-force";
import { KIND_NAMES } from "#support/matroids";
import { cases, realize } from "#support/problems";
import { forAllAsync, listOf, range, thrownBy } from "#support/property";

const { interval, measureUntilCertain } = solver;
const { mixed, pairs, twins, open } = areaShapes(5, 4);
const batches = fc.constantFrom(1, 1, 2, 3, Infinity);
const rejectionOf = (promise) =>
  promise.then(
    () => expect.unreachable("Nothing was thrown"),
    (error) => error,
  );

/** A whole run, with its requests. With `isFlaky`, every other call fails, and the run is resumed. */
async function run(problem, truth, { isFlaky, ...options }) {
  const [requests, busy] = [[], new Error("busy")];
  const measured = options.measured ?? new Map();
  let calls = 0;
  const measure = (elements) => {
    if (isFlaky && calls++ % 2 === 1) throw busy;
    requests.push(elements);
    return elements.map((e) => truth[e]);
  };
  for (;;) {
    const result = await measureUntilCertain(problem, measure, { ...options, measured }).catch((error) => {
      if (error !== busy) throw error;
    });
    if (result) return { ...result, requests, asked: requests.flat() };
  }
}

/** By the definitions: a basis of what is to be had, which cannot lose whatever the unmeasured weigh. */
function expectCertain({ basis, measured }, defined, { areas, maximize }) {
  const elements = defined.elements.filter((e) => Number.isFinite(measured.get(e) ?? 0));
  const bases = brute.basesOf({ ...defined, elements });
  const ends = areas.map((area, e) => (measured.has(e) ? [measured.get(e), measured.get(e)] : area.ends));
  expect(bases).toContainEqual(basis);
  expect(brute.regretOf(basis, bases, ends, maximize)).toBe(0);
}

describe.each(KIND_NAMES)("measuring until certain on %s matroids", (kind) => {
  const problems = cases({ kind, sizes: [0, 8], shapes: [mixed, pairs, twins, open] });

  test("ends with a certain basis, and batches cost no more than the plan", () =>
    forAllAsync(fc.tuple(problems, batches, fc.boolean()), 50, async ([description, batch, isFlaky]) => {
      const { problem, defined, truth } = realize(description);
      const result = await run(problem, truth, { batch, isFlaky });
      const { asked, requests, measured, missed } = result;
      expectCertain(result, defined, description);
      expect([[...measured], missed]).toEqual([asked.map((e) => [e, truth[e]]), []]);
      expect(requests.filter(({ length }) => length === 0 || length > batch)).toEqual([]);
      expect(defined.elements.filter((e) => problem.cost(e) < 0 && !measured.has(e))).toEqual([]);
      if (batch === 1) return;
      expect(brute.total(asked, description.costs)).toBeLessThanOrEqual(
        solver.minimumCostQuery(problem).cost,
      );
    }));

  test("stays right with values given beforehand, outside their areas, or not to be had", () => {
    const surprises = listOf(fc.constantFrom(undefined, undefined, undefined, -3, 2.5, 9, "gone"), 8);
    return forAllAsync(fc.tuple(problems, batches, surprises), 50, async ([description, batch, odd]) => {
      const { problem, defined, truth: inside } = realize(description);
      const gone = problem.maximize ? -Infinity : Infinity;
      const truth = inside.map((value, e) => (odd[e] === "gone" ? gone : (odd[e] ?? value)));
      const given = defined.elements.filter((e) => description.draws[e] > 750);
      const measured = new Map(given.map((e) => [e, truth[e]]));
      const result = await run(problem, truth, { batch, measured, acceptOutside: true });
      expectCertain(result, defined, description);
      expect([...measured.keys()]).toEqual([...given, ...result.asked]);
      const fits = (area, value) =>
        area.has(value) || (value === gone && [area.low, area.high].includes(gone));
      const missed = defined.elements.filter((e) => measured.has(e) && !fits(problem.area(e), truth[e]));
      expect(result.missed).toEqual(missed);
    });
  });

  test("keeps to a budget and a tolerance, however often it is resumed, and states the true regret", () => {
    const limits = fc.constantFrom(
      { budget: 0 },
      { budget: 4 },
      { budget: 9 },
      { tolerance: 1.5 },
      { budget: 5, tolerance: 1 },
    );
    return forAllAsync(fc.tuple(problems, batches, limits), 30, async ([description, batch, limit]) => {
      const { problem, defined, truth } = realize(description);
      const { areas, costs, maximize } = description;
      const { budget = Infinity, tolerance = 0 } = limit;
      const { basis, regret, stoppedBy, spent, measured, asked, requests } = await run(problem, truth, {
        batch,
        isFlaky: true,
        ...limit,
      });
      const ends = areas.map((area, e) => (measured.has(e) ? [truth[e], truth[e]] : area.ends));
      const bases = brute.basesOf(defined);
      expect(bases).toContainEqual(basis);
      expect([regret, spent]).toEqual([
        brute.regretOf(basis, bases, ends, maximize) + 0,
        brute.total(asked, costs),
      ]);
      expect(spent).toBeLessThanOrEqual(Math.min(budget, solver.minimumCostQuery(problem).cost));
      expect(requests.filter(({ length }) => length === 0 || length > batch)).toEqual([]);
      expect(stoppedBy).toBe(regret === 0 ? "certainty" : regret <= tolerance ? "tolerance" : "budget");
      const { core } = solver.minimumCostQuery(solver.reveal(problem, measured));
      if (stoppedBy === "budget") expect(core.filter((e) => spent + costs[e] <= budget)).toEqual([]);
    });
  });

  test("what it stored of unavailable elements can be given to reveal, Inquiry and nextQuery", () =>
    forAllAsync(problems, 30, async (description) => {
      const { problem, defined, truth: inside } = realize(description);
      const gone = problem.maximize ? -Infinity : Infinity;
      const truth = inside.map((value, e) => (description.draws[e] % 3 ? value : gone));
      const { measured, missed } = await run(problem, truth, {});
      const inquiry = new solver.Inquiry(problem, measured);
      const revealed = solver.reveal(problem, measured);
      expect([inquiry.missed, inquiry.choice().isCertain, inquiry.next().query]).toEqual([missed, true, []]);
      expect(checkMatroid(revealed.matroid, { trials: 3 })).toBeUndefined();
      for (const basis of [inquiry.choice().basis, solver.uniformlyOptimalBasis(revealed)])
        expectCertain({ basis, measured }, defined, description);

      const known = new Map();
      const next = () => solver.nextQuery(problem, known).query;
      for (let query = next(); query.length > 0; query = next())
        for (const e of query) known.set(e, truth[e]);
      const basis = solver.uniformlyOptimalBasis(solver.reveal(problem, known));
      expectCertain({ basis, measured: known }, defined, description);
    }));

  test("with a batch of 1 asks what the generator does, however often it is resumed", () =>
    forAllAsync(cases({ kind, sizes: [4, 9], shapes: [open, mixed] }), 20, async (description) => {
      const { problem, truth } = realize(description);
      const [queries, expected] = [solver.adaptiveQueries(problem), []];
      for (let step = queries.next(); !step.done; step = queries.next(truth[step.value]))
        expected.push(step.value);
      expect((await run(problem, truth, { isFlaky: true })).asked).toEqual(expected);
    }));
});

describe("on a network of roads", () => {
  const weightsOf = (count, seed) => {
    const matroid = uniform(range(count), 1);
    return [...solver.drawWeights({ matroid, area: () => interval(0, 1) }, seed).values()];
  };
  const [x, y] = [1, 2].map((seed) => weightsOf(250, seed));
  const ends = range(250).flatMap((i) => range(i).map((j) => [i, j]));
  const lines = ends.map(([i, j]) => Math.hypot(x[i] - x[j], y[i] - y[j]));
  const truth = weightsOf(ends.length, 3).map((draw, e) => lines[e] * (1.01 + 0.58 * draw ** 2));
  const matroid = graphic(range(ends.length), (e) => ends[e]);

  test.each([
    ["both bounds", 1.6, 1.12, {}],
    ["lower bounds alone", Infinity, 1.05, {}],
    ["both bounds, asked as what to leave out", 1.6, 1.12, { matroid: dual(matroid), maximize: true }],
  ])("batches of 25 come near hindsight with %s", async (_, stretch, most, turned) => {
    const problem = { matroid, area: (e) => interval(lines[e], stretch * lines[e]), ...turned };
    const hindsight = solver.auditQuery(problem, new Map(truth.entries()));
    const { basis, asked, requests } = await run(problem, truth, { batch: 25 });
    expect(basis).toEqual(hindsight.basis);
    expect(asked.length).toBeLessThanOrEqual(most * hindsight.cost);
    expect(requests.length).toBeLessThanOrEqual(1.25 * Math.ceil(asked.length / 25));
  });
});

describe("when something goes wrong", () => {
  const problem = { matroid: uniform([..."abcdef"], 2), area: () => interval(0, 9) };
  const truth = { a: 5, b: 1, c: 4, d: 2, e: 6, f: 3 };
  const honest = (elements) => elements.map((e) => truth[e]);
  const butForB = (value) => (elements) => elements.map((e) => (e === "b" ? value() : truth[e]));

  async function failure(measure, options) {
    const measured = new Map();
    const error = await rejectionOf(
      measureUntilCertain(problem, measure, { batch: 3, measured, ...options }),
    );
    return { error, measured, kept: [...measured.keys()].join("") };
  }

  test("a value outside its area is kept with its batch, and is refused until it is accepted", async () => {
    const { error, measured, kept } = await failure(butForB(() => 9.001));
    expect([error.code, error.element, kept]).toEqual(["outside-area", "b", "abc"]);
    const again = await rejectionOf(measureUntilCertain(problem, expect.unreachable, { measured }));
    expect(again.message).toBe(error.message);
    const resumed = await run(problem, truth, { batch: 3, measured, acceptOutside: true });
    expect(resumed).toMatchObject({ basis: ["d", "f"], missed: ["b"], asked: [..."def"] });
  });

  test.each([Number.NaN, undefined, null, "1", -Infinity])(
    "%s is no weight, and the rest are kept",
    async (value) => {
      const { error, kept } = await failure(
        butForB(() => value),
        { acceptOutside: true },
      );
      expect([error.code, error.element, kept]).toEqual(["invalid-argument", "b", "ac"]);
      expect(error.message).toMatch(/^Element "b": .* Infinity if it is not to be had/);
    },
  );

  test.each([[[1, 2]], [[1, 2, 3, 4]], [undefined], [5], ["123"]])(
    "%j is no answer for three",
    async (answer) => {
      const { error, kept } = await failure(() => answer);
      expect([error.code, error.cause, kept]).toEqual(["invalid-argument", answer, ""]);
      expect(error.message).toContain('Asked for ["a", "b", "c"]');
    },
  );

  test("with a promise for each element, one that fails loses no other", async () => {
    const busy = new Error("busy");
    expect(await failure(butForB(() => Promise.reject(busy)))).toMatchObject({ error: busy, kept: "ac" });
  });

  test("an abort keeps the call that is under way, and makes no other", async () => {
    const stop = new AbortController();
    const measure = async (elements) => {
      stop.abort();
      return honest(elements);
    };
    const { error, kept } = await failure(measure, { signal: stop.signal });
    expect([error, kept]).toEqual([stop.signal.reason, "abc"]);
    expect((await failure(honest, { signal: stop.signal })).kept).toBe("");
  });

  test("a slow promise holds back no other value", async () => {
    const measured = new Map();
    const slow = () => new Promise((resolve) => setTimeout(() => resolve(measured.size)));
    await measureUntilCertain(problem, butForB(slow), { batch: 6, measured });
    expect([...measured].at(-1)).toEqual(["b", 5]);
  });

  test("`measure` gets the signal, and a timeout fires although no call waits", async () => {
    const signal = AbortSignal.timeout(1);
    const busy = (elements, handed) => {
      expect(handed).toBe(signal);
      for (const until = Date.now() + 25; Date.now() < until; );
      return honest(elements);
    };
    expect((await failure(busy, { batch: 1, signal })).error.name).toBe("TimeoutError");
  });

  test("`onBatch` sees each batch before the next is asked for", async () => {
    const seen = [];
    const onBatch = async ({ measured, spent }) => seen.push([measured.size, spent]);
    await measureUntilCertain({ ...problem, cost: () => 0.1 }, honest, { batch: 3, onBatch });
    expect(seen).toEqual([
      [3, 0.3],
      [6, 0.6],
    ]);
  });

  test("a last one that may be unavailable is asked for by nextQuery, and is not certain on a spent budget", async () => {
    const unbounded = { matroid: uniform(range(2), 1), area: (e) => interval(e, Infinity) };
    expect(solver.nextQuery(unbounded, new Map([[0, Infinity]]))).toEqual({ query: [1], unavoidable: true });
    expect(await run(unbounded, [Infinity, 7], { budget: 1 })).toMatchObject({
      basis: [1],
      stoppedBy: "budget",
    });
    expect(thrownBy(() => solver.reveal(unbounded, new Map([[0, -Infinity]]))).element).toBe(0);
  });

  test("`measure` may use up its list, and answer in a typed array", async () => {
    const measure = (elements) => Float64Array.from(honest(elements.splice(0)));
    expect((await measureUntilCertain(problem, measure, { batch: 4 })).basis).toEqual(["b", "d"]);
  });

  test.each([1, 2])("the last one left is not chosen unasked, in batches of %i", async (batch) => {
    const unbounded = { matroid: uniform(range(5), 2), area: (e) => interval(e, Infinity) };
    const { basis, missed } = await run(unbounded, [Infinity, 7, Infinity, Infinity, Infinity], { batch });
    expect([basis, missed]).toEqual([[1], []]);
  });

  test.each([
    [{ batch: 0 }, "`batch`"],
    [{ batch: 2.5 }, "`batch`"],
    [{ batch: "2" }, "`batch`"],
    [{ measured: {} }, "`measured`"],
    [{ measured: new Map([["z", 1]]) }, '"z"'],
    [{ signal: new AbortController() }, "`signal`"],
    [{ acceptOutside: "no" }, "`acceptOutside`"],
    [{ budget: -1 }, "budget"],
    [{ tolerance: "5%" }, "tolerance"],
    [{ onBatch: true }, "`onBatch`"],
    [25, "`options`"],
    [new Map(), "`options`"],
  ])("the options %o are refused", async (options, named) => {
    expect((await rejectionOf(measureUntilCertain(problem, honest, options))).message).toContain(named);
  });

  test("a generator that has thrown says so each time that it is asked again", () => {
    const queries = solver.adaptiveQueries(problem);
    queries.next();
    const cause = thrownBy(() => queries.next(9.001));
    for (const _ of range(2)) {
      expect(thrownBy(() => queries.next(1))).toMatchObject({
        cause,
        message: expect.stringMatching(/has thrown/),
      });
    }
  });
});
