// Stands behind every npm script, so that Node and npm are all a fresh clone needs.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { delimiter, join, relative, resolve } from "node:path";
import { unpublished } from "./unpublished.mjs";

const root = resolve(import.meta.dirname, "..");
const tools = join(root, ".tools");
const callerFolder = process.env.INIT_CWD ?? process.cwd();
const [task = "", ...given] = process.argv.slice(2);
// npm drops the `--` before a script's arguments, and pnpm passes it on.
const rest = given[0] === "--" ? given.slice(1) : given;
const calledByPnpm = process.env.npm_config_user_agent?.startsWith("pnpm");

const bins = [tools, root].map((folder) => join(folder, "node_modules", ".bin"));
process.env.PATH = [...bins, process.env.PATH].join(delimiter);
process.env.TURBO_TELEMETRY_DISABLED = "1";
// What npm was told about this call (--silent, --global, --prefix) is not meant for the installs below.
for (const name of ["loglevel", "global", "prefix", "local_prefix"]) delete process.env[`npm_config_${name}`];

/**
 * Runs a command, and ends this process if it fails.
 * @param {string} command
 * @param {string[]} args
 * @param {import("node:child_process").SpawnSyncOptions} options
 */
function run(command, args, options = {}) {
  // On Windows, installed commands are .cmd files that only a shell can start.
  const shell = process.platform === "win32" && command !== process.execPath;
  const words = shell ? args.map((arg) => `"${arg}"`) : args;
  const result = spawnSync(command, words, { cwd: root, stdio: "inherit", shell, ...options });
  if (result.status === 0) return;
  if (result.error) console.error(result.error.message);
  for (const held of [result.stdout, result.stderr]) if (held) process.stderr.write(held);
  process.exit(result.status ?? 2);
}

/**
 * Runs `step` unless `stampFile` shows that it was last run for the same `input`.
 * @param {string} stampFile
 * @param {string} input
 * @param {() => void} step
 */
function once(stampFile, input, step) {
  const stamp = createHash("sha256").update(input).digest("hex");
  if (existsSync(stampFile) && readFileSync(stampFile, "utf8") === stamp) return;
  step();
  writeFileSync(stampFile, stamp);
}

function install() {
  // Standard output is kept for the task's own result.
  /** @type {import("node:child_process").SpawnSyncOptions} */
  const aside = { stdio: ["ignore", 2, 2] };
  const { packageManager } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  once(join(tools, "stamp"), packageManager, () =>
    run("npm", ["install", "--prefix", tools, "--no-save", "--no-audit", "--no-fund", packageManager], aside),
  );
  once(join(root, "node_modules", ".stamp"), readFileSync(join(root, "pnpm-lock.yaml"), "utf8"), () => {
    run("pnpm", ["install", "--frozen-lockfile", "--prod=false", "--reporter=append-only"], aside);
    console.error("Building…");
  });
}

/** @param {string[]} names Workspace packages, built with what they depend on; everything by default. */
function build(...names) {
  const filter = names.map((name) => `--filter=${name}...`);
  run("turbo", ["run", "build", "--output-logs=errors-only", ...filter], {
    stdio: ["ignore", "pipe", "pipe"],
  });
}

/** @type {Record<string, () => void>} */
const tasks = {
  build,
  start() {
    build("@matroidal/cli");
    run(process.execPath, [join(root, "apps/cli/dist/main.js"), ...rest], { cwd: callerFolder });
  },
  test() {
    build();
    run("vitest", ["run", "--project=quick", ...rest]);
  },
  // A package's own `test` script, which starts in that package's folder.
  "test:package"() {
    const folder = relative(root, process.cwd());
    // Libraries are tested from their source. Turbo has built what an app needs, and pnpm has not.
    if (folder.startsWith("apps") && !process.env.TURBO_HASH) build("@matroidal/cli");
    run("vitest", ["run", "--project=quick", join(folder, "test/"), ...rest]);
  },
  "test:slow"() {
    build();
    run("vitest", ["run", "--project=slow", ...rest]);
  },
  lint() {
    run("biome", ["check", "--error-on-warnings", ...rest]);
    run("tsc", ["--project", "scripts"]);
  },
  demo() {
    build("@matroidal/demo");
    run("pnpm", ["--filter=@matroidal/demo", "exec", "vite", "preview", ...rest]);
  },
  bench() {
    build();
    run(process.execPath, ["bench/dist/main.js", ...rest]);
  },
  backtest() {
    build("@matroidal/bench");
    run(process.execPath, ["bench/dist/backtest/main.js", ...rest]);
  },
  pnpm: () => run("pnpm", rest),
  changeset: () => run("changeset", rest),
  "release:version"() {
    run("changeset", ["version"]);
    run("pnpm", ["install", "--lockfile-only"]);
  },
  "release:publish"() {
    const due = unpublished(root);
    // Turbo restores a build from its cache over whatever an earlier one left.
    for (const { folder } of due) rmSync(join(folder, "dist"), { recursive: true, force: true });
    if (due.length > 0) build(...due.map(({ name }) => name));
    run("changeset", ["publish", ...rest]);
  },
  "release:record"() {
    build();
    run(process.execPath, ["scripts/record-release.mjs"]);
    run("biome", ["format", "--write", "test/released"]);
  },
  // npm runs this when it installs the repository by its git URL.
  prepare() {
    build("@matroidal/cli");
    run(process.execPath, ["scripts/bundle.mjs"]);
  },
};

if (!Object.hasOwn(tasks, task)) {
  console.error(`Unknown task "${task}". The tasks are: ${Object.keys(tasks).join(", ")}.`);
  process.exit(2);
}
// pnpm runs `prepare` after every install, ours included.
if (task !== "prepare" || !calledByPnpm) {
  install();
  tasks[task]();
}
