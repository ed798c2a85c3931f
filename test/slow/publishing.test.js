import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import {
  appendFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { root } from "#support/command";

// Only this test needs it, so it is no dependency that every clone must install.
const VERDACCIO = "verdaccio@6.8.0";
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
  // These load their code only when needed.
  matroidal("plan", example("cables.csv"), "--out", "sheet.xlsx");
  matroidal(
    "solve",
    example("cables.csv"),
    "--coverage",
    "80%",
    "--measured",
    "sheet.xlsx",
    "--out",
    "report.html",
  );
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

test("a strict consumer compiles against every entry of every package, with their declarations checked", () => {
  const libraries = folders.filter((folder) => folder.startsWith("packages/"));
  const folder = project("consumer", ...libraries.map(tarballOf));
  const entries = libraries.flatMap((library) => {
    const { name, exports } = JSON.parse(readFileSync(join(root, library, "package.json"), "utf8"));
    expect(run(folder, process.execPath, "-p", `require("${name}/package.json").name`)).toBe(`${name}\n`);
    return Object.keys(exports).flatMap((path) => (exports[path].types ? name + path.slice(1) : []));
  });
  const imports = entries.map((entry, index) => `export * as entry${index} from "${entry}";\n`);
  writeFileSync(join(folder, "entries.mts"), imports.join(""));
  cpSync(join(root, "test/slow/consumer.mts"), join(folder, "consumer.mts"));
  const strictly = [
    "--strict",
    "--noUncheckedIndexedAccess",
    "--exactOptionalPropertyTypes",
    "--skipLibCheck",
    "false",
  ];
  run(folder, tool("tsc"), ...strictly, "--module", "NodeNext", "entries.mts", "consumer.mts");
  expect(run(folder, process.execPath, "consumer.mjs")).toBe("a,c a,b\n");
});

test("the packed command works", () => {
  expectWorkingCommand(project("command", ...folders.map(tarballOf)));
});

test("an install by git URL gives a working command", () => {
  expectWorkingCommand(project("by-git", `git+${pathToFileURL(repository("origin"))}`));
});

/** A registry of our own on loopback, which knows no other. Gives the .npmrc that sends our packages to it. */
async function startRegistry() {
  const folder = project("registry", VERDACCIO);
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const host = `127.0.0.1:${probe.address().port}`;
  probe.close();
  const packages = { "**": { access: "$all", publish: "$all" } };
  const config = { storage: "./storage", packages, web: { enable: false }, log: { level: "error" } };
  writeFileSync(join(folder, "config.yaml"), JSON.stringify(config));
  const command = join(folder, "node_modules/verdaccio/bin/verdaccio");
  const server = spawn(process.execPath, [command, "--config", "config.yaml", "--listen", host], {
    cwd: folder,
    stdio: "ignore",
  });
  onTestFinished(() => server.kill());
  await vi.waitFor(() => fetch(`http://${host}/-/ping`), { timeout: 120_000, interval: 200 });
  return `@matroidal:registry=http://${host}/\n//${host}/:_authToken=none\n`;
}

test("a fix of one oracle, or a feature of core, is published alone, and an application keeps one core", async () => {
  const npmrc = await startRegistry();
  const origin = repository("publisher");
  writeFileSync(join(origin, ".npmrc"), npmrc);
  for (const name of readdirSync(join(origin, ".changeset")))
    if (name.endsWith(".md")) rmSync(join(origin, ".changeset", name));
  // With the checkout's tools and its cache, only what this test changes is compiled.
  for (const kept of [".tools", ".turbo"])
    cpSync(join(root, kept), join(origin, kept), { recursive: true, verbatimSymlinks: true });
  const publish = () =>
    run(origin, "npm", "run", "release:publish", "--", "--no-git-tag").match(
      /(?<=Publishing ")@matroidal\/\w+/g,
    );
  expect(publish().length).toBe(folders.length);

  const application = join(scratch, "application");
  mkdirSync(application);
  writeFileSync(join(application, ".npmrc"), npmrc);
  writeFileSync(join(application, "package.json"), '{ "private": true }');
  run(
    application,
    "npm",
    "install",
    "--no-audit",
    ...["cli", "core", "solver", "uniform"].map((name) => `@matroidal/${name}`),
  );

  for (const [name, level] of [
    ["uniform", "patch"],
    ["core", "minor"],
  ]) {
    appendFileSync(join(origin, "packages", name, "src/index.ts"), `export const added = "${level}";\n`);
    writeFileSync(
      join(origin, ".changeset/change.md"),
      `---\n"@matroidal/${name}": ${level}\n---\n\nA change.\n`,
    );
    rmSync(join(origin, "packages/io/dist"), { recursive: true, force: true });
    run(origin, "npm", "run", "release:version");
    expect(publish()).toEqual([`@matroidal/${name}`]);
    expect(existsSync(join(origin, "packages/io/dist"))).toBe(false);
  }

  run(application, "npm", "update", "--no-audit", "--prefer-online");
  expect(run(application, "npm", "ls", "--all", "--parseable").match(/@matroidal\/core$/gm).length).toBe(1);
  const program = `const [core, { uniform, added }, solver] = ["core", "uniform", "solver"].map((name) => require("@matroidal/" + name));
    const { query } = solver.minimumCostQuery({ matroid: uniform(["a", "b"], 1), area: () => solver.interval(0, 1) });
    console.log(core.added, added, query.join());`;
  expect(run(application, process.execPath, "-e", program)).toBe("minor patch a,b\n");
  expectWorkingCommand(application);
});
