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
