import { concat, flags, select } from "@matroidal/core/toolkit";
import { decimalPlus } from "../problem/decimal.js";
import { readProblem } from "../problem/instance.js";
import type { Problem } from "../problem/problem.js";
import { byMidpoints, readBasis } from "./regret.js";

/** What happens if one chosen element drops out, and the others stay. */
export interface Reserve<E> {
  /** Who best takes its place. Absent if nothing can, or if an optional place is best left empty. */
  readonly element?: E;
  /** How much worse the total then is, at the areas' midpoints. `Infinity` if no basis is left. */
  readonly extra: number;
}

/** The reserve of each element of `basis`, which is `lowRegretBasis` by default. It goes by midpoints. */
export function reserves<E>(problem: Problem<E>, basis?: Iterable<E>): Map<E, Reserve<E>> {
  const instance = readProblem(problem);
  const { ground, matroid } = instance;
  const { middle, order: byMiddle } = byMidpoints(instance);
  const chosen = (
    basis === undefined ? matroid.greedy(byMiddle) : readBasis(instance, basis, "reserves")
  ).toSorted();
  const isChosen = flags(matroid.size, chosen);
  // With the basis in front, a member's partner is the lightest outsider that can replace it.
  const order = concat(
    chosen,
    select(byMiddle, (position) => !isChosen[position]),
  );
  const partners = matroid.partners(order, "basis");

  function reserveOf(step: number): Reserve<E> {
    if (partners[step] === order.length) return { extra: Infinity };
    const [leaving, entering] = [order[step], order[partners[step]]];
    // Equal infinite midpoints differ by nothing.
    const extra = middle[entering] === middle[leaving] ? 0 : decimalPlus(middle[entering], -middle[leaving]);
    return entering < ground.blanks ? { extra } : { element: ground.elementAt(entering), extra };
  }

  const found = new Map<E, Reserve<E>>();
  chosen.forEach((position, step) => {
    if (position >= ground.blanks) found.set(ground.elementAt(position), reserveOf(step));
  });
  return found;
}
