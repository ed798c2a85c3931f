/**
 * A matroid, given by its independence oracle. Elements are any distinct values, compared as a `Map`
 * compares keys.
 */
export interface Matroid<E> {
  readonly elements: readonly E[];
  /** Receives distinct elements in any order, and answers at once. */
  isIndependent(subset: readonly E[]): boolean;
  /** Quicker ways to answers that `isIndependent` already determines. */
  readonly fastPaths?: FastPaths;
}

/**
 * Optional shortcuts; each one left out is derived from the others or from `isIndependent`.
 *
 * They work on *positions*, the indices into `elements`. An *order* lists distinct positions, not
 * necessarily all, and a *step* is an index into an order. Arguments must not be changed.
 */
export interface FastPaths {
  /** The positions of `order` that are independent of those before them, in that order. */
  greedy?(order: Int32Array): Int32Array;
  /**
   * For each step `i`, the least step `j` such that `order[i]` is spanned by the other elements of
   * `order[0..j]`: -1 for a loop, `order.length` if it never is. So `j > i` marks the greedy basis.
   *
   * `side` is a hint that the caller reads only one side's partners. The other side's may then be
   * any value that keeps `j > i` true for the basis and `j < i` for the rest.
   */
  partners?(order: Int32Array, side?: Side): Int32Array;
  /** A label from 0 to `elements.length - 1` for each position, equal within a connected component. */
  components?(): Int32Array;
  /**
   * The fast paths of the minor that contracts `contract`, which may be dependent, and deletes all
   * else but `keep`. Position `i` of the minor is `keep[i]`. The two lists are disjoint.
   */
  minor?(keep: Int32Array, contract: Int32Array): FastPaths;
  /**
   * A smaller matroid that can stand in for this one where only `kept` matter, or `undefined`. Its first
   * positions are `kept`, in that order. In every minor that contracts or deletes only some of those, the
   * rest of them must fall into the same components as they do here.
   */
  condense?(kept: Int32Array): Condensed | undefined;
  /**
   * Some of what can be decided without sorting, for weights between `low` and `high`; or `undefined`. What
   * is taken must be in every lightest basis for all such weights, and what is dropped in none.
   */
  screen?(low: Float64Array, high: Float64Array): Screened | undefined;
  /**
   * Roughly the elementary steps of `partners` on all the elements, where 10⁸ take a second. Simulations
   * choose their draws by it, so it must be counted and never timed. The default is 10 for each element.
   */
  passWork?(): number;
  /** An empty set, from an oracle whose other fast paths rest on one, for `checkMatroid` to try. */
  start?(): GrowingSet<number>;
  /**
   * For a rule that insists on some picks even where picks are optional: the fast paths, with `greedy` or
   * `partners`, of the matroid whose bases are the smallest choices allowed. Whatever a set spans in this
   * matroid, it must span in that one. This alone is no shortcut, since `isIndependent` cannot tell it.
   */
  required?(): FastPaths;
}

/** A matroid on the positions below `size`, given by fast paths that include `greedy` or `partners`. */
export interface Condensed {
  readonly size: number;
  readonly fastPaths: FastPaths;
}

/** The positions that are taken, and the `rest`, ascending. All others are dropped. */
export interface Screened {
  readonly taken: Int32Array;
  readonly rest: Int32Array;
  /** Those of `minor(rest, taken)`. */
  readonly fastPaths: FastPaths;
}

/** An independent set that grows and shrinks at one end. */
export interface GrowingSet<E> {
  /** Adds `element`, which it does not hold, and returns true if it stays independent; else changes nothing. */
  add(element: E): boolean;
  /** Takes back the last add that succeeded and is not yet undone. */
  undo(): void;
}

/** The greedy basis of an order, or the elements outside it. */
export type Side = "basis" | "outside";
