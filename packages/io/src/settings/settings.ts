import type { Role } from "./roles.js";

export { ROLES, type Role } from "./roles.js";

/** Which column plays a role, by its header. An empty header says that none does. */
export type ColumnChoices = Readonly<Partial<Record<Role, string>>>;

/** The rows that have this text under this header. */
export type CellMatch = readonly [header: string, text: string];

/** Every option of reading that is plain data, and so can be stored, or offered as a remedy. */
export interface Settings {
  /** The decimal mark. It is only needed where the file leaves numbers such as `1,234` open. */
  readonly decimal?: "point" | "comma";
  /** Which worksheet of a workbook to read. It is only needed where several have a table. */
  readonly worksheet?: string;
  /** Such as `windows-1251`. It is only needed for text that is not Unicode, and does not say what it is. */
  readonly encoding?: string;
  /** Leave out a workbook's hidden, filtered and struck-out rows. */
  readonly visible?: boolean;
  /** Any this many rows; or with another rule, at most this many in all. */
  readonly choose?: number;
  /** This many rows from each `group`. */
  readonly quota?: number;
  /** Which columns to go by, where the table has those of several kinds. */
  readonly matroid?: "graphic" | "partition" | "transversal" | "linear";
  readonly maximize?: boolean;
  /** Headers by role, where the usual names do not find them. */
  readonly columns?: ColumnChoices;
  /** How far each `estimate` may be off, such as "5" or "10%", where no `margin` column says it. */
  readonly margin?: string;
  /** The share of true weights that lie within their ranges, such as 0.8. The answer then comes as odds. */
  readonly coverage?: number;
  /** Rows that are in whatever they weigh. */
  readonly require?: readonly CellMatch[];
  /** Rows that are out whatever they weigh. */
  readonly forbid?: readonly CellMatch[];
  /** Count a link and its reverse as one link if their areas are alike. */
  readonly twoWay?: boolean;
  /** How far each entry of a vector may be from its true value; 0 is exact. */
  readonly precision?: number;
  /** Take a measured value that is outside its area, with a note. */
  readonly acceptOutside?: boolean;
  /** How far a measured value may be off, such as "0.5" or "5%", unless it has an error of its own. */
  readonly accuracy?: string;
  /** With odds: how strongly all rows' errors move together, from 0 to below 1. */
  readonly correlation?: number;
  /** With odds: rows that are alike under a header share this part of their variance, such as 0.5. */
  readonly shared?: readonly (readonly [header: string, share: number])[];
  /** With odds: no weight is below this amount, as typed. "none" removes a floor that was assumed. */
  readonly floor?: string;
  /** With odds: no weight is above this amount, as typed. "none" removes a ceiling that was assumed. */
  readonly ceiling?: string;
  /** With odds: the estimates are raw sample means, to be drawn towards the table's own mean. */
  readonly shrink?: boolean;
  /** How many rows to choose for each value under a header: "1" is at most one, and "2..4" is two to four. */
  readonly limit?: readonly (readonly [header: string, count: string])[];
  /** Take a row only if it helps: if its weight is above 0 when maximising, or else below 0. */
  readonly optional?: boolean;
}
