import { MatroidalError } from "@matroidal/core";
import { checkCount, describe, type GroundSet } from "@matroidal/core/toolkit";

/** How many of some elements a choice must have, and may have. */
export interface CountLimit<E> {
  readonly members: Iterable<E>;
  /** 0 by default. */
  readonly least?: number;
  /** No limit by default. */
  readonly most?: number;
}

/** The `cause` of an error about the limits. `limit` and `other` are indices into their list. */
export type LimitConflict<E> =
  /** Neither holds the other, though both hold `shared`. Only `limit` holds `apart`. */
  | {
      readonly kind: "crossing";
      readonly limit: number;
      readonly other: number;
      readonly shared: E;
      readonly apart: E;
    }
  /** The limit and those inside it ask for `needed` of its members, and allow only `allowed`. */
  | { readonly kind: "unmet"; readonly limit: number; readonly needed: number; readonly allowed: number };

/** A limit on positions, with its `index` in the caller's list. */
export interface CheckedLimit {
  readonly index: number;
  readonly members: Int32Array;
  readonly least: number;
  readonly most: number;
}

export function checkLimits<E>(ground: GroundSet<E>, limits: Iterable<CountLimit<E>>): CheckedLimit[] {
  if (typeof limits !== "object" || typeof limits?.[Symbol.iterator] !== "function")
    throw invalid(`the limits must be a list of { members, least, most }, not ${describe(limits)}`);
  return Array.from(limits, (limit, index) => {
    if (limit?.members === undefined) throw invalid(`limits[${index}] has no members: ${describe(limit)}`);
    const { members, least = 0, most = Infinity, ...others } = limit;
    // A limit written as `max` or `quota` would otherwise limit nothing.
    if (limit.least === undefined && limit.most === undefined && Object.values(others).some(Number.isFinite))
      throw invalid(`limits[${index}] needs a least or a most, but has only ${describe(others)}`);
    return {
      index,
      members: ground.positionsOf(members),
      least: checkCount(least, `laminar: the least of limits[${index}]`),
      most: checkCount(most, `laminar: the most of limits[${index}]`),
    };
  });
}

export function conflictError<E>(conflict: LimitConflict<E>): MatroidalError {
  const name = `limits[${conflict.limit}]`;
  const problem =
    conflict.kind === "unmet"
      ? `${name} cannot be met: with the limits inside it, it needs at least ${conflict.needed} of its members and allows at most ${conflict.allowed}`
      : `${name} and limits[${conflict.other}] cross: both hold ${describe(conflict.shared)}, but neither holds all of the other. Limits must nest or be disjoint to make a matroid`;
  return new MatroidalError("invalid-argument", `laminar: ${problem}`, { cause: conflict });
}

function invalid(problem: string): MatroidalError {
  return new MatroidalError("invalid-argument", `laminar: ${problem}`);
}
