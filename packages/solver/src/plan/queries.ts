import { concat, flags, select, where } from "@matroidal/core/toolkit";
import { decimalSum } from "../problem/decimal.js";
import { type Instance, readProblem } from "../problem/instance.js";
import type { Problem } from "../problem/problem.js";
import { findStructure, type Structure } from "./structure.js";

/** What to measure in one round so that the best basis is then certain. */
export interface Plan<E> {
  /** The core, all but the dearest of each group, and whatever has a negative cost. */
  readonly query: E[];
  /** The total cost of `query`. No feasible query costs less. */
  readonly cost: number;
  /** The elements that every feasible query holds. */
  readonly core: E[];
  /** Sets of which every feasible query holds all but one, at least. */
  readonly groups: E[][];
}

/** The cheapest feasible query (Corollary 4.24). Of equally dear members, a group spares its last. */
export function minimumCostQuery<E>(problem: Problem<E>): Plan<E> {
  const instance = readProblem(problem);
  return planOf(instance, findStructure(instance));
}

export function planOf<E>(instance: Instance<E>, structure: Structure): Plan<E> {
  const { ground, costAt, paying } = instance;
  const isCoreAlone = structure.groups.length + paying.length === 0;
  const query = isCoreAlone ? structure.core : cheapestQuery(structure, costAt);
  const core = ground.elementsAt(structure.core);
  return {
    query: isCoreAlone ? core.slice() : ground.elementsAt(query),
    cost: costOfAll(instance, query),
    core,
    groups: structure.groups.map((group) => ground.elementsAt(group)),
  };
}

export function costOfAll<E>({ costAt }: Instance<E>, positions: Int32Array): number {
  return decimalSum(positions.length, (i) => costAt(positions[i]));
}

export function cheapestQuery(
  { status, core, groups }: Structure,
  costAt: (position: number) => number,
): Int32Array {
  const needed = flags(status.length, core);
  for (const group of groups) {
    let dearest = group[0];
    for (let i = 0; i < group.length; i++) {
      needed[group[i]] = 1;
      if (costAt(group[i]) >= costAt(dearest)) dearest = group[i];
    }
    needed[dearest] = 0;
  }
  return where(status.length, (position) => needed[position] === 1 || costAt(position) < 0);
}

/** Every minimal feasible query (Theorem 4.22), made as it is asked for: there may be exponentially many. */
export function minimalQueries<E>(problem: Problem<E>): Iterable<E[]> {
  const instance = readProblem(problem);
  const { core, groups } = findStructure(instance);
  const candidates = concat(
    core,
    groups.flatMap((group) => [...group]),
  ).sort();
  return {
    *[Symbol.iterator]() {
      const choices = new Int32Array(groups.length);
      let advancing: number;
      do {
        const spared = flags(
          instance.matroid.size,
          choices.map((choice, index) => groups[index][choice]),
        );
        yield instance.ground.elementsAt(candidates.filter((position) => !spared[position]));
        advancing = groups.length - 1;
        while (advancing >= 0 && ++choices[advancing] === groups[advancing].length) choices[advancing--] = 0;
      } while (advancing >= 0);
    },
  };
}

/** Whether measuring `subset` leaves a uniformly optimal basis, whatever it shows. */
export function isFeasibleQuery<E>(problem: Problem<E>, subset: Iterable<E>): boolean {
  const instance = readProblem(problem);
  const measured = flags(instance.matroid.size, instance.ground.positionsOf(subset));
  return missingFrom(findStructure(instance), measured).length === 0;
}

/** The unmeasured elements that keep a query from being feasible. */
export function missingFrom({ core, groups }: Structure, measured: Uint8Array): Int32Array {
  const isUnmeasured = (position: number): boolean => !measured[position];
  const fromGroups = groups
    .map((group) => select(group, isUnmeasured))
    .filter((missing) => missing.length > 1);
  return concat(
    select(core, isUnmeasured),
    fromGroups.map((missing) => missing[0]),
  );
}
