import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { root, workspace } from "#support/command";
import { textOf } from "../../cli/src/text.ts";
import { Engine } from "../src/engine/engine.ts";
import { fromFormat1 } from "../src/state/migrate.ts";

const place = { search: "", page: 0 };

/** What the page's worker gives for an example with values by row, as it would arrive. */
async function answerFor(name, values, job) {
  const engine = new Engine();
  engine.open({ key: name }, readFileSync(join(root, "examples", name)));
  const entries = Object.fromEntries(values.map(([row, , value]) => [`#${row}`, { value }]));
  const view = await engine.view(fromFormat1({ key: name, name, options: {}, entries, ...job }), place);
  return structuredClone(view).answer;
}

const head = (outcome) => textOf({ ...outcome, sections: [] }, { stdout: {}, env: {} });

describe.each([
  ["cables.csv", [], {}, "", ""],
  ["cables.csv", [[8, "mill-quarry", "65"]], { budget: "17.5" }, "", "--budget 50%"],
  ["cables.csv", [[0, "hub-mill", "45 ± 2"]], { rounds: 2, batch: 2 }, "", "--rounds 2 --batch 2"],
  [
    "cables.csv",
    [[0, "hub-mill", "99"]],
    { options: { acceptOutside: true }, tolerance: "5" },
    "--accept-outside --tolerance 5",
    "",
  ],
  [
    "cables.csv",
    [[8, "mill-quarry", "95"]],
    { options: { coverage: 0.8, accuracy: "2" }, budget: "20" },
    "--coverage 80% --accuracy 2",
    "--budget 12",
  ],
  [
    "suppliers.csv",
    [],
    { options: { choose: 3, maximize: true, coverage: 0.5 } },
    "--choose 3 --maximize --coverage 50%",
    "",
  ],
])("%s with %j and %j", (name, values, job, shared, ofPlan) => {
  test("has the same outcome on the page as in the command", async () => {
    const sheet = `id,value\n${values.map(([, id, value]) => `${id},${value}\n`).join("")}`;
    const { run, json } = workspace({ "s.csv": sheet });
    const words = `${name} --measured s.csv ${shared}`;
    const { plan, choice, rows } = await answerFor(name, values, job);
    expect((await run(`plan ${words} ${ofPlan}`)).stdout).toContain(`${head(plan)}\n`);
    expect((await run(`solve ${words}`)).stdout).toContain(`${head(choice)}\n`);
    const idsOf = (field) => rows.flatMap((row) => (row[field] ? row.id : [])).sort();
    expect(idsOf("isPlanned")).toEqual((await json(`plan ${words} ${ofPlan}`)).query.sort());
    expect(idsOf("isChosen")).toEqual((await json(`solve ${words}`)).basis.sort());
  });
});

test("limits that cannot be read are left out and named, and a refused entry stops every download", async () => {
  const answer = await answerFor("cables.csv", [[0, "hub-mill", "99"]], { budget: "plenty" });
  expect([
    answer.limits.find(({ fault }) => fault).fault,
    answer.obstacle.text,
    answer.planned.length,
  ]).toEqual([expect.stringContaining('"plenty" is not an amount'), "the entry for hub-mill is refused", 6]);
  const engine = new Engine();
  engine.open({ key: "t" }, Buffer.from("id,area\na,1-3\nb,2-4\n"));
  const job = {
    key: "t",
    name: "t",
    options: { choose: 1 },
    entries: { "#0": { value: "1 ± 0.1 & 2 ± 0.1" } },
  };
  await expect(engine.download(fromFormat1(job), "report", false)).rejects.toThrow(
    "the entry for a is refused",
  );
});
