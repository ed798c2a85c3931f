// Records what a built checkout promises, as test/released/<commit>, for every later release to keep.
// The checkout is this one, unless its folder is given.
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import ts from "typescript";
import { promisesOf } from "./promises.mjs";

const checkout = resolve(process.argv[2] ?? ".");
const commit = execFileSync("git", ["rev-parse", "--short=7", "HEAD"], { cwd: checkout, encoding: "utf8" });
const folder = join("test/released", commit.trim());
/** @param {string} path */
const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));
/** @type {{ jobs: { table: string, values: Record<string, string> }[], commands: string[] }} */
const { jobs, commands } = readJson("test/released/jobs.json");

/** @param {string} words */
const run = (words) =>
  spawnSync(process.execPath, [join(checkout, "apps/cli/dist/main.js"), ...words.split(" ")], {
    cwd: folder,
    encoding: "utf8",
  });

/** The public type declarations by path, importing each other by relative paths. */
function declarations() {
  const entries = Object.fromEntries(
    readdirSync(join(checkout, "packages")).flatMap((name) =>
      Object.entries(readJson(join(checkout, "packages", name, "package.json")).exports)
        // The entry for our own packages is not promised.
        .filter(([subpath, { types }]) => types && subpath !== "./internal")
        .map(([subpath, { types }]) => [join(`@matroidal/${name}`, subpath), join("packages", name, types)]),
    ),
  );
  const roots = Object.values(entries).map((path) => join(checkout, path));
  const program = ts.createProgram(roots, {
    module: ts.ModuleKind.NodeNext,
    noLib: true,
    types: [],
  });
  const printer = ts.createPrinter({ removeComments: true });
  const files = program.getSourceFiles().map((file) => {
    const path = relative(checkout, file.fileName);
    const text = printer
      .printFile(file)
      // Private members would make a class differ from every other, itself of a later release included.
      .replace(/^ *private .*\n/gm, "")
      .replace(
        /"@matroidal\/([^/"]+)\/?([^"]*)"/g,
        (_, name, entry) => `"${relative(dirname(path), `packages/${name}/dist/${entry || "index"}.js`)}"`,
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

/** Writes each job's sheet, fills it in, copies it to a workbook, and lists the commands that use the two. */
function roundTrips() {
  return jobs.flatMap(({ table, values }, index) => {
    const sheet = `sheet-${index + 1}.csv`;
    run(`plan ${table} --out ${sheet}`);
    const blank = readFileSync(join(folder, sheet), "utf8");
    const filled = blank.replace(/^([^,;\n]+).*[,;]$/gm, (line, id) => line + (values[id] ?? ""));
    writeFileSync(join(folder, sheet), filled);
    const workbook = sheet.replace(".csv", ".xlsx");
    run(`plan ${table} --measured ${sheet} --out ${workbook}`);
    const measured = ["plan", "solve", "next"].map((command) => `${command} ${table} --measured ${sheet}`);
    return [`plan ${table}`, ...measured, `solve ${table} --measured ${workbook}`];
  });
}

mkdirSync(folder, { recursive: true });
for (const source of [join(checkout, "examples"), "test/released/tables"])
  for (const name of readdirSync(source).filter((file) => /\.(csv|mjs|graphml)$/.test(file)))
    cpSync(join(source, name), join(folder, name));
const runs = [...roundTrips(), ...commands].map((words) => {
  const { status, stdout, stderr } = run(`${words} --json`);
  if (status === 2) throw new Error(`${words}: ${stderr}`);
  const { notes, ...fields } = promisesOf(words, JSON.parse(stdout));
  // A note that a round trip happens to get may be a false alarm, which a later release is free to drop.
  return { words, status, ...fields, ...(commands.includes(words) && { notes }) };
});
writeFileSync(
  join(folder, "record.json"),
  `${JSON.stringify({ flags: flags(), runs, ...declarations() }, null, 1)}\n`,
);
