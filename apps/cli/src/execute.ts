import { type Note, printable } from "@matroidal/io";
import { CommanderError } from "commander";
import { messageOf } from "./errors.js";
import { checkOutput } from "./files.js";
import { Inputs } from "./inputs.js";
import { writeOutput } from "./output.js";
import { type Call, createProgram, refuseMissingValues, refuseSwallowedFlags } from "./program.js";
import type { Terminal } from "./terminal.js";
import { textOf } from "./text.js";

export const BAD_INPUT = 2;

/** Runs the command with these arguments, and gives its exit status. It never throws. */
export async function execute(args: readonly string[], terminal: Terminal): Promise<number> {
  let status = 0;
  const program = createProgram(terminal, async (call) => {
    const inputs = new Inputs(terminal, call.flags);
    try {
      status = await run(call, inputs, terminal);
    } catch (error) {
      terminal.onStage?.(undefined);
      // What was assumed may well be the cause.
      showNotes(inputs.notesSoFar(), terminal);
      terminal.stderr.write(`${messageOf(error, args, terminal)}\n`);
      status = BAD_INPUT;
    }
  });
  try {
    refuseSwallowedFlags(program, args, terminal);
    refuseMissingValues(program, args);
    await program.parseAsync(args, { from: "user" });
    return status;
  } catch (error) {
    // Commander has printed its own message, or the help that was asked for.
    if (!(error instanceof CommanderError)) terminal.stderr.write(`${messageOf(error, args, terminal)}\n`);
    return error instanceof CommanderError && error.exitCode === 0 ? 0 : BAD_INPUT;
  }
}

async function run(call: Call, inputs: Inputs, terminal: Terminal): Promise<number> {
  const { definition, file, argument, flags } = call;
  const { out, measured = [], oracle = [], history = [], json = false } = flags;
  const paths = [file, definition.argument?.isFile ? argument : [], measured, oracle, history].flat();
  if (paths.filter((path) => path === "-").length > 1)
    throw new Error('only one file can be "-", the standard input');
  if (out !== undefined)
    await checkOutput(terminal, out, definition.output === "answer", flags.force ? [] : paths);

  terminal.onStage?.("reading");
  await inputs.open(file);
  const answer = await definition.answer(inputs, flags, argument);
  const written = out === undefined ? undefined : await writeOutput(terminal, call, inputs, answer, out);
  const result = json
    ? printable(JSON.stringify(answer.figures()))
    : textOf(answer.outcome(flags.all ? Infinity : undefined), terminal, flags.all);
  terminal.onStage?.(undefined);
  terminal.stdout.write(`${result}\n`);
  // The text has the doubts under its headline. Someone who reads JSON may never see them there.
  showNotes(
    answer.notes.filter(({ isDoubt }) => json || !isDoubt),
    terminal,
  );
  if (written) terminal.stderr.write(`${written}\n`);
  return answer.isNegative ? 1 : 0;
}

function showNotes(notes: readonly Note[], { stderr }: Terminal): void {
  for (const { message } of notes) stderr.write(`Note: ${message}\n`);
}
