import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { root, workspace } from "#support/command";
import { range, seeded } from "#support/property";

function backtest(text) {
  const { write, folder } = workspace();
  write("past.csv", text);
  const args = ["--coverage", "0.8", "--rows", "10", "--choose", "3", "--jobs", "30", "--past", "20"];
  const program = join(root, "bench/dist/backtest/main.js");
  return spawnSync(process.execPath, [program, join(folder, "past.csv"), ...args], { encoding: "utf8" });
}

test("the backtest shows that made-up overruns break the odds, and that a history mends them", () => {
  const random = seeded(1);
  const lines = range(200).map(() => {
    const likely = 90 + 20 * random();
    return [likely - 5, likely + 5, likely + 12 + 16 * random()].join();
  });
  const { stdout } = backtest(`low,high,actual\n${lines.join("\n")}\n`);
  const heldBefore = (past) => Number(stdout.match(new RegExp(`^\\| ${past} \\| (\\d+)%`, "m"))[1]);
  expect(stdout).toMatch(/^200 rows, of which 0% lie within/);
  expect([heldBefore(0) < 10, heldBefore(20) > 70]).toEqual([true, true]);
});

test("the backtest names a cell that is no number", () => {
  const { status, stderr } = backtest("low,high,actual\n1,2,3\n1,2,\n");
  expect([status, stderr]).toEqual([2, expect.stringMatching(/row 2: the column "actual" needs a number/)]);
});
