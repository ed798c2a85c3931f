// The command's flags: those that the libraries declare, and its own few for files and output.
import type { Means } from "@matroidal/advice";
import { MEANS } from "@matroidal/advice/internal";
import { type NamedSettings, SETTINGS, type Setting, type Topic } from "@matroidal/io/internal";
import { type Command, InvalidArgumentError, Option } from "commander";
import { reasonFor } from "./errors.js";

/** What a command line gives. */
export interface Flags extends NamedSettings, Means {
  readonly measured?: readonly string[];
  readonly out?: string;
  readonly force?: boolean;
  readonly all?: boolean;
  readonly json?: boolean;
}

const OWN_HEADING = "This command:";
const HEADINGS: Record<Topic, string> = {
  values: OWN_HEADING,
  choice: "The choice:",
  odds: "Odds, for ranges that can miss:",
  table: "Reading the file:",
  file: "Reading the file:",
};
const OUTPUTS = {
  sheet: ["--out <sheet>", "write a sheet with a value column to fill in: .csv or .xlsx"],
  answer: ["--out <file>", "write every row's verdict as .csv or .xlsx, or a report as .html"],
} as const;

/** What `--out` writes. */
export type Output = keyof typeof OUTPUTS;

export function addFlags(command: Command, output: Output | undefined): void {
  command.optionsGroup(OWN_HEADING);
  for (const limit of Object.values(MEANS))
    if (limit.commands.includes(command.name())) command.addOption(optionFor(limit));
  if (output)
    command
      .option(OUTPUTS[output][0], OUTPUTS[output][1])
      .option("--force", "let --out write over an input, or over a file that holds other data");
  command
    .option(
      "--measured <sheet>",
      "a sheet with values filled in; may be repeated",
      (sheet, earlier: string[] = []) => [...earlier, sheet],
    )
    .option("--all", "do not cut long lists short")
    .option("--json", "print the whole result as JSON");
  for (const [topic, heading] of Object.entries(HEADINGS))
    for (const setting of Object.values(SETTINGS))
      if (setting.topic === topic) command.addOption(optionFor(setting).helpGroup(heading));
}

/** The flags of a command that has been parsed. */
export function parsedFlags(command: Command): Flags {
  // Commander names a value after its flag, and only this flag differs from its setting's name.
  const { column, ...rest } = command.opts();
  return { ...rest, columns: column };
}

function optionFor(setting: Setting): Option {
  const { flag, help, control, choices } = setting;
  const option = new Option(flag, help);
  if (choices) return option.choices(choices);
  if (control === "tick") return option;
  return option.argParser((text, earlier) => {
    try {
      return setting.parse(text, earlier);
    } catch (error) {
      throw new InvalidArgumentError(reasonFor(error));
    }
  });
}
