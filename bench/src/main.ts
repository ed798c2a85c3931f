// Prints the tables named as arguments, or all of them, in Markdown. Each row runs in a process of its
// own, so that no row inherits another's heap or compiled code.
import { execFileSync } from "node:child_process";
import { cpus, totalmem } from "node:os";
import { TABLES } from "./tables.js";

const args = process.argv.slice(2);
const printRow = (cells: readonly string[]): void => console.log(`| ${cells.join(" | ")} |`);

if (args[0] === "--row") printRow([args[2], ...(await TABLES[args[1]].rows[args[2]]())]);
else if (args.some((name) => !Object.hasOwn(TABLES, name))) {
  console.error(`The tables are: ${Object.keys(TABLES).join(", ")}.`);
  process.exitCode = 2;
} else {
  console.log(
    `Node ${process.version}, ${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB`,
  );
  for (const name of args.length > 0 ? args : Object.keys(TABLES)) {
    const { headings, rows } = TABLES[name];
    console.log();
    printRow(headings);
    printRow(headings.map((_, column) => (column === 0 ? "---" : "---:")));
    for (const row of Object.keys(rows)) {
      execFileSync(process.execPath, ["--expose-gc", import.meta.filename, "--row", name, row], {
        stdio: "inherit",
      });
    }
  }
}
