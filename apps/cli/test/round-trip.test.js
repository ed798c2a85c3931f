import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { basesOf, optimalBases } from "#support/brute-force";
import { root, workspace } from "#support/command";
import { read } from "#support/files";
import laminar from "../../../examples/laminar.mjs";

describe.each([
  ["cables.csv", "graphic", {}],
  ["suppliers.csv --choose 3 --maximize", "uniform", { choose: 3, maximize: true }],
  ["regions.csv", "partition", {}],
  ["shifts.csv", "transversal", {}],
  ["sensors.csv", "linear", {}],
  ["regions.csv --oracle ./laminar.mjs", "custom", { oracle: laminar }],
])("%s", async (table, kind, options) => {
  const problem = await read(readFileSync(join(root, "examples", table.split(" ")[0])), options);
  const truth = problem.matroid.elements.map((row) => {
    const { low, high, gapless } = problem.area(row);
    return gapless ? low + ((high - low) * ((row * 5 + 3) % 8)) / 8 : [low, high][row % 2];
  });
  const optima = optimalBases(basesOf(problem.matroid), truth, options.maximize).map((basis) =>
    basis.map(problem.idOf),
  );
  const filled = (sheet) => sheet.replace(/^([^,]+),.*,$/gm, (line, id) => line + truth[problem.rowOf(id)]);

  test("plan, fill in and solve reaches the true optimum", async () => {
    const { json, read: contentOf, write } = workspace();
    const plan = await json(`plan ${table} --out sheet.csv`);
    expect(plan).toMatchObject({ status: 0, matroid: kind, elements: truth.length, rank: optima[0].length });
    expect(await json(`solve ${table} --measured sheet.csv`)).toMatchObject({
      status: 1,
      optimal: false,
      query: plan.query,
    });
    expect(await json(`check ${table} sheet.csv`)).toMatchObject({
      status: 0,
      feasible: true,
      cost: plan.cost,
    });
    expect(await json(`explain ${table} ${plan.core[0]}`)).toMatchObject({ status: 0, verdict: "measure" });

    write("sheet.csv", filled(contentOf("sheet.csv")));
    const { status, optimal, basis, weight } = await json(`solve ${table} --measured sheet.csv`);
    const total = basis.reduce((sum, id) => sum + truth[problem.rowOf(id)], 0);
    expect([status, optimal, weight.low <= total && total <= weight.high]).toEqual([0, true, true]);
    expect(optima).toContainEqual(basis);
  });

  test("next, asked again and again with one sheet, reaches it too", async () => {
    const { json, read: contentOf, write } = workspace({ "sheet.csv": "id,value\n" });
    let step;
    for (let round = 0; round <= truth.length && !step?.optimal; round++) {
      step = await json(`next ${table} --measured sheet.csv --out sheet.csv --force`);
      write("sheet.csv", filled(contentOf("sheet.csv")));
    }
    expect(optima).toContainEqual(step.basis);
  });
});
