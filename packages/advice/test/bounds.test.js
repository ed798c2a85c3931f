import { Advisor } from "@matroidal/advice";
import { toCsv } from "@matroidal/io";
import { parseArea } from "@matroidal/solver";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { basesOf, regretOf } from "#support/brute-force";
import { read } from "#support/files";
import { between, forAllAsync, listOf, range, thrownBy } from "#support/property";

const BIDS = "id,low,high,cost\na,1,3,1\nb,4,7,1\nc,6,8,5\nd,9,12,1\n";
const head = ({ headline, lines }) => [headline, ...lines].join("\n");

async function consult(text, options, values = {}, more = {}) {
  const table = await read(text, options);
  const readingOf = (value) => (typeof value === "string" ? parseArea(value) : value);
  const readings = Object.entries(values).map(([id, all]) => [table.rowOf(id), [all].flat().map(readingOf)]);
  return new Advisor(table, { readings: new Map(readings), ...more });
}

test("a plan's guarantee holds by brute force, with any budget, batch and accuracy", () => {
  const row = fc.tuple(between(0, 9), between(0, 6), between(1, 4), between(0, 4), between(-1, 1));
  const limits = fc.tuple(between(1, 3), between(0, 9), between(1, 6), between(0, 1));
  return forAllAsync(fc.tuple(listOf(row, 6), limits), 60, async ([rows, [choose, budget, batch, error]]) => {
    const text = `id,low,high,cost\n${rows.map(([low, width, cost], i) => `r${i},${low},${low + width},${cost}\n`).join("")}`;
    const accuracy = String(error / 2);
    const plan = (await consult(text, { choose }, {}, { accuracy }))
      .plan({ budget: String(budget), batch })
      .figures();
    expect([plan.cost <= budget, plan.query.length <= batch]).toEqual([true, true]);

    const truth = rows.map(([low, width, , quarters]) => low + (width * quarters) / 4);
    const seen = (i) => truth[i] + (rows[i][4] * error) / 2;
    const values = Object.fromEntries(plan.query.map((id) => [id, seen(Number(id.slice(1)))]));
    const answer = (await consult(text, { choose }, values, { accuracy })).solve();
    const { basis, regret, optimal } = answer.figures();
    const ends = rows.map(([low, width], i) =>
      `r${i}` in values
        ? [Math.max(low, seen(i) - error / 2), Math.min(low + width, seen(i) + error / 2)]
        : [low, low + width],
    );
    const bases = basesOf({ elements: range(6), isIndependent: (set) => set.length <= choose });
    expect(regret).toBeCloseTo(
      regretOf(
        basis.map((id) => Number(id.slice(1))),
        bases,
        ends,
      ),
      9,
    );
    expect(regret).toBeLessThanOrEqual(plan.regret + 1e-9);
    expect([optimal, answer.outcome().headline.startsWith("Certain")]).toEqual([regret === 0, regret === 0]);
  });
});

describe("a claim stands with its condition", () => {
  test("it is proved only without misses and doubts", async () => {
    const outcome = async (...given) => (await consult(...given)).solve().outcome();
    expect(await outcome(BIDS, { choose: 1 })).toMatchObject({
      tone: "proved",
      headline: "Certain, if the ranges hold: this is the best choice.",
    });
    const percentiles = [
      BIDS.replace("low,high", "P10,P90"),
      { choose: 1, columns: { low: "P10", high: "P90" } },
    ];
    expect(await outcome(...percentiles)).toMatchObject({
      tone: "plain",
      headline: expect.stringContaining("and what is assumed below is right"),
      notes: [{ code: "taken-as-bounds", remedies: [{ settings: { coverage: 0.8 } }] }],
    });
    expect(toCsv((await consult(...percentiles)).answerFile())).toContain("taken as bounds");
  });

  test("after a miss, every answer leads with the count, and none says surely", async () => {
    const advisor = await consult(BIDS, { choose: 2 }, { a: 2, d: 6.5 }, { acceptOutside: true });
    const answers = [
      advisor.plan(),
      advisor.plan({ budget: "1" }),
      advisor.solve(),
      advisor.next(),
      advisor.compare(),
    ];
    for (const answer of [...answers, advisor.explain("a"), advisor.check([1, 2])]) {
      const { notes, ...outcome } = answer.outcome();
      expect(outcome.headline).toMatch(/^1 of 2 values missed its range\. /);
      expect(JSON.stringify(outcome)).not.toMatch(/Certain|[Gg]uaranteed(,| to)|[Ss]urely|"proved"/);
      expect(answer.figures()).toMatchObject({
        missed: ["d"],
        notes: [{ code: "missed", message: expect.stringContaining("--coverage 80%") }],
      });
    }
  });

  test("a value that is partly outside counts in part, and says so", async () => {
    const { notes, weight } = (await consult(BIDS, { choose: 1 }, { a: "2 to 3.5" })).solve().figures();
    expect([notes.map(({ code }) => code), weight]).toEqual([["beyond-area"], { low: 2, high: 3 }]);
  });
});

describe("amounts", () => {
  test.each([
    [
      "id,low,high,cost\na,£1000.5,£3000,£75\nb,£2000,£4000,£954.60\n",
      /cost of £1,029\.60.*between £1,000\.50 and £3,000/s,
    ],
    ["id,area\na,1-3 km\nb,2-4 km\n", /cost of 2,.*at most 1 km.*between 1 km and 3 km/s],
    ["id,low,high\na,1.1%,3%\nb,2%,4%\n", /at most 1%.*between 1\.1% and 3%/s],
  ])("of %j are said as the table writes them", async (text, pattern) => {
    const advisor = await consult(text, { choose: 1 });
    expect(head(advisor.plan().outcome()) + head(advisor.solve().outcome())).toMatch(pattern);
  });

  test("what is left of a budget is decimal, and a budget in all counts every reading", async () => {
    const text = "id,low,high,cost\na,0,20,954.60\nb,9,10,75\n";
    const { rows, andThen } = (await consult(text, { choose: 1 })).plan({
      budget: "1029.60",
      rounds: 2,
    }).request;
    expect([rows, andThen.means.budget, andThen.means.rounds]).toEqual([[0], "75", 1]);
    const twice = await consult(BIDS, { choose: 2 }, { b: ["6.4 ± 0.5", "6.5 ± 0.5"] });
    expect(twice.plan({ budgetInAll: "6.9" }).figures()).toMatchObject({ budget: 4.9, query: [] });
    expect(twice.budgetInAll("100%")).toBe("7");
  });

  test("compare gives the figures of the commands that it names", async () => {
    const advisor = await consult("id,low,high,cost\na,0,10,0.1\nb,1,12,0.2\nc,9,20,0.3\n", { choose: 1 });
    const budgets = advisor
      .compare()
      .figures()
      .ways.filter(({ command }) => command.includes("%"));
    expect(budgets.length).toBe(3);
    for (const { command, guaranteed } of budgets) {
      const { cost, regret } = advisor.plan({ budget: command.split(" ").at(-1) }).figures();
      expect(guaranteed).toMatchObject({ cost, regret });
    }
  });
});

test("a rough value is measured again at its price, and no claim is made up for it", async () => {
  const advisor = await consult(
    "id,low,high,cost\na,7,9,5\nb,7,9,5\n",
    { choose: 1 },
    { a: "7.7 ± 0.05", b: 7.72 },
  );
  const audit = advisor.audit({ name: "c.csv", values: new Map([[0, 8.5]]) });
  expect(audit.outcome().sections[0].listing.cells).toEqual([["a", "none", "7.65 to 7.75", "5"]]);
  expect([audit.figures().cost, advisor.check([0]).figures().cost]).toEqual([5, 5]);
});

test("a batch of next starts with what is unavoidable, and is filled", async () => {
  const advisor = await consult("id,area\nwide,0-100\np,40-50\nq,45-55\nr,46-60\n", { choose: 1 });
  const { query, unavoidable } = advisor.next({ batch: 3 }).figures();
  expect([advisor.next().figures().query, query[0], query.length, unavoidable]).toEqual([
    ["wide"],
    "wide",
    3,
    false,
  ]);
});

test("what is worthwhile needs odds, and the refusal has that as its remedy", async () => {
  const advisor = await consult(BIDS, { choose: 2 });
  expect(thrownBy(() => advisor.plan({ worthwhile: true })).faults).toMatchObject([
    { code: "needs-odds", remedies: [{ settings: { coverage: 0.8 } }] },
  ]);
});
