// Answers straight from the paper's definitions, by listing bases, subsets and weights.

export const subsetsOf = (list) => list.reduce((all, e) => [...all, ...all.map((set) => [...set, e])], [[]]);
export const product = (lists) =>
  lists.reduce((all, list) => all.flatMap((row) => list.map((x) => [...row, x])), [[]]);
export const total = (set, weights) => set.reduce((sum, e) => sum + weights[e], 0);
export const family = (sets) => sets.map((set) => set.join()).sort();

export function basesOf({ elements, isIndependent }) {
  const independent = subsetsOf(elements).filter((set) => isIndependent(set));
  const rank = Math.max(...independent.map((set) => set.length));
  return independent.filter((set) => set.length === rank);
}

export function circuitsOf({ elements, isIndependent }) {
  const isCircuit = (set) =>
    !isIndependent(set) && set.every((e) => isIndependent(set.filter((f) => f !== e)));
  return subsetsOf(elements).filter(isCircuit);
}

export function optimalBases(bases, weights, maximize) {
  const totals = bases.map((basis) => total(basis, weights));
  const best = maximize ? Math.max(...totals) : Math.min(...totals);
  return bases.filter((_, i) => totals[i] === best);
}

/** Every choice of weights from `values`, a list for each element, with the bases that it makes optimal. */
export function worldsOf(bases, values, maximize) {
  return product(values).map((weights) => ({ weights, optimal: optimalBases(bases, weights, maximize) }));
}

/** The bases that are optimal in all of `worlds`. */
export function alwaysOptimal(worlds) {
  return worlds.reduce(
    (left, { optimal }) => left.filter((basis) => optimal.includes(basis)),
    worlds[0].optimal,
  );
}

/** Whether every revelation of `query` leaves a basis that is optimal in all the worlds that agree with it. */
export function isFeasible(worlds, query) {
  const surviving = new Map();
  return worlds.every(({ weights, optimal }) => {
    const revelation = query.map((e) => weights[e]).join();
    const left = (surviving.get(revelation) ?? optimal).filter((basis) => optimal.includes(basis));
    surviving.set(revelation, left);
    return left.length > 0;
  });
}

/** The most that `basis` can lose to another. Each pair's gap is widest with every weight at an end. */
export function regretOf(basis, bases, ends, maximize) {
  const [worst, best] = maximize
    ? [(e) => -ends[e][0], (e) => -ends[e][1]]
    : [(e) => ends[e][1], (e) => ends[e][0]];
  const only = (set, other, weightOf) =>
    set.filter((e) => !other.includes(e)).reduce((sum, e) => sum + weightOf(e), 0);
  return Math.max(...bases.map((other) => only(basis, other, worst) - only(other, basis, best)));
}
