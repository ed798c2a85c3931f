// Prints tables in Markdown: those named as arguments, or all. "manual" names the ones in docs/performance.md,
// and with --write their figures there are replaced. Each row runs in a process of its own, so that no row
// inherits another's heap or compiled code.
import { execFileSync } from "node:child_process";
import { cpus, totalmem } from "node:os";
import { isInManual, markdownRow, updateManual } from "./manual.js";
import { TABLES } from "./tables.js";

const args = process.argv.slice(2);
const all = Object.keys(TABLES);
const named = args
  .filter((arg) => arg !== "--write")
  .flatMap((name) => (name === "manual" ? all.filter((table) => isInManual(TABLES[table].headings)) : name));

if (args[0] === "--row") console.log(JSON.stringify(await TABLES[args[1]].rows[args[2]]()));
else if (named.some((name) => !all.includes(name))) {
  console.error(`The tables are: ${all.join(", ")}. "manual" gives those in docs/performance.md.`);
  process.exitCode = 2;
} else {
  const memory = Math.round(totalmem() / 2 ** 30);
  const machine = `Node ${process.version}, ${cpus().length} × ${cpus()[0].model.trim()}, ${memory} GiB`;
  console.log(machine);
  for (const name of named.length > 0 ? named : all) {
    const table = measure(name);
    if (args.includes("--write")) updateManual(table, machine);
  }
}

/** Prints each row as it comes, and gives them all after the headings. */
function measure(name: string): (readonly string[])[] {
  const { headings, rows } = TABLES[name];
  const rule = headings.map((_, column) => (column === 0 ? "---" : "---:"));
  console.log(`\n${markdownRow(headings)}\n${markdownRow(rule)}`);
  const measured = Object.keys(rows).map((row) => {
    const output = execFileSync(process.execPath, ["--expose-gc", import.meta.filename, "--row", name, row]);
    const cells = [row, ...JSON.parse(output.toString())];
    console.log(markdownRow(cells));
    return cells;
  });
  return [headings, ...measured];
}
