// What --out writes, and what to run next.
import { existsSync } from "node:fs";
import { formatWeight, isBlankSheet, printable, shellWord, writeAnswer, writeSheet } from "@matroidal/io";
import type { Answer } from "./answer.js";
import { checkNothingLost, writeWhole } from "./files.js";
import { setStage } from "./progress.js";
import { type Situation, toleranceOf } from "./situation.js";

/** Writes the sheet that `answer` asks for, or else the answer file, and gives what to tell the user. */
export async function writeOutput(situation: Situation, { sheet }: Answer, path: string): Promise<string> {
  const { study, flags } = situation;
  setStage("writing");
  const text = sheet ? writeSheet(study.table, sheet.rows, study.measured) : writeAnswer(study);
  const isSpare = async (bytes: Uint8Array): Promise<boolean> =>
    bytes.length === 0 ||
    Buffer.from(text).equals(bytes) ||
    (sheet !== undefined && (await isBlankSheet(bytes, study.table)));
  if (!flags.force) await checkNothingLost(path, isSpare);
  await writeWhole(path, text);
  if (!sheet?.rows.length) return `Wrote ${printable(path)}.`;

  const { command, words = [] } = sheet.andThen;
  const tolerance = toleranceOf(situation);
  const asWord = (file: string): string =>
    shellWord(file.startsWith("-") && file !== "-" ? `./${file}` : file);
  const line = [
    // In a clone, the command goes by npm's name for it.
    process.env.npm_lifecycle_event === "start" ? "npm start -s --" : "matroidal",
    command,
    asWord(situation.file),
    ...study.flags(),
    ...(flags.acceptOutside ? ["--accept-outside"] : []),
    ...words,
    // A percentage would come to another amount once the values are in.
    ...(tolerance === undefined ? [] : [`--tolerance ${formatWeight(study.table, tolerance)}`]),
    `--measured ${asWord(path)}`,
    ...(command === "solve" ? [] : [`--out ${asWord(nextName(path))}`]),
  ];
  return `Wrote ${printable(path)}. Fill in its value column, and then run:\n  ${printable(line.join(" "))}`;
}

/** sheet.csv is followed by sheet-2.csv, or by the first such name that is free. */
function nextName(path: string): string {
  const [, stem, number = "1", extension = ""] = /^(.*?)(?:-(\d{1,3}))?(\.\w+)?$/s.exec(path) ?? [];
  const name = `${stem}-${Number(number) + 1}${extension}`;
  return existsSync(name) ? nextName(name) : name;
}
