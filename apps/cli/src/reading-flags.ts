import { type Command, Option } from "commander";

/** The flags that say how to read a file. Each has the name of the option of `readProblem` that it sets. */
export function addReadingFlags(command: Command): void {
  command
    .addOption(
      new Option("--decimal <mark>", "the decimal mark, if 1,234 is ambiguous").choices(["point", "comma"]),
    )
    .option("--worksheet <name>", "the table's worksheet, if a workbook has several");
}
