import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { onTestFinished } from "vitest";

export const root = resolve(import.meta.dirname, "../..");
export const commandPath = join(root, "apps/cli/dist/main.js");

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

  const run = (words, options) => {
    const args = typeof words === "string" ? wordsOf(words) : words;
    const { status, stdout, stderr } = spawnSync(process.execPath, [commandPath, ...args], {
      cwd: folder,
      encoding: "utf8",
      ...options,
    });
    return { status, stdout, stderr };
  };
  const json = (words) => {
    const { status, stdout, stderr } = run(`${words} --json`);
    if (status === 2) throw new Error(stderr);
    return { status, ...JSON.parse(stdout) };
  };
  return { folder, write, read: (name) => readFileSync(join(folder, name), "utf8"), run, json };
}
