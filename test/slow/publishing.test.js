import { execFileSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, test } from "vitest";
import { root } from "#support/command";

const scratch = mkdtempSync(join(tmpdir(), "matroidal-publishing-"));
const folders = [...readdirSync(join(root, "packages")).map((name) => `packages/${name}`), "apps/cli"];
const tarballOf = (folder) => join(scratch, `${folder.split("/")[1]}.tgz`);
const tool = (name) => join(root, "node_modules/.bin", name);

function run(cwd, command, ...args) {
  // What npm tells the scripts that it runs, and the checkout's tools, must not reach these users.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(npm_(package|lifecycle)|INIT_CWD|NODE_PATH)/.test(name),
    ),
  );
  if (command === "npm")
    env.PATH = env.PATH.split(":")
      .filter((path) => !path.startsWith(root))
      .join(":");
  try {
    return execFileSync(command, args, { cwd, env, encoding: "utf8", stdio: "pipe" });
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`);
  }
}

function project(name, ...installs) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), '{ "private": true }');
  run(folder, "npm", "install", "--no-audit", "--no-fund", ...installs);
  return folder;
}

/** A new repository with the checkout's files as they are now. */
function repository(name) {
  const folder = join(scratch, name);
  const files = run(root, "git", "ls-files", "--cached", "--others", "--exclude-standard").trim().split("\n");
  for (const file of files.filter((path) => existsSync(join(root, path))))
    cpSync(join(root, file), join(folder, file));
  run(folder, "git", "init", "--initial-branch=main");
  run(folder, "git", "add", "--all");
  run(
    folder,
    "git",
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@example.invalid",
    "commit",
    "--message=Copy",
  );
  return folder;
}

function expectWorkingCommand(folder) {
  const matroidal = (...args) => run(folder, join(folder, "node_modules/.bin/matroidal"), ...args);
  const example = (name) => join(root, "examples", name);
  writeFileSync(join(folder, "g.gexf"), "<gexf><graph><edges></edges></graph></gexf>");
  expect(matroidal("--version")).toMatch(/^\d+\.\d+\.\d+/);
  expect(matroidal("plan", example("cables.csv"))).toContain("Measure 6 of 13 links");
  // These three load their code only when needed.
  expect(JSON.parse(matroidal("plan", example("sensors.csv"), "--json")).rank).toBe(3);
  expect(
    JSON.parse(matroidal("plan", example("regions.csv"), "--oracle", example("laminar.mjs"), "--json")).rank,
  ).toBe(4);
  expect(JSON.parse(matroidal("plan", "g.gexf", "--json")).matroid).toBe("graphic");
}

beforeAll(() => {
  for (const folder of folders) run(join(root, folder), "pnpm", "pack", "--out", tarballOf(folder));
});
afterAll(() => rmSync(scratch, { recursive: true }));

test.each(folders)("%s passes publint and attw, and holds only what users need", (folder) => {
  run(root, tool("publint"), "run", "--strict", tarballOf(folder));
  if (folder !== "apps/cli") run(root, tool("attw"), tarballOf(folder), "--profile=esm-only");
  const outsideDist = run(root, "tar", "-tzf", tarballOf(folder))
    .split("\n")
    .filter(
      (path) => path && !/^package\/dist\/.*\.(js|d\.ts)$/.test(path) && path !== "package/CHANGELOG.md",
    );
  expect(outsideDist.sort()).toEqual(["package/LICENSE", "package/README.md", "package/package.json"]);
});

test("the solver and one oracle install alone, compile under NodeNext, and run by import and by require", () => {
  const folder = project(
    "library",
    ...["core", "solver", "graphic"].map((name) => tarballOf(`packages/${name}`)),
  );
  const program = `
    import { graphic } from "@matroidal/graphic";
    import { minimumCostQuery, oneOf, type Plan } from "@matroidal/solver";
    const plan: Plan<string> = minimumCostQuery({ matroid: graphic(["ab", "bc", "ac"], (edge) => [...edge]), area: () => oneOf(0, 1) });
    // @ts-expect-error The types are real ones, and not "any".
    plan.query satisfies number[];
    console.log(plan.query.join());`;
  for (const name of ["main.mts", "main.cts"]) writeFileSync(join(folder, name), program);
  run(folder, tool("tsc"), "--strict", "--module", "NodeNext", "main.mts", "main.cts");
  expect(readFileSync(join(folder, "main.cjs"), "utf8")).toContain('require("@matroidal/solver")');
  expect(["main.mjs", "main.cjs"].map((name) => run(folder, process.execPath, name))).toEqual([
    "ab,bc\n",
    "ab,bc\n",
  ]);

  // With a second copy of core for the oracle alone, answers and errors still cross.
  const core = "node_modules/@matroidal/core";
  cpSync(join(folder, core), join(folder, "node_modules/@matroidal/graphic", core), { recursive: true });
  const recognises = `try { require("@matroidal/graphic").graphic([1, 1], () => [0, 0]); }
    catch (error) { console.log(require("@matroidal/solver").isMatroidalError(error)); }`;
  expect([
    run(folder, process.execPath, "main.mjs"),
    run(folder, process.execPath, "-e", recognises),
  ]).toEqual(["ab,bc\n", expect.stringContaining("true")]);
});

test("the packed command works", () => {
  expectWorkingCommand(project("command", ...folders.map(tarballOf)));
});

test("an install by git URL gives a working command", () => {
  expectWorkingCommand(project("by-git", `git+${pathToFileURL(repository("origin"))}`));
});

test.each(["patch", "minor"])(
  "a %s changeset for one oracle bumps it and what depends on it, and nothing else",
  (level) => {
    const folder = repository(`release-${level}`);
    const versions = () =>
      [".", "apps/demo", "bench", "examples", ...folders].map((path) => [
        path,
        JSON.parse(readFileSync(join(folder, path, "package.json"))).version,
      ]);
    const before = new Map(versions());
    for (const name of readdirSync(join(folder, ".changeset")))
      if (name.endsWith(".md")) rmSync(join(folder, ".changeset", name));
    writeFileSync(
      join(folder, ".changeset/change.md"),
      `---\n"@matroidal/uniform": ${level}\n---\n\nA change.\n`,
    );
    symlinkSync(join(root, "node_modules"), join(folder, "node_modules"));
    run(folder, tool("changeset"), "version");
    const bumped = versions().flatMap(([path, version]) => (version === before.get(path) ? [] : path));
    expect(bumped).toEqual(["packages/io", "packages/uniform", "apps/cli"]);
  },
);
