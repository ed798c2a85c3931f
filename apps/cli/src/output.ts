// What --out writes, and what to run next.
import { existsSync } from "node:fs";
import { resolve, sep } from "node:path";
import { type Answer, flagsFor } from "@matroidal/advice";
import { isBlankSheet, printable, shellWord, toCsv, toWorkbook } from "@matroidal/io";
import { tableFlags } from "@matroidal/io/internal";
import { checkNothingLost, formatOf, writeWhole } from "./files.js";
import type { Inputs } from "./inputs.js";
import type { Call } from "./program.js";
import { launcher, type Terminal } from "./terminal.js";

/** Writes the sheet that `answer` asks for, or else the answer file or the report. Gives what to tell the user. */
export async function writeOutput(
  terminal: Terminal,
  { file, flags }: Call,
  { advisor, table }: Inputs,
  { request }: Answer,
  path: string,
): Promise<string> {
  terminal.onStage?.("writing");
  const write = { csv: toCsv, xlsx: toWorkbook, html: undefined }[formatOf(path)];
  const content = Buffer.from(
    await (write?.(request ? advisor.sheet(request.rows) : advisor.answerFile()) ?? advisor.report(flags)),
  );
  const isSpare = async (bytes: Uint8Array): Promise<boolean> =>
    bytes.length === 0 ||
    content.equals(bytes) ||
    (request !== undefined && (await isBlankSheet(bytes, table)));
  if (!flags.force) await checkNothingLost(terminal, path, isSpare);
  await writeWhole(terminal, path, content);
  if (!request?.rows.length) return `Wrote ${printable(path)}.`;

  const { question, means } = request.andThen;
  const line = [
    launcher(terminal),
    question,
    asWord(file),
    ...tableFlags(table),
    ...flagsFor(means),
    `--measured ${asWord(path)}`,
    ...(question === "solve" ? [] : [`--out ${asWord(nextName(terminal, path))}`]),
  ];
  return `Wrote ${printable(path)}. Fill in its value column, and then run:\n  ${printable(line.join(" "))}`;
}

/** A path for a printed command. It gets forward slashes, which work on Windows too and need no quotes. */
function asWord(path: string): string {
  return shellWord(`${path.startsWith("-") && path !== "-" ? "./" : ""}${path.replaceAll(sep, "/")}`);
}

/** sheet.csv is followed by sheet-2.csv, or by the first such name that is free. */
function nextName(terminal: Terminal, path: string): string {
  const [, stem, number = "1", extension = ""] = /^(.*?)(?:-(\d{1,3}))?(\.\w+)?$/s.exec(path) ?? [];
  const name = `${stem}-${Number(number) + 1}${extension}`;
  return existsSync(resolve(terminal.cwd, name)) ? nextName(terminal, name) : name;
}
