// The choice to make without measuring more. New values can move the midpoints to a basis that risks more
// than the one from before any measuring, so that one always competes.
import { concat, flags, gather, once, select, sortByKey } from "@matroidal/core/toolkit";
import type { QueryEvaluator } from "../budget/evaluator.js";
import { regretOf } from "../decide/regret.js";
import { Status, withStatus } from "../decide/settle.js";
import type { Bounded } from "../problem/instance.js";

/** The choice to make without measuring more. */
export interface Choice<E> {
  readonly basis: E[];
  /** The most that it can lose to the best. */
  readonly regret: number;
  readonly isCertain: boolean;
  /**
   * Set if it is the choice from before any measuring, changed only where the values are decisive, because
   * the one for today's midpoints could lose more.
   */
  readonly isKept?: true;
}

/**
 * `first` gives the basis from before any measuring, unless nothing is measured. Fields are worked out when
 * read.
 */
export function choiceOf<E>(evaluator: QueryEvaluator<E>, first?: () => Int32Array): Choice<E> {
  const { instance, structure, open } = evaluator;
  const isCertain = open.matroid.size === 0;
  const kept = once(() => {
    if (!first || isCertain) return undefined;
    const positions = obeying(instance, structure.status, first());
    const regret = regretOf(instance, positions);
    return regret < evaluator.regretNow ? { positions, regret } : undefined;
  });
  const basis = once(() => {
    const positions =
      kept()?.positions ??
      concat(withStatus(structure.status, Status.in), gather(open.origin, evaluator.chosen()));
    return instance.ground.elementsAt(positions.toSorted());
  });
  return {
    get basis() {
      return basis();
    },
    get regret() {
      return kept()?.regret ?? evaluator.regretNow;
    },
    isCertain,
    get isKept() {
      return kept() && true;
    },
  };
}

/**
 * `basis` with all that is surely in, and nothing that is surely out. Each exchange gives up the member with
 * the greatest low end, or takes the outsider with the least high end, so it loses under no weights.
 */
function obeying({ matroid, low, high }: Bounded, status: Uint8Array, basis: Int32Array): Int32Array {
  const rest = select(basis, (at) => status[at] !== Status.in);
  const withAllIn = matroid.greedy(concat(withStatus(status, Status.in), sortByKey(low, rest)));
  const staying = select(withAllIn, (at) => status[at] !== Status.out);
  const isStaying = flags(matroid.size, staying);
  const outsiders = select(withStatus(status, Status.open), (at) => !isStaying[at]);
  return matroid.greedy(concat(staying, sortByKey(high, outsiders)));
}
