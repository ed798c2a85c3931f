// Random nested limits on 0..n-1, and the sets that meet them.
import fc from "fast-check";
import { subsetsOf } from "./brute-force.js";
import { between, range, seeded } from "./property.js";

/** Limits in any order, some of them empty or on the same members. Often no set meets them all. */
export function nestedLimits(size) {
  return between(0, 2 ** 30).map((seed) => {
    const random = seeded(seed);
    const upTo = (most) => Math.floor(random() * (most + 1));
    const shuffled = (list) =>
      list
        .map((item) => [random(), item])
        .sort(([a], [b]) => a - b)
        .map(([, item]) => item);
    function within(members) {
      const most = Math.max(upTo(members.length), upTo(members.length));
      const limit = {
        members,
        ...(random() < 0.8 && { most }),
        ...(random() < 0.5 && { least: upTo(most) }),
      };
      if (members.length < 2) return random() < 0.15 ? [limit] : [];
      const cut = upTo(members.length - 1);
      return [
        ...within(members.slice(0, cut)),
        ...(random() < 0.6 ? [limit] : []),
        ...within(members.slice(cut)),
      ];
    }
    return shuffled(within(shuffled(range(size))));
  });
}

/** Nested limits, each widened as far as it takes to let in one random set. */
export function feasibleLimits(size) {
  const widened = (limit, set) => {
    const count = countIn(limit, set);
    return { ...limit, least: Math.min(limit.least ?? 0, count), most: Math.max(limit.most ?? size, count) };
  };
  return fc
    .tuple(nestedLimits(size), fc.noBias(fc.subarray(range(size))))
    .map(([limits, set]) => limits.map((limit) => widened(limit, set)));
}

const countIn = ({ members }, set) => set.filter((e) => members.includes(e)).length;

export function setsWithin(size, limits) {
  const meets = (set, limit) =>
    (limit.least ?? 0) <= countIn(limit, set) && countIn(limit, set) <= (limit.most ?? size);
  return subsetsOf(range(size)).filter((set) => limits.every((limit) => meets(set, limit)));
}

export function largest(sets) {
  const size = Math.max(...sets.map((set) => set.length));
  return sets.filter((set) => set.length === size);
}

/** Whether `set` is part of one that meets the limits, for sizes at which not all sets can be listed. */
export function canBeFilled(size, limits, set) {
  // Each block has a run of counts that it can take. A limit joins the blocks inside it, and clips their run.
  let blocks = range(size).map((e) => ({ first: e, least: Number(set.includes(e)), most: 1 }));
  for (const limit of limits.toSorted((a, b) => a.members.length - b.members.length)) {
    const inside = blocks.filter(({ first }) => limit.members.includes(first));
    const sumOf = (end) => inside.reduce((sum, block) => sum + block[end], 0);
    const [least, most] = [
      Math.max(sumOf("least"), limit.least ?? 0),
      Math.min(sumOf("most"), limit.most ?? size),
    ];
    if (least > most) return false;
    blocks = [...blocks.filter((block) => !inside.includes(block)), { first: limit.members[0], least, most }];
  }
  return true;
}
