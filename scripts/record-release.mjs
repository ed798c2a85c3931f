// Records what the built checkout promises, as test/released/<commit>, for every later release to keep.
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import ts from "typescript";

const commit = execFileSync("git", ["rev-parse", "--short=7", "HEAD"], { encoding: "utf8" }).trim();
const folder = join("test/released", commit);
/** @param {string} path */
const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));
/** @type {{ jobs: { table: string, values: Record<string, string> }[], commands: string[] }} */
const { jobs, commands } = readJson("test/released/jobs.json");

/** @param {string} words */
const run = (words) =>
  spawnSync(process.execPath, [resolve("apps/cli/dist/main.js"), ...words.split(" ")], {
    cwd: folder,
    encoding: "utf8",
  });

/** The public type declarations by path, importing each other by relative paths. */
function declarations() {
  const entries = Object.fromEntries(
    readdirSync("packages").flatMap((name) =>
      Object.entries(readJson(`packages/${name}/package.json`).exports).map(([subpath, { types }]) => [
        join(`@matroidal/${name}`, subpath),
        join("packages", name, types),
      ]),
    ),
  );
  const program = ts.createProgram(Object.values(entries), {
    module: ts.ModuleKind.NodeNext,
    noLib: true,
    types: [],
  });
  const printer = ts.createPrinter({ removeComments: true });
  const files = program.getSourceFiles().map((file) => {
    const path = relative(".", file.fileName);
    const text = printer
      .printFile(file)
      // Private members would make a class differ from every other, itself of a later release included.
      .replace(/^ *private .*\n/gm, "")
      .replace(
        /"(@matroidal\/.*?)"/g,
        (_, name) => `"${relative(dirname(path), entries[name]).replace(".d.ts", ".js")}"`,
      );
    return [path, text];
  });
  return { entries, files: Object.fromEntries(files) };
}

function flags() {
  const names = run("--help").stdout.match(/^ {2}\w+(?= \[options\])/gm) ?? [];
  return Object.fromEntries(
    names.map((name) => [
      name.trim(),
      run(`${name.trim()} --help`).stdout.match(/(?<=^ {2})--[\w-]+( <)?/gm),
    ]),
  );
}

/** Writes each job's sheet, fills it in, and lists the commands that use it. */
function roundTrips() {
  return jobs.flatMap(({ table, values }, index) => {
    const sheet = `sheet-${index + 1}.csv`;
    run(`plan ${table} --out ${sheet}`);
    const blank = readFileSync(join(folder, sheet), "utf8");
    const filled = blank.replace(/^([^,;\n]+).*[,;]$/gm, (line, id) => line + (values[id] ?? ""));
    writeFileSync(join(folder, sheet), filled);
    const measured = ["plan", "solve", "next"].map((command) => `${command} ${table} --measured ${sheet}`);
    return [`plan ${table}`, ...measured];
  });
}

mkdirSync(folder, { recursive: true });
for (const source of ["examples", "test/released/tables"])
  for (const name of readdirSync(source).filter((file) => /\.(csv|mjs|graphml)$/.test(file)))
    cpSync(join(source, name), join(folder, name));
const runs = [...roundTrips(), ...commands].map((words) => {
  const { status, stdout } = run(`${words} --json`);
  return { words, status, json: JSON.parse(stdout) };
});
writeFileSync(
  join(folder, "record.json"),
  `${JSON.stringify({ flags: flags(), runs, ...declarations() }, null, 1)}\n`,
);
