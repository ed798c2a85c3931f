// Sizes at which searches go deep, meet dead ends and back up, against a plain matching from the definition.
import { rank } from "@matroidal/core";
import { transversal } from "@matroidal/transversal";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { between, forAll, range } from "#support/property";

/** Gives whole numbers below a limit. */
function picker(seed) {
  let state = seed;
  return (limit) => {
    state = (state * 48271) % 2147483647;
    return Math.floor((state / 2147483647) * limit);
  };
}

const shuffled = (list, pick) =>
  list
    .map((item) => [pick(1e9), item])
    .sort(([a], [b]) => a - b)
    .map(([, item]) => item);

/** The slots of one of `size` people. */
const SHAPES = {
  "three slots each": (size, pick) => range(3).map(() => pick(size / 2)),
  "none to five, with about as many slots as people": (size, pick) =>
    range(pick(6)).map(() => pick(size * 0.8)),
  "few slots": (_, pick) => range(2).map(() => pick(5)),
  "many slots": (size, pick) => range(1 + pick(2)).map(() => pick(2 * size)),
  chains: (size, pick) => [pick(size * 0.8)].flatMap((slot) => [slot, slot + 1]),
  "dense rows": (size, pick) => range(1 + pick(size / 2)),
  "a few who fit everywhere": (size, pick) => (pick(12) === 0 ? range(size >> 1) : [pick(size / 2)]),
};

function plainGreedy(lists, order) {
  const holders = [];
  const place = (person, tried) =>
    lists[person].some((slot) => {
      if (tried[slot]) return false;
      tried[slot] = true;
      if (holders[slot] !== undefined && !place(holders[slot], tried)) return false;
      holders[slot] = person;
      return true;
    });
  return order.filter((person) => place(person, []));
}

/** Partners and components of `order` once `contracted` are, from each outsider's circuit. */
function plainAnswers(lists, order, contracted) {
  const greedy = (people) => plainGreedy(lists, [...contracted, ...people]).filter((p) => order.includes(p));
  const basis = greedy(order);
  const partners = order.map((person) => (basis.includes(person) ? order.length : -1));
  let labels = range(order.length);
  order.forEach((outsider, step) => {
    if (basis.includes(outsider)) return;
    // Put before the basis, an outsider ousts the last of its circuit; put before that one, the next.
    for (let circuit = []; ; ) {
      const rest = basis.filter((person) => !circuit.includes(person));
      const kept = greedy([...circuit, outsider, ...rest]);
      if (!kept.includes(outsider)) break;
      const member = order.indexOf(rest.find((person) => !kept.includes(person)));
      circuit = [...circuit, order[member]];
      partners[step] = Math.max(partners[step], member);
      partners[member] = Math.min(partners[member], step);
      labels = labels.map((label) => (label === labels[member] ? labels[step] : label));
    }
  });
  return { basis, partners, labels };
}

const byFirstMember = (labels) => [...labels].map((label) => labels.indexOf(label));

describe.each(Object.entries(SHAPES))("%s", (shape, slotsOf) => {
  const made = (size, seed) => {
    const pick = picker(seed);
    const lists = range(size).map(() => slotsOf(size, pick));
    return { pick, lists, matroid: transversal(range(size), (person) => lists[person]) };
  };

  test("greedy agrees with a plain matching on hundreds of people", () => {
    forAll(fc.tuple(between(100, 500), between(1e6, 1e9)), 4, ([size, seed]) => {
      const { pick, lists, matroid } = made(size, seed);
      const order = shuffled(range(size), pick);
      expect([...matroid.fastPaths.greedy(Int32Array.from(order))]).toEqual(plainGreedy(lists, order));
    });
  });

  test("a minor of a minor has the partners and components that its circuits give", () => {
    forAll(fc.tuple(between(20, 50), between(1e6, 1e9)), 6, ([size, seed]) => {
      const { pick, lists, matroid } = made(size, seed);
      const people = shuffled(range(size), pick);
      const [first, second] = [people.splice(0, pick(size / 4)), pick(size / 4)];
      const order = people.slice(second);
      const steps = Int32Array.from(range(people.length));
      const minor = matroid.fastPaths
        .minor(Int32Array.from(people), Int32Array.from(first))
        .minor(steps.subarray(second), steps.subarray(0, second));
      const expected = plainAnswers(lists, order, [...first, ...people.slice(0, second)]);
      expect([...minor.partners(steps.subarray(0, order.length))]).toEqual(expected.partners);
      expect(byFirstMember(minor.components())).toEqual(byFirstMember(expected.labels));
    });
  });

  test("a pass counts a bounded number of steps for each pair of a person and a slot", () => {
    const { lists, matroid } = made(/dense|everywhere/.test(shape) ? 500 : 20_000, 2019);
    const pairs = lists.reduce((total, list) => total + list.length, 0);
    expect(matroid.fastPaths.passWork()).toBeGreaterThan(pairs);
    expect(matroid.fastPaths.passWork()).toBeLessThan(50 * pairs);
  });
});

test("one who fits everywhere is ousted again and again, and every slot is still filled", () => {
  const size = 50_000;
  expect(rank(transversal(range(size + 1), (e) => (e === 0 ? range(size) : [e - 1])))).toBe(size);
});

test("a small assignment moves the fewest", () => {
  const lists = { p: ["a", "b"], q: ["b", "c"], r: ["d", "e"], s: ["a", "d"] };
  const slots = transversal(Object.keys(lists), (person) => lists[person]).assign(["p", "q", "r", "s"]);
  expect(Object.fromEntries(slots)).toEqual({ p: "a", q: "b", r: "e", s: "d" });
});

test("an assignment too large for that rule is still whole, or refused", () => {
  // Each newcomer fits one slot fewer than the last, so the plain searches pass their limit.
  const size = 600;
  const matroid = transversal(range(size + 1), (person) => range(Math.max(size - person, 1)));
  expect([...matroid.assign(range(size))]).toEqual(range(size).map((person) => [person, size - 1 - person]));
  expect(matroid.assign(range(size + 1))).toBeUndefined();
});
