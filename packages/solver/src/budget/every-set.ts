// With few elements worth measuring, every set of them is tried, so that more money never guarantees less.
import { concat, range, select } from "@matroidal/core/toolkit";
import { costOfAll } from "../plan/queries.js";
import type { BoundedQuery, QueryEvaluator } from "./evaluator.js";

const MOST_ELEMENTS = 12;
/** The most work of one pass for each set, which leaves a slow oracle fewer elements. */
const MOST_WORK = 2 ** MOST_ELEMENTS * 3000;

const found = new WeakMap<object, Map<number, BoundedQuery[]>>();

export function canTryEverySet<E>(evaluator: QueryEvaluator<E>): boolean {
  const { length } = evaluator.rankings()[0];
  return length <= MOST_ELEMENTS && 2 ** length * evaluator.open.matroid.passWork() <= MOST_WORK;
}

/** By rising cost, each set of at most `batch` elements that guarantees as much as any cheaper one. */
export function paretoFront<E>(evaluator: QueryEvaluator<E>, batch: number): BoundedQuery[] {
  const byBatch = found.get(evaluator) ?? new Map<number, BoundedQuery[]>();
  const front = byBatch.get(batch) ?? tryEverySet(evaluator, batch);
  found.set(evaluator, byBatch.set(batch, front));
  return front;
}

function tryEverySet<E>(evaluator: QueryEvaluator<E>, batch: number): BoundedQuery[] {
  const [useful] = evaluator.rankings();
  const paying = evaluator.paying.subarray(0, batch);
  const chosen = (bits: number): Int32Array => select(useful, (_, bit) => ((bits >> bit) & 1) === 1);
  const queries = Array.from(range(2 ** useful.length), (bits) => concat(paying, chosen(bits)).sort())
    .filter((query) => query.length <= batch)
    .map((query) => ({ query, cost: costOfAll(evaluator.instance, query) }))
    .sort((a, b) => a.cost - b.cost);

  const front: BoundedQuery[] = [];
  for (const { query, cost } of queries) {
    const tooMuch = front.at(-1)?.regret ?? Infinity;
    const candidate = evaluator.evaluate(query, cost, { tooMuch, bounds: "every" });
    if (candidate.regret <= tooMuch) front.push(candidate);
  }
  return front;
}
