// An answer in words, as plain data that can be sent to a worker or back. Its texts may hold a user's own.
import type { Note } from "@matroidal/io";
import type { Means } from "./means.js";

/** What to tell the user. The apps only draw it. */
export interface Outcome {
  /** How the table was understood. */
  readonly reading: readonly string[];
  /** "proved" only if the answer follows from bounds of which none has missed, and nothing is in doubt. */
  readonly tone: "proved" | "plain" | "open";
  readonly headline: string;
  /** What belongs with the headline. */
  readonly lines: readonly string[];
  /** What was assumed. The doubts among them belong next to the headline. */
  readonly notes: readonly Note[];
  readonly sections: readonly Section[];
}

/** A paragraph of details. */
export interface Section {
  readonly lines?: readonly string[];
  readonly listing?: Listing;
  readonly offer?: Offer;
}

/** A table of texts. */
export interface Listing {
  readonly headings: readonly string[];
  readonly cells: readonly (readonly string[])[];
  /** How many rows were left out. */
  readonly more: number;
}

/** A sentence that proposes other means. An app can name them between its `lead` and its `rest`. */
export interface Offer {
  readonly lead: string;
  readonly means: Means;
  /** A setting that it proposes too, whose value only the user knows. */
  readonly asks?: "history" | "accuracy";
  readonly rest: string;
}

/** The part of an outcome that a command writes itself. */
export type Wording = Pick<Outcome, "headline"> & Partial<Pick<Outcome, "tone" | "lines" | "sections">>;
