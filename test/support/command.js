import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { Readable } from "node:stream";
import { onTestFinished } from "vitest";

export const root = resolve(import.meta.dirname, "../..");
export const commandPath = join(root, "apps/cli/dist/main.js");

// As it was built, and loaded by Node itself.
const execute = (...args) =>
  createRequire(import.meta.url)("../../apps/cli/dist/execute.js").execute(...args);

/** A command line's words, as a shell takes them from plain quotes. */
export const wordsOf = (line) => line.match(/"[^"]*"|[^ ]+/g).map((word) => word.replace(/^"(.*)"$/, "$1"));

/** A scratch copy of the examples for this test, with the built command at hand. */
export function workspace(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "matroidal-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  cpSync(join(root, "examples"), folder, {
    recursive: true,
    filter: (path) => !path.endsWith("node_modules"),
  });
  const write = (name, content) => writeFileSync(join(folder, name), content);
  for (const [name, content] of Object.entries(files)) write(name, content);

  const argsOf = (words) => (typeof words === "string" ? wordsOf(words) : words);
  async function run(words, { cwd = folder, input = "", env = {}, isTTY = false } = {}) {
    const printed = { stdout: "", stderr: "" };
    const [stdout, stderr] = Object.keys(printed).map((name) => ({
      isTTY,
      write(text) {
        printed[name] += text;
      },
    }));
    const stdin = () => Readable.from([Buffer.from(input)]);
    return { status: await execute(argsOf(words), { cwd, env, stdin, stdout, stderr }), ...printed };
  }
  async function json(words) {
    const { status, stdout, stderr } = await run(`${words} --json`);
    if (status === 2) throw new Error(stderr);
    return { status, ...JSON.parse(stdout) };
  }
  /** `run` in a process of its own, for what only a process has. */
  const spawn = (words, options) =>
    spawnSync(process.execPath, [commandPath, ...argsOf(words)], {
      cwd: folder,
      encoding: "utf8",
      ...options,
    });
  return { folder, write, read: (name) => readFileSync(join(folder, name), "utf8"), run, json, spawn };
}
