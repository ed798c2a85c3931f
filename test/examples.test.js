import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { root } from "#support/command";

test("the routing example resumes after its failed call, and asks for few of the roads", () => {
  const printed = execFileSync(process.execPath, ["examples/routing.mjs"], { cwd: root, encoding: "utf8" });
  expect(printed).toMatch(
    /^The service is busy; going on with the 225 lengths.*\n.* has 299 roads, and is \d/,
  );
  expect(Number(/took (\d+) of 44850/.exec(printed)[1])).toBeLessThan(600);
});

test("the models example stops at its tolerance, with a choice as good as it says", () => {
  const printed = execFileSync(process.execPath, ["examples/models.mjs"], { cwd: root, encoding: "utf8" });
  const [calls, fewest, most] = /^Stopped by the tolerance after (\d+) calls: (\d+) to (\d+)/
    .exec(printed)
    .slice(1);
  const [low, high, reached, ideal] = printed.match(/[\d.]+(?=%)/g).map(Number);
  expect(printed).toContain("The 10 chosen");
  expect(Number(calls)).toBeLessThan(50_000);
  expect(most / fewest).toBeGreaterThan(10);
  expect(Math.abs(reached - (low + high) / 2)).toBeLessThan(high - low);
  expect(ideal - reached).toBeLessThan(1);
});
