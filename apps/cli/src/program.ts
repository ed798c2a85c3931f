import { createRequire } from "node:module";
import { printable, writeSheet } from "@matroidal/io";
import { Command, InvalidArgumentError, Option } from "commander";
import { type Answer, printAnswer } from "./answer.js";
import { check } from "./commands/check.js";
import { explain } from "./commands/explain.js";
import { next } from "./commands/next.js";
import { plan } from "./commands/plan.js";
import { solve } from "./commands/solve.js";
import { checkNothingLost, checkOutput, writeWhole } from "./files.js";
import { setStage } from "./progress.js";
import { addReadingFlags } from "./reading-flags.js";
import { type Flags, loadSituation, type Situation } from "./situation.js";

interface Definition {
  readonly name: string;
  readonly question: string;
  /** The argument after the table, if there is one. */
  readonly argument?: { readonly name: string; readonly description: string; readonly isFile?: boolean };
  readonly writesSheet?: boolean;
  readonly examples: readonly string[];
  answer(situation: Situation, argument: string): Answer | Promise<Answer>;
}

const COMMANDS: readonly Definition[] = [
  {
    name: "plan",
    question: "What must I measure, and what does that cost?",
    writesSheet: true,
    examples: ["cables.csv --out sheet.csv", "suppliers.csv --choose 3 --maximize"],
    answer: plan,
  },
  {
    name: "solve",
    question: "What is the best choice?",
    examples: ["cables.csv --measured sheet.csv"],
    answer: solve,
  },
  {
    name: "check",
    question: "Is measuring these enough?",
    argument: { name: "<ids>", description: 'a file with an "id" column', isFile: true },
    examples: ["cables.csv my-list.csv"],
    answer: check,
  },
  {
    name: "explain",
    question: "Why must this one be measured, or why need it not be?",
    argument: { name: "<id>", description: "the id of one row" },
    examples: ["cables.csv mill-quarry"],
    answer: explain,
  },
  {
    name: "next",
    question: "Measuring one at a time, what now?",
    writesSheet: true,
    examples: ["cables.csv --out sheet.csv", "cables.csv --measured sheet.csv --out sheet.csv --force"],
    answer: next,
  },
];

const TABLE_HELP = `
The table has a row per candidate, with "low" and "high" or an "area" such as 2 to 4,
5 ± 10% or {1,3}; optionally an "id", and the "cost" of measuring it. It may be CSV, .xlsx,
GraphML, GEXF or graphology JSON, and "-" is standard input. What may be chosen together:
  links that connect a network   columns "source" and "target"
  any K rows                     --choose K
  so many from each group        a "group" column, and --quota K or a "quota" column
  one row for each slot          a "slots" column, such as day|night
  independent vectors            a "vector" column, such as 1 0 2.5
  a rule of your own             --oracle ./mine.mjs

Exit status: 0 answered, 1 "no" or "not yet certain", 2 bad input or usage.`;

export function createProgram(): Command {
  const program = new Command("matroidal")
    .description("Finds the cheapest set to measure so that the best choice is then certain.")
    .version(createRequire(import.meta.url)("../package.json").version)
    .addHelpText("after", helpAfter(COMMANDS))
    .showHelpAfterError("Add --help for examples.")
    .configureOutput({ outputError: (text, write) => write(text.split("\n").map(printable).join("\n")) })
    .exitOverride();
  for (const definition of COMMANDS) addCommand(program, definition);
  return program;
}

function helpAfter(definitions: readonly Definition[]): string {
  const examples = definitions.flatMap(({ name, examples }) =>
    examples.map((words) => `  matroidal ${name} ${words}`),
  );
  return ["", "Examples:", ...examples, TABLE_HELP].join("\n");
}

function addCommand(program: Command, definition: Definition): void {
  const command = program
    .command(definition.name)
    .description(definition.question)
    .argument("<file>", "the table of estimates");
  if (definition.argument) command.argument(definition.argument.name, definition.argument.description);
  if (definition.writesSheet) {
    command
      .option("--out <sheet>", "write a CSV sheet with an empty value column to fill in")
      .option("--force", "let --out write over the input, or over a sheet that holds values");
  }
  command
    .option(
      "--measured <sheet>",
      "a sheet with values filled in; may be repeated",
      (sheet, earlier: string[] = []) => [...earlier, sheet],
    )
    .option("--maximize", "seek the greatest total weight instead of the least")
    .option("--choose <k>", "choose any K rows", parseCount)
    .option("--quota <k>", "choose K rows from each group", parseCount)
    .option("--oracle <module>", "choose by the matroid that this module makes of the rows")
    .addOption(
      new Option("--matroid <kind>", "which columns to go by, if several fit").choices([
        "graphic",
        "partition",
        "transversal",
        "linear",
      ]),
    );
  addReadingFlags(command);
  command
    .option("--all", "do not cut long lists short")
    .option("--json", "print the whole result as JSON")
    .addHelpText("after", helpAfter([definition]))
    .action(() => run(definition, command.args, command.opts()));
}

function parseCount(text: string): number {
  if (/^\d+$/.test(text)) return Number(text);
  throw new InvalidArgumentError("It must be a whole number from 0 up.");
}

async function run(definition: Definition, [file, argument]: string[], flags: Flags): Promise<void> {
  const tables = [file, ...(definition.argument?.isFile ? [argument] : [])];
  const inputs = [...tables, ...(flags.measured ?? []), ...(flags.oracle ? [flags.oracle] : [])];
  if (inputs.filter((path) => path === "-").length > 1)
    throw new Error('only one file can be "-", the standard input');
  const { out, force = false, json = false } = flags;
  if (out !== undefined) await checkOutput(out, inputs, force);

  const situation = await loadSituation(file, flags);
  const answer = await definition.answer(situation, argument);
  if (out !== undefined && answer.toMeasure) {
    setStage("writing");
    if (!force) await checkNothingLost(out, situation.table);
    await writeWhole(out, writeSheet(situation.table, answer.toMeasure, situation.measured));
  }
  printAnswer(answer, json);
  if (out !== undefined) {
    const advice = answer.toMeasure?.length
      ? ` Fill in its value column, and then give it with --measured.`
      : "";
    process.stderr.write(`Wrote ${printable(out)}.${advice}\n`);
  }
}
