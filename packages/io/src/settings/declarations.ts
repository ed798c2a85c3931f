// Each setting, declared once. The command's flags and help, a sheet's header, the words of messages
// and the page's fields all come from here.
import { type Control, controls } from "./controls.js";
import type { Settings } from "./settings.js";

/** How one setting is given, and what it is called. */
export interface Setting<Value = unknown> extends Control<Value> {
  /** As the command's help shows it, such as "--choose <k>". */
  readonly flag: string;
  readonly help: string;
  /** Beside its field in a form. */
  readonly label: string;
  /** In its field while that is empty. */
  readonly placeholder?: string;
  /** What a message calls it where no flag may be shown; "the" and its key by default. */
  readonly noun?: string;
  /** What follows its flag in a message that asks for a value. */
  readonly asked?: string;
}

/** What a setting is about. A change under "file" or "values" leaves the question the same. */
export type Topic = "choice" | "table" | "odds" | "file" | "values";

/** The settings, with the names of the two files that go with them. */
export type NamedSettings = Settings & { readonly oracle?: string; readonly history?: string };

const { tick, text, file, number, count, share, choice, pairs, columns } = controls;

/** Every setting, in the order in which flags are written. */
export const SETTINGS: {
  readonly [Key in keyof NamedSettings & string]: Setting<NonNullable<NamedSettings[Key]>> & {
    readonly topic: Topic;
  };
} = {
  maximize: {
    ...tick,
    topic: "choice",
    flag: "--maximize",
    help: "seek the greatest total weight instead of the least",
    label: "Seek the greatest total",
    noun: "the aim of the greatest total",
  },
  matroid: {
    ...choice("graphic", "partition", "transversal", "linear"),
    topic: "choice",
    flag: "--matroid <kind>",
    help: "which columns to go by",
    label: "Kind of rule",
    noun: "the kind of rule",
  },
  quota: {
    ...count(0),
    topic: "choice",
    flag: "--quota <k>",
    help: "choose K rows from each group",
    label: "How many from each group",
    asked: "K",
  },
  limit: {
    ...pairs(text, "Town=1 or Region=2..4"),
    topic: "choice",
    flag: "--limit <header=count>",
    help: "at most so many rows for each value of a column, or 2..4 for two to four; may be repeated",
    label: "Limit for each",
    placeholder: "such as 1, or 2..4",
    asked: "HEADER=MOST",
  },
  choose: {
    ...count(0),
    topic: "choice",
    flag: "--choose <k>",
    help: "choose any K rows; with another rule, at most K in all",
    label: "How many in all",
    placeholder: "no limit",
    noun: "the number to choose",
    asked: "K",
  },
  optional: {
    ...tick,
    topic: "choice",
    flag: "--optional",
    help: "take a row only if it helps the total",
    label: "Take a row only if it helps",
    noun: "optional picks",
  },
  oracle: {
    ...file,
    topic: "choice",
    flag: "--oracle <module>",
    help: "choose by the matroid that this file, or installed package, makes of the rows",
    label: "A rule of your own",
    noun: "a rule of your own",
  },
  twoWay: {
    ...tick,
    topic: "choice",
    flag: "--two-way",
    help: "a link and its like reverse are one link",
    label: "A link and its reverse are one",
    noun: "the pairing of links",
  },
  columns: {
    ...columns,
    topic: "table",
    flag: "--column <role=header>",
    help: "which column plays a role; may be repeated",
    label: "Another column",
    noun: "the choice of column for",
    asked: "ROLE=HEADER",
  },
  margin: {
    ...text,
    topic: "table",
    flag: "--margin <amount>",
    help: "how far each estimate may be off, such as 5 or 10%",
    label: "Margin for all rows",
    placeholder: "such as 10%",
    asked: "10%, say",
  },
  coverage: {
    ...share(
      (value) => value > 0 && value < 1,
      "above 0% and below 100%, such as 80%. For ranges that always hold, leave it out",
    ),
    topic: "odds",
    flag: "--coverage <share>",
    help: "the ranges hold this often, such as 80%; the answer comes as odds",
    label: "How often the ranges hold",
    placeholder: "such as 80%",
  },
  history: {
    ...file,
    topic: "odds",
    flag: "--history <file>",
    help: 'past estimates like these, with what came true in a column "actual"',
    label: "Past estimates, with what came true",
    noun: "the file of past estimates",
    asked: "FILE",
  },
  correlation: {
    ...share((value) => value < 1, "from 0% to below 100%, such as 30%"),
    topic: "odds",
    flag: "--correlation <share>",
    help: "how strongly all rows' errors move together, such as 30%",
    label: "Risk that all rows share",
    placeholder: "such as 30%",
    asked: "30%, say",
  },
  shared: {
    ...pairs(
      share((value) => value <= 1, "a share from 0% to 100%, as in Ground=50%"),
      "Ground=50%",
    ),
    topic: "odds",
    flag: "--shared <header=share>",
    help: "rows that are alike in this column share so much of their risk; may be repeated",
    label: "Risk shared by rows alike in",
    placeholder: "such as 50%",
    noun: "the shared risk",
    asked: "HEADER=50%, say",
  },
  floor: {
    ...text,
    topic: "odds",
    flag: "--floor <amount>",
    help: 'no weight is below this; "none" removes an assumed floor',
    label: "No value is below",
    placeholder: "an amount, or none",
    asked: "AMOUNT",
  },
  ceiling: {
    ...text,
    topic: "odds",
    flag: "--ceiling <amount>",
    help: 'no weight is above this; "none" removes an assumed ceiling',
    label: "No value is above",
    placeholder: "an amount, or none",
    asked: "AMOUNT",
  },
  shrink: {
    ...tick,
    topic: "odds",
    flag: "--shrink",
    help: "the estimates are raw sample means: draw them towards the table's mean",
    label: "The estimates are raw sample means",
    noun: "shrinking",
  },
  require: {
    ...pairs(text, "Status=Built"),
    topic: "choice",
    flag: "--require <header=text>",
    help: "rows with this cell are in; may be repeated",
    label: "Required rows",
    noun: "the rule for required rows",
  },
  forbid: {
    ...pairs(text, "Status=Closed"),
    topic: "choice",
    flag: "--forbid <header=text>",
    help: "rows with this cell are out; may be repeated",
    label: "Forbidden rows",
    noun: "the rule for forbidden rows",
  },
  precision: {
    ...number,
    topic: "table",
    flag: "--precision <amount>",
    help: "how far a vector's entries may be off; 0 is exact",
    label: "Error of the vectors",
  },
  visible: {
    ...tick,
    topic: "table",
    flag: "--visible",
    help: "leave out a workbook's hidden, filtered and struck-out rows",
    label: "Leave out hidden rows",
    noun: "the leaving out of hidden rows",
  },
  decimal: {
    ...choice("point", "comma"),
    topic: "file",
    flag: "--decimal <mark>",
    help: "the decimal mark, if 1,234 is ambiguous",
    label: "Decimal mark",
  },
  worksheet: {
    ...text,
    topic: "file",
    flag: "--worksheet <name>",
    help: "the table's worksheet, if a workbook has several",
    label: "Worksheet",
  },
  encoding: {
    ...text,
    topic: "file",
    flag: "--encoding <name>",
    help: "such as windows-1251, for text that is not Unicode",
    label: "Text encoding",
  },
  acceptOutside: {
    ...tick,
    topic: "values",
    flag: "--accept-outside",
    help: "take a value although it is outside its range",
    label: "Accept values that miss",
    noun: "accepting values that miss",
  },
  accuracy: {
    ...text,
    topic: "values",
    flag: "--accuracy <amount>",
    help: "each measured value may be off by this much, such as 0.5 or 5%",
    label: "Measuring can be off by",
    placeholder: "nothing",
  },
};
