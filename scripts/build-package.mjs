// Builds the package in the current folder, with the given modules as its entries. The rest are joined to
// them, as loading 250 files was most of a small job's time. Dependencies stay apart, to be updated alone.
import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import { createRequire } from "node:module";
import { build } from "esbuild";

const entries = process.argv.slice(2);
const types = entries.includes("index") ? "--emitDeclarationOnly" : "--noEmit";

rmSync("dist", { recursive: true, force: true });
const compiler = createRequire(import.meta.url).resolve("typescript/bin/tsc");
const { status } = spawnSync(process.execPath, [compiler, types], { stdio: "inherit" });
if (status !== 0) process.exit(status ?? 1);

await build({
  entryPoints: entries.map((name) => `src/${name}.ts`),
  outdir: "dist",
  bundle: true,
  splitting: true,
  packages: "external",
  format: "esm",
  target: "es2023",
});
