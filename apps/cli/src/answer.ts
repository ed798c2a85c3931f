import { printable } from "@matroidal/io";
import { stopProgress } from "./progress.js";

export interface FollowUp {
  readonly command: "plan" | "solve" | "next";
  /** Its flags beyond those that read the table. */
  readonly words?: readonly string[];
}

/** A command's result. Only the form that is asked for is worked out. */
export interface Answer {
  /** Whether the answer is "no" or "not yet certain". */
  readonly isNegative?: boolean;
  /** The rows for the sheet that `--out` writes, and the command that takes it. */
  readonly sheet?: { readonly rows: readonly number[]; readonly andThen: FollowUp };
  json(): object;
  /** Paragraphs of lines that are safe to print. Empty ones are left out. */
  text(): string[][];
}

export function printAnswer(answer: Answer, asJson: boolean): void {
  const paragraphs = asJson ? [[printable(JSON.stringify(answer.json()))]] : answer.text();
  const output = paragraphs.flatMap((lines) => (lines.length > 0 ? lines.join("\n") : [])).join("\n\n");
  stopProgress();
  process.exitCode = answer.isNegative ? 1 : 0;
  process.stdout.write(`${output}\n`);
}

/** JSON has no infinite numbers, and would write them as null. */
export function jsonNumber(value: number): number | string {
  return Number.isFinite(value) ? value : String(value);
}
