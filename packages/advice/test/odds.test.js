import { Advisor } from "@matroidal/advice";
import { toCsv, withRemedy } from "@matroidal/io";
import { parseArea } from "@matroidal/solver";
import { expect, test } from "vitest";
import { read } from "#support/files";
import { range, thrownBy } from "#support/property";

const ROUTES = `id,P10,P50,P90,cost
a,£40000,£47000,£66000,£900
b,£48000,£52000,£74000,£2400
c,£50000,£51000,£52000,£30000
d,£90000,£95000,£99000,£100
`;
const textOf = (answer) => JSON.stringify(answer.outcome());
const consult = async (readings, more) =>
  new Advisor(await read(ROUTES, { choose: 1 }), { readings: new Map(readings), ...more });

test("no answer claims a proof, and each says what it assumes", async () => {
  const advisor = await consult([[3, 120_000]]);
  const plans = [
    {},
    { budget: "1000" },
    { budget: "0" },
    { rounds: 2 },
    { worthwhile: true },
    { tolerance: "9%" },
  ];
  const others = [advisor.solve(), advisor.next(), advisor.explain("b"), advisor.solve({ tolerance: "1" })];
  for (const answer of [...plans.map((means) => advisor.plan(means)), ...others]) {
    expect(textOf(answer)).not.toMatch(/certain|guarantee|surely|"proved"|NaN|undefined/i);
    expect(textOf(answer)).toMatch(/Your value missed its range, upwards.*ranges hold 80% of the time/);
    expect(answer.figures()).toMatchObject({ coverage: 0.8, missed: ["d"], notes: [] });
  }
});

test("the sentences have the figures, to two digits and in the table's currency", async () => {
  const advisor = await consult([]);
  const plan = advisor.plan({ budget: "£1,000" });
  const { loss, lossNow, worths } = plan.figures();
  const pounds = (amount) => `£${Number(amount.toPrecision(2)).toLocaleString("en-US")}`;
  expect(plan.outcome().lines.slice(0, 2)).toEqual([
    `Deciding now, expect to pay ${pounds(lossNow)} more than the best choice would cost. Measuring ${plan.request.rows.length === 1 ? "this one" : "these 2 candidates"} brings that to ${pounds(loss)}.`,
    `a is worth ${pounds(worths.a)} and costs £900.`,
  ]);
  const choice = advisor.solve();
  expect(choice.outcome().headline).toContain(`about ${5 * Math.round(20 * choice.figures().chanceBest)}%`);
  const [, ...lines] = toCsv(advisor.answerFile()).trim().split("\n");
  const chances = lines.map((line) => Number(/,(?:yes|no),([^,]*)/.exec(line)[1]));
  for (const [row, chance] of Object.values(choice.figures().chances).entries())
    expect([Math.abs(chances[row] - chance) <= 0.005, chances[row] > 0]).toEqual([true, true]);
});

test("rounds keep to the budget, and to the aim of the first", async () => {
  const advisor = await consult([]);
  const { lossNow } = advisor.plan().figures();
  const unlimited = advisor.plan({ rounds: 2 });
  expect(Number(unlimited.request.andThen.means.tolerance) / lossNow).toBeCloseTo(0.1, 1);
  const limited = advisor.plan({ rounds: 2, budget: "3300" });
  expect(limited.figures().cost + Number(limited.request.andThen.means.budget)).toBe(3300);
  expect(limited.figures().cost).toBeLessThan(advisor.plan({ budget: "3300" }).figures().cost);
});

test("next asks for the close rivals, one at a time, and then ends with the better", async () => {
  const truth = [60_000, 49_000, 51_000, 95_000];
  const readings = [];
  let answer = (await consult(readings)).next();
  while (answer.request.rows.length > 0 && readings.length < 9) {
    expect(answer.request.rows.length).toBe(1);
    readings.push(...answer.request.rows.map((row) => [row, truth[row]]));
    answer = (await consult(readings)).next();
  }
  expect(readings.map(([row]) => row).sort()).toEqual([0, 1]);
  expect(answer.figures()).toMatchObject({ query: [], basis: ["b"] });
});

test("compare agrees with the commands that it names", async () => {
  const advisor = await consult([]);
  const { cost, loss } = advisor.plan({ budget: "50%" }).figures();
  expect(advisor.compare().figures().ways).toContainEqual(
    expect.objectContaining({ command: "plan --budget 50%", cost, loss }),
  );
});

test("a rough reading is only asked for again where the accuracy is known", async () => {
  const asked = async (reading, more) =>
    (await consult([[0, reading]], more)).plan({ batch: 4 }).figures().query;
  expect(await asked(parseArea("51000 ± 5000"))).not.toContain("a");
  expect(await asked(51_000, { accuracy: "5000" })).toContain("a");
});

test("a common overrun is told as what it did to the others", async () => {
  const table = await read(`area\n${"90 to 110\n".repeat(20)}`, { choose: 10, coverage: 0.8 });
  const readings = new Map(range(8).map((row) => [row, [150, 130, 170, 120, 105, 140, 100, 80][row]]));
  expect(new Advisor(table, { readings }).solve().outcome().lines).toContain(
    "6 of your 8 values missed their ranges, mostly upwards, so the others were raised and widened.",
  );
});

test("proofs are refused with a remedy that works", async () => {
  const advisor = await consult([]);
  const [{ code, remedies }] = thrownBy(() => advisor.check([0])).faults;
  const bounded = await read(ROUTES, withRemedy({ choose: 1 }, remedies[0]));
  expect([code, new Advisor(bounded).check([0, 1, 2]).isNegative]).toEqual(["needs-bounds", false]);
  expect(() => advisor.audit({ name: "c.csv", values: new Map() })).toThrow(/needs bounds/);
});

test.each([
  ["id,P10,P90\na,1,3\nb,2,4\n", /needs costs .* no "cost" column/],
  ["id,P10,P90,cost\na,1 km,3 km,£1\nb,2 km,4 km,£1\n", /such as £1, and the ranges such as 1 km/],
])("what is worthwhile is refused for %j", async (text, pattern) => {
  const advisor = new Advisor(await read(text, { choose: 1 }));
  expect(() => advisor.plan({ worthwhile: true })).toThrow(pattern);
});

test("an endless reading is refused by its row's id", () =>
  expect(consult([[1, parseArea(">5")]])).rejects.toThrow(/for b has no end/));

test("a loss of next to nothing buys no measurement", async () => {
  const advisor = new Advisor(await read("area\n10-20\n600-610\n1000-1010\n", { choose: 1, coverage: 0.8 }));
  expect([advisor.plan().request.rows, advisor.next().request.rows]).toEqual([[], []]);
  expect(textOf(advisor.plan()) + textOf(advisor.solve()) + textOf(advisor.explain("2"))).not.toMatch(
    /\de-\d|0\.0000/,
  );
});

test("the aim of the first plan can be kept, so that measuring comes to an end", async () => {
  const advisor = await consult([[0, 42_000]]);
  const { lossNow } = (await consult([])).plan().figures();
  expect(advisor.plan({ keepsAim: true }).figures().tolerance / lossNow).toBeCloseTo(0.1, 1);
  expect(advisor.plan().figures().tolerance).toBeUndefined();
});

test.each([
  ["area\n5% to 9%\n6% to 8%\n", 7, "far-off"],
  ["area\n100k to 200k\n150k to 250k\n", 160, "far-off"],
  ["area\n10 or 30\n20 or 40\n", 19, "off-list"],
])("in %j, a value of %d is doubted", async (text, value, code) => {
  const answer = new Advisor(await read(text, { choose: 1, coverage: 0.8 }), {
    readings: new Map([[0, value]]),
  }).solve();
  expect(answer.figures()).toMatchObject({ missed: ["1"], notes: [{ code }] });
  expect(textOf(answer)).not.toMatch(/100%|within its range|given these values/);
});

test("percentiles that are taken as bounds keep the ids and the fees that were found", async () => {
  const text = "Plot ID,P10,P50,P90,Survey fee\n2,10,12,20,40\n1,12,15,30,25\n";
  const advisor = new Advisor(await read(text, { choose: 1 }));
  const [{ remedies }] = thrownBy(() => advisor.check([0])).faults;
  const bounded = new Advisor(await read(text, withRemedy({ choose: 1 }, remedies[0])));
  expect(bounded.plan().figures()).toMatchObject({ query: ["2", "1"], cost: 65, coverage: undefined });
});
