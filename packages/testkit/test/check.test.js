import { incrementalMatroid } from "@matroidal/core";
import { graphic } from "@matroidal/graphic";
import { checkMatroid as checkInTime } from "@matroidal/testkit";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { build, KIND_NAMES, specOf } from "#support/matroids";
import { between, forAll, range } from "#support/property";

// With a time limit, what is found would depend on the machine.
const checkMatroid = (matroid, options) => checkInTime(matroid, { seconds: Infinity, ...options });

test.each(KIND_NAMES)("%s matroids pass, fast paths included", (kind) => {
  const largest = ["bare", "incremental", "wrapped"].includes(kind) ? 10 : 40;
  const specs = between(0, largest).chain((size) => specOf(kind, size));
  forAll(specs, kind === "wrapped" ? 300 : 40, (spec) =>
    expect(checkMatroid(build(spec), { trials: 12 })).toBeUndefined(),
  );
});

describe.each([8, 60, 3000])("on %i elements", (size) => {
  const elements = range(size);
  const weight = (set) => set.reduce((sum, e) => sum + 1 + (e % 4), 0);
  const isMatching = (set) => new Set(set.flatMap((e) => [e, e + 1])).size === 2 * set.length;

  test.each([
    ["a tight knapsack", (set) => weight(set) <= 5, 3],
    ["a roomy knapsack", (set) => weight(set) <= size, size],
    ["matchings in a path", isMatching, 2],
  ])("%s breaks exchange", (_, isIndependent, mostShown) => {
    const { rule, sets } = checkMatroid({ elements, isIndependent });
    const [smaller, larger] = sets;
    expect([rule, isIndependent(smaller), isIndependent(larger)]).toEqual(["exchange", true, true]);
    expect(larger.length).toBe(smaller.length + 1);
    expect(larger.length).toBeLessThanOrEqual(mostShown);
    expect(larger.some((e) => !smaller.includes(e) && isIndependent([...smaller, e]))).toBe(false);
  });

  test.each([
    ["exactly three or none", (set) => set.length === 0 || set.length === 3],
    ["odd ones need an even one", (set) => set.length === 0 || set.some((e) => e % 2 === 0)],
  ])("%s is not closed under subsets", (_, isIndependent) => {
    const { rule, sets } = checkMatroid({ elements, isIndependent });
    expect([rule, ...sets.map(isIndependent)]).toEqual(["subsets", true, false]);
    expect(sets[0].length).toBeLessThanOrEqual(3);
  });

  test("a dependent empty set and an answer that depends on order are caught", () => {
    expect(checkMatroid({ elements, isIndependent: (set) => set.length === 1 }).rule).toBe("empty-set");
    expect(checkMatroid({ elements, isIndependent: (set) => !(set[0] > set[1]) }).rule).toBe("consistency");
  });
});

test.each([
  ["greedy", { greedy: (order) => order.slice(0, 3) }],
  ["greedy", { greedy: (order) => [...order] }],
  ["partners", { partners: (order) => order.map(() => order.length) }],
  ["components", { components: () => new Int32Array(6) }],
  [
    "condense",
    { condense: (kept) => ({ size: kept.length, fastPaths: { greedy: (order) => order.slice() } }) },
  ],
  ["screen", { screen: () => ({ taken: new Int32Array(0), rest: new Int32Array(0), fastPaths: {} }) }],
  ["minor", { minor: () => ({ greedy: (order) => order.slice() }) }],
])("a wrong %s fast path is named", (name, fastPaths) => {
  const matroid = { ...graphic(range(6), (e) => [e >> 1, (e >> 1) + 1]), fastPaths };
  expect(checkMatroid(matroid)).toMatchObject({ rule: "fast-path", message: expect.stringContaining(name) });
});

test("faults among a few scattered elements of very many are caught", () => {
  const elements = range(20_011);
  const endsOf = (e) => [(e * 7919) % elements.length, ((e * 7919) % elements.length) + 1];
  const isMatching = (set) => new Set(set.flatMap(endsOf)).size === 2 * set.length;
  const needsSeven = (set) => set.length <= 5 && (!set.includes(3) || set.includes(7));
  expect(checkMatroid({ elements, isIndependent: isMatching }).rule).toBe("exchange");
  expect(checkMatroid({ elements, isIndependent: needsSeven })).toMatchObject({
    rule: "subsets",
    sets: [[3, 7], [3]],
  });
});

describe.each([6, 40, 5000])("a growing set of %i elements", (size) => {
  // Two from each group of five, and a third of the elements in all.
  const quotas = (slip) =>
    incrementalMatroid(range(size), () => {
      const [counts, added] = [new Int32Array(size), []];
      let total = 0;
      return {
        add(e) {
          const group = Math.floor(e / 5);
          if (slip === "refusal" && counts[group] === 2) total++;
          if (counts[group] === 2 || total > size / 3) return false;
          counts[group]++;
          total++;
          return added.push(group) > 0;
        },
        undo() {
          const group = added.pop();
          if (slip !== "group") counts[group]--;
          if (slip !== "total") total--;
        },
      };
    });

  test.each([
    ["group", /^undo forgets something/],
    ["total", /^undo forgets something/],
    ["refusal", /^an add that refuses changes the set/],
  ])("that mishandles the %s is caught", (slip, message) => {
    expect(checkMatroid(quotas(slip))).toMatchObject({
      rule: "consistency",
      message: expect.stringMatching(message),
    });
  });

  test("that is right passes", () => {
    expect(checkMatroid(quotas(), { trials: 6 })).toBeUndefined();
  });
});

test.each([12, 5000])(
  "a slow oracle on %i elements gets about the time allowed, and is still caught",
  (size) => {
    let now = 0;
    const clock = vi.spyOn(Date, "now").mockImplementation(() => now);
    onTestFinished(() => clock.mockRestore());
    const slowly = (rule) => ({
      elements: range(size),
      isIndependent(set) {
        now += 2 + set.length ** 2 / 1000;
        return rule(set);
      },
    });
    expect(checkInTime(slowly((set) => set.length <= size / 2))).toBeUndefined();
    expect(now).toBeLessThan(6000);
    expect(checkInTime(slowly((set) => set.reduce((sum, e) => sum + 1 + (e % 4), 0) <= 5)).rule).toBe(
      "exchange",
    );
  },
);

test.each([
  [3, 1],
  [1000, 900],
])("an add that counts its refusals is blamed, among %i elements", (size, most) => {
  const start = () => {
    let count = 0;
    return { add: () => ++count <= most, undo: () => count-- };
  };
  expect(checkMatroid(incrementalMatroid(range(size), start)).message).toMatch(
    /^an add that refuses changes the set/,
  );
});

test("time is kept between single calls, and spent on all the elements", () => {
  let now = 0;
  const clock = vi.spyOn(Date, "now").mockImplementation(() => now);
  onTestFinished(() => clock.mockRestore());
  const taking = (milliseconds, size, rule) => ({
    elements: range(size),
    isIndependent(set) {
      now += milliseconds;
      return rule(set);
    },
  });
  expect([checkInTime(taking(200, 50, (set) => set.length <= 3)), now < 5500]).toEqual([undefined, true]);
  const lastExcludesTwo = (set) => !set.includes(11) || !(set.includes(10) || set.includes(9));
  expect(checkInTime(taking(2, 12, lastExcludesTwo)).rule).toBe("exchange");
});

describe("trials along an order", () => {
  // Twenty in all, with quotas by vendor and by region. The best rows fill both at once.
  const keepsTo = (set, groups, quota) =>
    range(groups).every((group) => set.filter((e) => e % groups === group).length <= quota);
  const isIndependent = (set) => set.length <= 20 && keepsTo(set, 7, 5) && keepsTo(set, 3, 16);
  const score = (e) => Number(e % 7 === 0) + Number(e % 3 === 0);
  const order = range(150).sort((a, b) => score(b) - score(a));

  test.each([1, 2, 3])("catch quotas that cross, with a true counterexample: seed %i", (seed) => {
    const { rule, sets } = checkMatroid({ elements: range(150), isIndependent }, { order, seed, trials: 20 });
    const [smaller, larger] = sets;
    expect([rule, isIndependent(smaller), isIndependent(larger)]).toEqual(["exchange", true, true]);
    expect(larger.length).toBeGreaterThan(smaller.length);
    expect(larger.filter((e) => !smaller.includes(e) && isIndependent([...smaller, e]))).toEqual([]);
  });

  test("pass quotas that nest, take part of the elements, and refuse others", () => {
    const nested = { elements: range(150), isIndependent: (set) => keepsTo(set, 6, 5) && keepsTo(set, 3, 8) };
    for (const given of [order, order.slice(0, 40), []])
      expect(checkMatroid(nested, { order: given, trials: 10 })).toBeUndefined();
    expect(() => checkMatroid(nested, { order: [150] })).toThrow(/150: is not in the matroid/);
  });
});
