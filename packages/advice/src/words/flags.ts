// The one place in this package that knows the command's flags: `compare`'s released JSON has them.
import { shellWord } from "@matroidal/io";
import type { Means } from "./means.js";

/** The command's flags for these means, each with its value, ready for a shell. */
export function flagsFor({ rounds, budget, tolerance, batch, worthwhile }: Means): string[] {
  const valued = Object.entries({ rounds, budget, tolerance, batch }).flatMap(([name, value]) =>
    value === undefined ? [] : `--${name} ${shellWord(String(value))}`,
  );
  return worthwhile ? [...valued, "--worthwhile"] : valued;
}

export function planCommand(means: Means): string {
  return ["plan", ...flagsFor(means)].join(" ");
}
