import { type Command, InvalidArgumentError, Option } from "commander";

type Pair = readonly [string, string];

/** The flags, as Commander names them. */
export interface Flags {
  readonly out?: string;
  readonly force?: boolean;
  readonly budget?: string;
  readonly tolerance?: string;
  readonly rounds?: number;
  readonly batch?: number;
  readonly worthwhile?: boolean;
  readonly accuracy?: string;
  readonly measured?: readonly string[];
  readonly acceptOutside?: boolean;
  readonly maximize?: boolean;
  readonly choose?: number;
  readonly quota?: number;
  readonly oracle?: string;
  readonly matroid?: "graphic" | "partition" | "transversal" | "linear";
  readonly require?: readonly Pair[];
  readonly forbid?: readonly Pair[];
  readonly twoWay?: boolean;
  readonly column?: readonly Pair[];
  readonly margin?: string;
  readonly precision?: number;
  readonly coverage?: number;
  readonly visible?: boolean;
  readonly decimal?: "point" | "comma";
  readonly worksheet?: string;
  readonly encoding?: string;
  readonly all?: boolean;
  readonly json?: boolean;
}

/** The flags that only some commands have. */
export type OwnFlag = "budget" | "tolerance" | "rounds" | "round" | "sheet" | "answer";

const force = (): Option =>
  new Option("--force", "let --out write over an input, or over a file that holds other data");

const OWN: Record<OwnFlag, () => Option[]> = {
  budget: () => [new Option("--budget <amount>", "spend at most this; 25% is of the whole plan's cost")],
  tolerance: () => [
    new Option("--tolerance <amount>", "accept losing at most this; 1% is of the choice's total"),
  ],
  rounds: () => [
    new Option("--rounds <k>", "K rounds of measuring are left, this one included").argParser(wholeFrom(1)),
  ],
  round: () => [
    new Option("--batch <n>", "at most N measurements in a round, such as one plate").argParser(wholeFrom(1)),
    new Option("--worthwhile", "with odds: only what is expected to save more than it costs"),
  ],
  sheet: () => [
    new Option("--out <sheet>", "write a sheet with a value column to fill in: .csv or .xlsx"),
    force(),
  ],
  answer: () => [
    new Option("--out <file>", "write every row's verdict as .csv or .xlsx, or a report as .html"),
    force(),
  ],
};

export function addFlags(command: Command, own: readonly OwnFlag[]): void {
  command.optionsGroup("This command:");
  for (const option of own.flatMap((name) => OWN[name]())) command.addOption(option);
  command
    .option(
      "--measured <sheet>",
      "a sheet with values filled in; may be repeated",
      (sheet, earlier: string[] = []) => [...earlier, sheet],
    )
    .option("--accuracy <amount>", "each measured value may be off by this much, such as 0.5 or 5%")
    .option("--accept-outside", "take a value although it is outside its range")
    .option("--all", "do not cut long lists short")
    .option("--json", "print the whole result as JSON")
    .optionsGroup("The choice:")
    .option("--maximize", "seek the greatest total weight instead of the least")
    .option("--choose <k>", "choose any K rows; with another rule, at most K in all", wholeFrom(0))
    .option("--quota <k>", "choose K rows from each group", wholeFrom(0))
    .option("--oracle <module>", "choose by the matroid that this module makes of the rows")
    .addOption(
      new Option("--matroid <kind>", "which columns to go by").choices([
        "graphic",
        "partition",
        "transversal",
        "linear",
      ]),
    )
    .option("--require <header=text>", "rows with this cell are in; may be repeated", addPair("Status=Built"))
    .option(
      "--forbid <header=text>",
      "rows with this cell are out; may be repeated",
      addPair("Status=Closed"),
    )
    .option("--two-way", "a link and its like reverse are one link")
    .optionsGroup("Reading the file:")
    .option("--column <role=header>", "which column plays a role; may be repeated", addPair("low=P10"))
    .option("--margin <amount>", "how far each estimate may be off, such as 5 or 10%")
    .option(
      "--coverage <share>",
      "the ranges hold this often, such as 80%; the answer comes as odds",
      parseCoverage,
    )
    .option("--visible", "leave out a workbook's hidden, filtered and struck-out rows")
    .option("--precision <amount>", "how far a vector's entries may be off; 0 is exact", parsePrecision)
    .addOption(
      new Option("--decimal <mark>", "the decimal mark, if 1,234 is ambiguous").choices(["point", "comma"]),
    )
    .option("--worksheet <name>", "the table's worksheet, if a workbook has several")
    .option("--encoding <name>", "such as windows-1251, for text that is not Unicode");
}

function wholeFrom(least: number): (text: string) => number {
  return (text) => {
    if (/^\d{1,15}$/.test(text) && Number(text) >= least) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${least} up.`);
  };
}

function parsePrecision(text: string): number {
  const precision = Number(text.replace(",", "."));
  if (/^[\d.,]/.test(text) && precision >= 0 && precision < Infinity) return precision;
  throw new InvalidArgumentError("It must be a number from 0 up, such as 0.0001.");
}

function parseCoverage(text: string): number {
  const [, digits, percent] = /^(\d*[.,]?\d+) ?(%?)$/.exec(text.trim()) ?? [];
  const coverage = Number(`${digits?.replace(",", ".")}${percent ? "e-2" : ""}`);
  if (coverage > 0 && coverage < 1) return coverage;
  throw new InvalidArgumentError(
    "It must be above 0% and below 100%, such as 80%. For ranges that always hold, leave it out.",
  );
}

function addPair(example: string): (text: string, earlier?: Pair[]) => Pair[] {
  return (text, earlier = []) => {
    const split = text.indexOf("=");
    if (split < 1) throw new InvalidArgumentError(`It must be like ${example}.`);
    return [...earlier, [text.slice(0, split).trim(), text.slice(split + 1).trim()]];
  };
}
