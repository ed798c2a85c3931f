import { describe, elementError, MatroidalError } from "./errors.js";
import { Numbering } from "./tools/numbering.js";

/** Distinct elements, and the translation between them and their positions. */
export interface GroundSet<E> {
  readonly elements: readonly E[];
  /** Throws if `element` is not one of `elements`. */
  positionOf(element: E): number;
  /** The positions of `subset`, in its order. Throws on an unknown or repeated element. */
  positionsOf(subset: Iterable<E>): Int32Array;
  /** The elements at `positions`, in that order. */
  elementsAt(positions: ArrayLike<number>): E[];
}

// Keyed by our own copies only, since a caller's array may change between calls.
const checked = new WeakMap<object, GroundSet<unknown>>();

/** Copies and indexes `source`. Throws if an element appears twice. */
export function groundSet<E>(source: Iterable<E>): GroundSet<E> {
  const known = checked.get(source) as GroundSet<E> | undefined;
  if (known) return known;

  const elements = listOf(source, "The elements");
  // Row numbers and indices, the usual elements of a large problem, need no table and no look-ups.
  const areOwnPositions = countsUp(elements);
  const numbering = areOwnPositions ? undefined : numberEach(elements);

  function positionOf(element: E): number {
    const isInRange = typeof element === "number" && element >>> 0 === element && element < elements.length;
    const position = numbering ? numbering.find(element) : isInRange ? element >>> 0 : -1;
    if (position < 0) throw elementError("unknown-element", element, "is not in the matroid");
    return position;
  }

  let seen: Uint8Array | undefined;
  function positionsOf(subset: Iterable<E>): Int32Array {
    const members = listOf(subset, "A subset");
    const positions = new Int32Array(members.length);
    for (let i = 0; i < members.length; i++) positions[i] = positionOf(members[i]);

    seen ??= new Uint8Array(elements.length);
    let distinct = 0;
    while (distinct < positions.length && !seen[positions[distinct]]) seen[positions[distinct++]] = 1;
    for (let i = 0; i < distinct; i++) seen[positions[i]] = 0;
    if (distinct === positions.length) return positions;
    throw elementError("duplicate-element", members[distinct], "is listed twice in a subset");
  }

  function elementsAt(positions: ArrayLike<number>): E[] {
    const found = new Array<E>(positions.length);
    for (let i = 0; i < positions.length; i++)
      found[i] = areOwnPositions ? (positions[i] as E) : elements[positions[i]];
    return found;
  }

  // Oracles hand this array out, and sorting it in place would silently shift every position.
  Object.freeze(elements);
  const ground = { elements, positionOf, positionsOf, elementsAt };
  checked.set(elements, ground);
  return ground;
}

function countsUp(elements: readonly unknown[]): boolean {
  let position = 0;
  while (position < elements.length && elements[position] === position) position++;
  return position === elements.length && !Object.is(elements[0], -0);
}

function numberEach<E>(elements: readonly E[]): Numbering<E> {
  const numbering = new Numbering<E>(2 * elements.length);
  for (let position = 0; position < elements.length; position++) {
    const first = numbering.add(elements[position]);
    if (first === position) continue;
    throw elementError(
      "duplicate-element",
      elements[position],
      `is a duplicate, at positions ${first} and ${position}`,
    );
  }
  return numbering;
}

function listOf<E>(source: Iterable<E>, name: string): E[] {
  if (Array.isArray(source)) return source.slice();
  // A string is iterable, but one given here is an element that should have been in a list.
  if (typeof source === "object" && typeof source?.[Symbol.iterator] === "function") return [...source];
  throw new MatroidalError(
    "invalid-argument",
    `${name} must be an array or another iterable, not ${describe(source)}`,
  );
}
