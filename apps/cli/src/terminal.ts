import type { Stats } from "node:fs";

export const STAGES = ["reading", "working it out", "simulating", "writing"] as const;

/** All that the command knows of the world around it, so that it can also run inside a program. */
export interface Terminal {
  readonly cwd: string;
  readonly env: Readonly<Record<string, string | undefined>>;
  /** Only opened if a file is "-". */
  stdin(): AsyncIterable<Uint8Array>;
  /** The file behind standard input, which must not be written over. */
  stdinStats?(): Stats;
  readonly stdout: { readonly isTTY?: boolean; write(text: string): unknown };
  readonly stderr: { write(text: string): unknown };
  /** Hears what the command is busy with, and `undefined` before it prints. */
  onStage?(stage: (typeof STAGES)[number] | undefined, shareDone?: number): void;
}

/** What starts the command. In a clone that is npm, and PowerShell drops a `--` without quotes. */
export function launcher({ env }: Terminal): string {
  return env.npm_lifecycle_event === "start" ? 'npm start -s "--"' : "matroidal";
}
