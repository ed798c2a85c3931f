#!/usr/bin/env node
import { CommanderError } from "commander";
import { messageOf } from "./errors.js";
import { createProgram } from "./program.js";
import { stopProgress } from "./progress.js";

const BAD_INPUT = 2;

// A reader that has seen enough, such as `head`, closes the pipe.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code === "EPIPE") return;
    if (stream === process.stdout)
      process.stderr.write(`matroidal: cannot write the result: ${error.message}\n`);
    process.exitCode = BAD_INPUT;
  });
}

try {
  await createProgram().parseAsync();
} catch (error) {
  stopProgress();
  // Commander has printed its own message, or the help that was asked for.
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : BAD_INPUT;
  else {
    process.stderr.write(`${messageOf(error)}\n`);
    process.exitCode = BAD_INPUT;
  }
}
