import { createRequire } from "node:module";
import { printable, readingInWords } from "@matroidal/io";
import { Command } from "commander";
import { printAnswer } from "./answer.js";
import { COMMANDS, type Definition } from "./commands/index.js";
import { checkOutput } from "./files.js";
import { addFlags, type Flags } from "./flags.js";
import { styled } from "./layout.js";
import { writeOutput } from "./output.js";
import { loadSituation } from "./situation.js";

const TABLE_HELP = `
The table has a row per candidate, with "low" and "high" or an "area" such as 2 to 4,
5 ± 10% or {1,3}; optionally an "id", and the "cost" of measuring it. It may be CSV, .xlsx,
GraphML, GEXF or a graph in JSON, and "-" is standard input. For other headers, give
--column low=P10; for one estimate, --column estimate=length --margin 10%.
What may be chosen together:
  links that connect a network   columns "source" and "target"
  any K rows                     --choose K
  so many from each group        a "group" column, and --quota K or a "quota" column
  one row for each slot          a "slots" column, such as day|night
  independent vectors            a "vector" column, such as 1 0 2.5
  a rule of your own             --oracle ./mine.mjs

Exit status: 0 answered, 1 "no" or "not yet certain", 2 bad input or usage.`;

export function createProgram(): Command {
  const program = new Command("matroidal")
    .description(
      "Finds what to measure so that the best choice is certain, or as sure as your budget allows.",
    )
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
  addFlags(command, definition.flags ?? []);
  command
    .addHelpText("after", helpAfter([definition]))
    .action(() => run(definition, command.args, command.opts()));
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
  const written = out === undefined ? undefined : await writeOutput(situation, answer, out);
  const reading = (): string[] => readingInWords(situation.study.table).map((line) => styled("dim", line));
  printAnswer({ ...answer, text: () => [reading(), ...answer.text()] }, json);
  if (written) process.stderr.write(`${written}\n`);
}
