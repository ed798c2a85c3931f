import type { ReadOptions } from "../formats/detect-format.js";
import type { Settings } from "../settings/settings.js";
import type { Oracle } from "./custom-oracle.js";

/** The kinds of matroid that a table can describe. */
export type MatroidKind = "graphic" | "uniform" | "partition" | "transversal" | "linear" | "custom";

/** Ways to say which matroid is meant, which win over the columns. Only `choose` goes with another. */
export interface MatroidOptions extends Pick<Settings, "choose" | "quota" | "matroid"> {
  /** A matroid of your own. */
  readonly oracle?: Oracle;
}

/** How to read a problem. */
export interface ProblemOptions extends ReadOptions, MatroidOptions, Settings {
  /** What messages and sheets call `oracle`. */
  readonly oracleName?: string;
  /** With odds: a second file like the table, of past estimates, with a column of what came true. */
  readonly history?: { readonly name: string; readonly bytes: Uint8Array };
}
