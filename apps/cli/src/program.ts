import { createRequire } from "node:module";
import { printable } from "@matroidal/io";
import { Command } from "commander";
import { COMMANDS, type Definition } from "./commands.js";
import { addFlags, type Flags, parsedFlags } from "./flags.js";
import type { Terminal } from "./terminal.js";

/** A command line, parsed. */
export interface Call {
  readonly definition: Definition;
  readonly file: string;
  readonly argument: string;
  readonly flags: Flags;
}

const TABLE_HELP = `
The table has a row per candidate, with "low" and "high" or an "area" such as 2 to 4,
5 ± 10% or {1,3}; optionally an "id", and the "cost" of measuring it. It may be CSV, .xlsx,
GraphML, GEXF or a graph in JSON, and "-" is standard input. For other headers, give
--column low=Best; for one estimate, --column estimate=length --margin 10%.
Ranges are taken to hold always, and the answer is a proof. With --coverage 80%, or with
headers such as P10, P50 and P90, or mean and sd, they can miss, and the answer is odds.
What may be chosen together:
  links that connect a network   columns "source" and "target"
  any K rows                     --choose K
  so many from each group        a "group" column, and --quota K or a "quota" column
  so many for each value         --limit Region=2..4 --limit Town=1 --choose 12
  one row for each slot          a "slots" column, such as day|night
  independent vectors            a "vector" column, such as 1 0 2.5
  a rule of your own             --oracle ./mine.mjs

Exit status: 0 answered, 1 "no" or "not yet certain", 2 bad input or usage.`;

export function createProgram({ stdout, stderr }: Terminal, run: (call: Call) => Promise<void>): Command {
  const program = new Command("matroidal")
    .description(
      "Finds what to measure so that the best choice is certain, or as likely as your budget allows.",
    )
    .version(createRequire(import.meta.url)("../package.json").version)
    .addHelpText("after", helpAfter(COMMANDS))
    .showHelpAfterError("Add --help for examples.")
    .configureOutput({
      writeOut: (text) => stdout.write(text),
      writeErr: (text) => stderr.write(text),
      outputError: (text, write) => write(text.split("\n").map(printable).join("\n")),
    })
    .exitOverride();
  for (const definition of COMMANDS) addCommand(program, definition, run);
  return program;
}

function helpAfter(definitions: readonly Definition[]): string {
  const examples = definitions.flatMap(({ name, examples }) =>
    examples.map((words) => `  matroidal ${name} ${words}`),
  );
  return ["", "Examples:", ...examples, TABLE_HELP].join("\n");
}

function addCommand(program: Command, definition: Definition, run: (call: Call) => Promise<void>): void {
  const command = program
    .command(definition.name)
    .description(definition.question)
    .argument("<file>", "the table of estimates");
  if (definition.argument) command.argument(definition.argument.name, definition.argument.description);
  addFlags(command, definition.output);
  command.addHelpText("after", helpAfter([definition])).action(() => {
    const [file, argument] = command.args;
    return run({ definition, file, argument, flags: parsedFlags(command) });
  });
}

/** Commander would take the next flag for the missing value, and answer another question. */
export function refuseMissingValues(program: Command, args: readonly string[]): void {
  const { options = [] } = program.commands.find((command) => command.name() === args[0]) ?? {};
  for (let i = 1; i < args.length && args[i] !== "--"; i++) {
    if (!options.some(({ long, required }) => required && long === args[i])) continue;
    const [flag, value = ""] = [args[i], args[++i]];
    if (/^(?:--|-[hV]$)/.test(value))
      throw new Error(
        `${flag} needs a value, but ${value} follows it; if that is the value, write ${flag}=${value}`,
      );
  }
}

/**
 * npm takes any flag that comes before `--` for its own, and only sets an environment variable. Running without
 * that flag would silently answer another question.
 */
export function refuseSwallowedFlags(program: Command, args: readonly string[], { env }: Terminal): void {
  const npm = env.npm_lifecycle_event === "start" ? "npm start -s" : env.npm_command === "exec" && "npm exec";
  if (!npm) return;
  const flags = new Set(program.commands.flatMap(({ options }) => options.map((option) => option.name())));
  const kept = [...flags]
    .filter((name) => env[`npm_config_${name.replaceAll("-", "_")}`] && !args.includes(`--${name}`))
    .map((name) => `--${name}`);
  if (kept.length > 0)
    throw new Error(
      `npm kept ${kept.join(" and ")} for itself; write ${npm} "--" first, with the quotes, which PowerShell needs`,
    );
}
