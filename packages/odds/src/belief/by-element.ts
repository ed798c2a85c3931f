import type { GroundSet } from "@matroidal/core/toolkit";

/** Beyond this many elements, filling a `Map` would take longer than the answer did. */
const MOST_IN_A_MAP = 100_000;

/** `values` by element: a `Map`, or on a large problem a view that reads like one. */
export function byElement<E>(ground: GroundSet<E>, values: Float64Array): ReadonlyMap<E, number> {
  const view = new View(ground, values);
  return values.length > MOST_IN_A_MAP ? view : new Map(view);
}

class View<E> implements ReadonlyMap<E, number> {
  private readonly ground: GroundSet<E>;
  private readonly numbers: Float64Array;

  constructor(ground: GroundSet<E>, numbers: Float64Array) {
    this.ground = ground;
    this.numbers = numbers;
  }

  get size(): number {
    return this.numbers.length;
  }

  get(element: E): number | undefined {
    try {
      return this.numbers[this.ground.positionOf(element)];
    } catch {
      return undefined;
    }
  }

  has(element: E): boolean {
    return this.get(element) !== undefined;
  }

  keys(): MapIterator<E> {
    return this.ground.elements.values();
  }

  values(): MapIterator<number> {
    return this.numbers.values();
  }

  *entries(): MapIterator<[E, number]> {
    for (let at = 0; at < this.size; at++) yield [this.ground.elements[at], this.numbers[at]];
  }

  [Symbol.iterator](): MapIterator<[E, number]> {
    return this.entries();
  }

  forEach(visit: (value: number, element: E, map: ReadonlyMap<E, number>) => void, self?: unknown): void {
    for (let at = 0; at < this.size; at++) visit.call(self, this.numbers[at], this.ground.elements[at], this);
  }
}
