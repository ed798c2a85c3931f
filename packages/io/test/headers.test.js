import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { read } from "#support/files";
import { summaryOf, tableOf } from "./header-corpus.js";

const lines = readFileSync(new URL("header-corpus.txt", import.meta.url), "utf8")
  .trim()
  .split(/\r?\n/);
const corpus = lines.filter((line) => !line.startsWith("# ")).map((line) => line.split(" => "));

// A line may change only where it held a wrong reading or a refusal, or to gain a doubt. Its ids never do.
test.each(corpus)("%s", async (question, summary) => {
  expect(await summaryOf(read(...tableOf(question)))).toBe(summary);
});
