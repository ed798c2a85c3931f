// Random matroids on 0..n-1. `build` makes one from the packages, and `define` makes the same one from
// the definitions, sharing no code with them.
import { incrementalMatroid } from "@matroidal/core";
import { graphic } from "@matroidal/graphic";
import { laminar } from "@matroidal/laminar";
import { linear } from "@matroidal/linear";
import * as minors from "@matroidal/minors";
import { partition } from "@matroidal/partition";
import { transversal } from "@matroidal/transversal";
import { uniform } from "@matroidal/uniform";
import fc from "fast-check";
import { canBeFilled, feasibleLimits, largest, setsWithin } from "./limits.js";
import { between, listOf, range } from "./property.js";

const vectors = (size) =>
  between(1, 4).chain((d) => listOf(listOf(fc.constantFrom(0, 0, 1, -1, 2), d), size));
const edges = (size) => between(2, 2 + (size >> 1)).chain((n) => listOf(listOf(between(0, n), 2), size));

const KINDS = {
  graphic: (size) => ({ edges: edges(size) }),
  uniform: (size) => ({ k: between(0, size + 1) }),
  partition: (size) => ({ groups: listOf(between(0, 2), size), quotas: listOf(between(0, 3), 3) }),
  laminar: (size) => ({ limits: feasibleLimits(size) }),
  transversal: (size) => ({ slots: listOf(fc.array(between(0, 1 + (size >> 1)), { maxLength: 3 }), size) }),
  rational: (size) => ({ vectors: vectors(size) }),
  real: (size) => ({ vectors: vectors(size) }),
  prime: (size) => ({ vectors: vectors(size), prime: fc.constantFrom(2, 3, 1_000_000_007) }),
  bare: (size) => ({ inner: fc.oneof(specOf("graphic", size), specOf("transversal", size)) }),
  incremental: (size) => ({ inner: fc.oneof(specOf("graphic", size), specOf("transversal", size)) }),
};

export const KIND_NAMES = [...Object.keys(KINDS), "wrapped"];

const anyBase = (size) => fc.oneof(...Object.keys(KINDS).map((kind) => specOf(kind, size)));

/** A description of a matroid of that kind with `size` elements. */
export function specOf(kind, size, depth = 3) {
  if (kind !== "wrapped")
    return fc.record({ kind: fc.constant(kind), size: fc.constant(size), ...KINDS[kind](size) });
  if (depth === 0) return anyBase(size);
  const inner = (innerSize) => between(0, depth - 1).chain((next) => specOf("wrapped", innerSize, next));
  const wrapper = (name, fields) =>
    fc.record({ kind: fc.constant(name), size: fc.constant(size), ...fields });
  const minor = (name) =>
    between(0, 2).chain((extra) =>
      wrapper(name, {
        inner: inner(size + extra),
        removed: fc.shuffledSubarray(range(size + extra), { minLength: extra, maxLength: extra }),
      }),
    );
  return fc.oneof(
    minor("contraction"),
    minor("deletion"),
    minor("restriction"),
    wrapper("dual", { inner: inner(size) }),
    wrapper("truncation", { inner: inner(size), k: between(0, 4) }),
    between(0, size).chain((split) =>
      wrapper("directSum", { first: inner(split), second: inner(size - split) }),
    ),
  );
}

/** The packages' matroid for `spec`, on the given elements. */
export function build(spec, elements = range(spec.size)) {
  const at = (list) => (element) => list[elements.indexOf(element)];
  switch (spec.kind) {
    case "graphic":
      return graphic(elements, at(spec.edges));
    case "uniform":
      return uniform(elements, spec.k);
    case "partition":
      return partition(elements, at(spec.groups), (group) => spec.quotas[group]);
    case "laminar": {
      const limits = spec.limits.map((limit) => ({
        ...limit,
        members: limit.members.map((i) => elements[i]),
      }));
      const matroid = laminar(elements, limits);
      // So that, as with the other kinds, every independent set is a choice where picks are optional.
      matroid.fastPaths.required = undefined;
      return matroid;
    }
    case "transversal":
      return transversal(elements, at(spec.slots));
    case "rational":
    case "real":
    case "prime":
      return linear(elements, at(spec.vectors), { field: spec.prime ?? spec.kind });
    case "bare": {
      const { isIndependent } = define(spec.inner);
      return {
        elements,
        isIndependent: (set) => isIndependent(set.map((element) => elements.indexOf(element))),
      };
    }
    case "incremental": {
      const { isIndependent } = define(spec.inner);
      return incrementalMatroid(elements, () => {
        const held = [];
        const add = (position) => isIndependent([...held, position]) && held.push(position) > 0;
        return { add: (element) => add(elements.indexOf(element)), undo: () => held.pop() };
      });
    }
    case "dual":
    case "truncation":
      return minors[spec.kind](build(spec.inner, elements), spec.k);
    case "directSum": {
      const split = spec.first.size;
      return minors.directSum(
        build(spec.first, elements.slice(0, split)),
        build(spec.second, elements.slice(split)),
      );
    }
    default: {
      const kept = [...elements];
      const all = range(spec.inner.size).map((i) =>
        spec.removed.includes(i) ? Symbol("removed") : kept.shift(),
      );
      const subset = spec.kind === "restriction" ? elements.toReversed() : spec.removed.map((i) => all[i]);
      return minors[spec.kind](build(spec.inner, all), subset);
    }
  }
}

/** The same matroid by its definition, as a bare oracle with a `rank`. */
export function define(spec) {
  const answers = new Map();
  const test = definition(spec);
  const isIndependent = (set) => {
    const key = set.toSorted((a, b) => a - b).join();
    if (!answers.has(key)) answers.set(key, test(set));
    return answers.get(key);
  };
  const rank = (set) =>
    set.reduce((basis, e) => (isIndependent([...basis, e]) ? [...basis, e] : basis), []).length;
  return { elements: range(spec.size), isIndependent, rank };
}

function definition(spec) {
  const inner = spec.inner && define(spec.inner);
  switch (spec.kind) {
    case "graphic":
      return (set) => isForest(set.map((e) => spec.edges[e]));
    case "uniform":
      return (set) => set.length <= spec.k;
    case "partition":
      return (set) =>
        spec.quotas.every((quota, group) => set.filter((e) => spec.groups[e] === group).length <= quota);
    case "laminar": {
      if (spec.size > 10) return (set) => canBeFilled(spec.size, spec.limits, set);
      const bases = largest(setsWithin(spec.size, spec.limits));
      return (set) => bases.some((basis) => set.every((e) => basis.includes(e)));
    }
    case "transversal":
      return (set) => hasRepresentatives(set.map((e) => spec.slots[e]));
    case "rational":
    case "real":
    case "prime":
      return (set) =>
        areIndependent(
          set.map((e) => spec.vectors[e].map(BigInt)),
          spec.prime,
        );
    case "bare":
    case "incremental":
      return inner.isIndependent;
    case "dual":
      return (set) =>
        inner.rank(inner.elements.filter((e) => !set.includes(e))) === inner.rank(inner.elements);
    case "truncation":
      return (set) => set.length <= spec.k && inner.isIndependent(set);
    case "directSum": {
      const [first, second, split] = [define(spec.first), define(spec.second), spec.first.size];
      return (set) =>
        first.isIndependent(set.filter((e) => e < split)) &&
        second.isIndependent(set.filter((e) => e >= split).map((e) => e - split));
    }
    default: {
      const kept = inner.elements.filter((e) => !spec.removed.includes(e));
      const given = spec.kind === "contraction" ? spec.removed : [];
      return (set) => inner.rank([...given, ...set.map((e) => kept[e])]) === inner.rank(given) + set.length;
    }
  }
}

/** A forest can be taken apart leaf by leaf. */
function isForest(list) {
  const degree = (node) => list.flat().filter((end) => end === node).length;
  const rest = list.filter(([u, v]) => degree(u) > 1 && degree(v) > 1);
  return rest.length === 0 || (rest.length < list.length && isForest(rest));
}

function hasRepresentatives([first, ...rest], taken = []) {
  return !first || first.some((slot) => !taken.includes(slot) && hasRepresentatives(rest, [...taken, slot]));
}

/** Elimination on BigInt vectors, over the rationals or modulo `prime`. */
export function areIndependent([first, ...rest], prime) {
  if (!first) return true;
  const pivot = first.findIndex((x) => (prime ? x % BigInt(prime) : x) !== 0n);
  const reduce = (vector) => vector.map((x, i) => x * first[pivot] - first[i] * vector[pivot]);
  return pivot >= 0 && areIndependent(rest.map(reduce), prime);
}
