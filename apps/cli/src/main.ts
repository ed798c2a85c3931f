#!/usr/bin/env node
import { fstatSync } from "node:fs";
import { BAD_INPUT, execute } from "./execute.js";
import { showStage } from "./progress.js";

const { argv, env, stdout, stderr } = process;

// A reader that has seen enough, such as `head`, closes the pipe.
for (const stream of [stdout, stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code === "EPIPE") return;
    if (stream === stdout) stderr.write(`matroidal: cannot write the result: ${error.message}\n`);
    process.exitCode = BAD_INPUT;
  });
}

const status = await execute(argv.slice(2), {
  cwd: process.cwd(),
  env,
  stdin: () => process.stdin,
  stdinStats: () => fstatSync(0),
  stdout,
  stderr,
  onStage: showStage,
});
process.exitCode ??= status;
