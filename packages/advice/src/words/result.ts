import type { Note } from "@matroidal/io";
import type { Area } from "@matroidal/solver";
import type { ListFormat } from "./lists.js";
import type { Means } from "./means.js";
import type { Wording } from "./outcome.js";

/** What an answer asks the user to do. */
export interface Request {
  /** To be measured, in this order. */
  readonly rows: readonly number[];
  /** What to ask once their values are in. Percentages are turned into amounts, since their wholes will change. */
  readonly andThen: { readonly question: "plan" | "solve" | "next"; readonly means: Means };
}

/** What a command works out. Its figures and its words are functions, so that only the one that is used costs time. */
export interface Result<Figures> {
  readonly isNegative?: boolean;
  readonly notes?: readonly Note[];
  readonly request?: Request;
  figures(): Figures;
  words(list: ListFormat): Wording;
}

/** Claimed values, and the name of their file. */
export interface Claims {
  readonly name: string;
  readonly values: ReadonlyMap<number, number | Area>;
}
