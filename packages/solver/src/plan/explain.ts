import { Status } from "../decide/settle.js";
import { type Thresholds, thresholdOf } from "../decide/thresholds.js";
import { hasGaps, type Instance, readProblem } from "../problem/instance.js";
import type { Problem } from "../problem/problem.js";
import { type Plan, planOf } from "./queries.js";
import { findStructure, type Structure } from "./structure.js";

/**
 * Where an element stands before anything more is measured.
 *
 * - `"in"`, `"out"`: it can be taken, or dropped, now. All of these hold together, because ties between
 *   known weights go to the earlier element.
 * - `"measure"`: it is in the core.
 * - `"group"`: all but one of its group must be measured.
 * - `"depends"`: it need not be measured, and the others' measurements will decide it.
 */
export type Verdict = "in" | "out" | "measure" | "group" | "depends";

/** One element's verdict, and what decides it. */
export interface Explanation<E> extends Thresholds {
  readonly verdict: Verdict;
  /**
   * Whose best case sets `surelyIn`. Absent for a loop or a coloop, and where an optional pick only has to
   * beat 0.
   */
  readonly inRival?: E;
  /**
   * Whose worst case sets `surelyOut`. Absent for a loop or a coloop, and where an optional pick only has to
   * beat 0.
   */
  readonly outRival?: E;
  /** Its group, itself included, or none. */
  readonly group: E[];
}

/** A plan, and where it leaves each element. */
export interface Survey<E> extends Plan<E> {
  /** In the order of `matroid.elements`. */
  readonly verdicts: Verdict[];
}

/** `minimumCostQuery` together with every element's verdict, for the price of the plan alone. */
export function survey<E>(problem: Problem<E>): Survey<E> {
  const instance = readProblem(problem);
  const structure = findStructure(instance);
  return { ...planOf(instance, structure), verdicts: verdictsOf(instance, structure) };
}

/** In the order of the caller's elements. */
export function verdictsOf<E>({ ground }: Instance<E>, { status, core, groups }: Structure): Verdict[] {
  const found = new Array<Verdict>(status.length).fill("depends");
  for (let position = 0; position < status.length; position++) {
    if (status[position] !== Status.open) found[position] = status[position] === Status.in ? "in" : "out";
  }
  for (const position of core) found[position] = "measure";
  for (const group of groups) for (const position of group) found[position] = "group";
  return ground.blanks > 0 ? found.slice(ground.blanks) : found;
}

/** Why `element` must be measured, or why it need not be. Only gaps and ties make it cost a plan. */
export function explain<E>(problem: Problem<E>, element: E): Explanation<E> {
  const instance = readProblem(problem);
  const { ground } = instance;
  const position = ground.positionOf(element);
  const [lowest, highest] = [instance.low, instance.high].map((ends) =>
    thresholdOf(instance, ends, position),
  );
  const plain = plainVerdict(instance, position, lowest.threshold, highest.threshold);
  const structure = plain ? undefined : findStructure(instance);
  return {
    verdict: structure ? verdictsOf(instance, structure)[position - ground.blanks] : (plain as Verdict),
    surelyIn: instance.signed(lowest.threshold),
    surelyOut: instance.signed(highest.threshold),
    ...(lowest.rival >= ground.blanks && { inRival: ground.elementAt(lowest.rival) }),
    ...(highest.rival >= ground.blanks && { outRival: ground.elementAt(highest.rival) }),
    group: ground.elementsAt(structure?.groups.find((group) => group.includes(position)) ?? []),
  };
}

/** The verdict, where an element's two thresholds are enough to tell it. */
function plainVerdict<E>(
  instance: Instance<E>,
  position: number,
  least: number,
  most: number,
): Verdict | undefined {
  const [low, high] = [instance.low[position], instance.high[position]];
  if (low === high && (low === least || low === most)) return undefined;
  if (least >= high) return "in";
  if (most <= low) return "out";
  if (low === high) return "depends";
  return least > low || most < high || !hasGaps(instance) ? "measure" : undefined;
}
