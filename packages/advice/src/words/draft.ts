// What bounds and odds each have to supply, so that everything above them is written once.
import type { AddedColumn, Note } from "@matroidal/io";
import type { Area, Verdict } from "@matroidal/solver";
import type { Lister } from "./lister.js";
import type { Limits, Means } from "./means.js";
import type { Words } from "./outcome.js";

/** What an answer asks the user to do. */
export interface Request {
  /** To be measured, in this order. */
  readonly rows: readonly number[];
  /** What to ask once their values are in. Its amounts are no percentages, which would have moved by then. */
  readonly andThen: { readonly question: "plan" | "solve" | "next"; readonly means: Means };
}

/** One question's answer. Only the form that is asked for is worked out. */
export interface Draft {
  readonly isNegative?: boolean;
  readonly notes?: readonly Note[];
  readonly request?: Request;
  figures(): object;
  words(list: Lister): Words;
}

/** Where one row stands. */
export interface Standing {
  /** With odds, "in" and "out" are only very likely. */
  readonly verdict: Verdict;
  /** The verdict in a few words. */
  readonly label: string;
  readonly isChosen: boolean;
  readonly hasMissed: boolean;
  /** Where its weight would have to pass for it to change sides; a single point with odds. */
  readonly cutOff?: { readonly low: number; readonly high: number };
  /** With odds: its chance of being in the best choice, and the weight to expect. */
  readonly chance?: number;
  readonly expected?: number;
}

/** What a budget leaves: with bounds the most that can be lost, and with odds the loss to expect. */
export interface Point {
  readonly cost: number;
  readonly loss: number;
}

/** Claimed values, and the name of their file. */
export interface Claims {
  readonly name: string;
  readonly values: ReadonlyMap<number, number | Area>;
}

export interface Reasoning {
  /** What it adds to the notes of the files. */
  readonly notes: readonly Note[];
  /** The measured rows that were outside their ranges. */
  readonly missed: readonly number[];
  /** What no headline may go without. */
  readonly beforeHeadline: string;
  readonly verdictLabels: Partial<Record<Verdict, string>>;
  read(means: Means): Limits;
  /** What `plan` measures, and the budget that it has for that. */
  round(means: Means): Point & { query: readonly number[]; lossNow: number; budget?: number };
  plan(means: Means): Draft;
  solve(means: Means): Draft;
  next(means: Means): Draft;
  compare(means: Means, onProgress?: (shareDone: number) => void): Draft;
  explain(row: number, means: Means): Draft;
  audit(claims: Claims): Draft;
  check(rows: readonly number[]): Draft;
  /** The choice to make now. */
  basis(): readonly number[];
  /** Such as "a total of 12" and "with a loss of at most 3". */
  prospect(): { readonly total: string; readonly loss: string };
  standing(row: number): Standing;
  /** The rows that could go either way come first. */
  closeness(row: number): number;
  /** With odds, what measuring a row is expected to save, in words. */
  worthOf?(row: number, means: Means): string;
  /** With odds, the weight to expect, in words; nothing once it is known. */
  expectedOf?(row: number): string;
  /** What measuring without limits would cost. */
  wholeCost(): number;
  /** By rising cost. */
  curve(): Iterable<Point>;
  /** Made-up true weights. */
  draw(seed: number): (row: number) => number;
  /** The answer file's own columns, if not the study's. */
  verdicts?(): { basis: readonly number[]; header: string; columns: readonly AddedColumn[] };
}
