// What odds rest on, and what is doubted. The tables are made up.
import { Advisor } from "@matroidal/advice";
import { readMeasurements, withRemedy } from "@matroidal/io";
import { likelyBasis } from "@matroidal/odds";
import { describe, expect, test } from "vitest";
import { read } from "#support/files";
import { range, seeded, thrownBy } from "#support/property";

const TREES =
  "id,Soil,P10,P50,P90\noak,clay,48,56,74\nelm,clay,41,47,66\nash,peat,44,50,63\nyew,peat,58,67,90\n";
const bytesOf = (text) => new TextEncoder().encode(text);
const pastOf = (factor) => ({
  name: "past.csv",
  bytes: bytesOf(
    `P10,P50,P90,Actual\n${range(20)
      .map((i) => `${90 + i},${100 + i},${110 + i},${Math.round(factor * (100 + i)) + (i % 5) - 2}\n`)
      .join("")}`,
  ),
});

async function consult(text, options, values = {}, more = {}) {
  const table = await read(text, { choose: 2, ...options });
  const readings = new Map(Object.entries(values).map(([id, all]) => [table.rowOf(id), all]));
  return new Advisor(table, { readings, ...more });
}
const linesOf = (answer) => answer.outcome().lines.join("\n");
const offersOf = (answer) => answer.outcome().sections.flatMap(({ offer }) => offer ?? []);

test.each([
  [{ correlation: 0.7 }, /all rows share 70% of their risk/],
  [{ correlation: 0 }, /miss independently/],
  [{ shared: [["Soil", 0.6]] }, /rows alike in "Soil" share 60% of their risk/],
  [{ shrink: true }, /raw means/],
  [
    { history: pastOf(1.3) },
    /Of 20 past estimates, 0 held, and the actuals ran 30% higher\. These ranges were raised/,
  ],
  [{ floor: "40", ceiling: "95" }, /Floor: 40\. Ceiling: 95\./],
])("%j gives the library's odds, and is said", async (options, pattern) => {
  const table = await read(TREES, { choose: 2, ...options });
  const answer = new Advisor(table).solve();
  expect(answer.figures().total).toEqual(likelyBasis(table).total);
  expect(answer.figures().total).not.toEqual((await consult(TREES)).solve().figures().total);
  expect(JSON.stringify(answer.outcome()).replaceAll("\\", "")).toMatch(pattern);
});

test("a history is said to bear on the ranges, and not on what is shared", async () => {
  const advisor = await consult(TREES, { history: pastOf(1), shared: [["Soil", 0.5]] });
  expect(linesOf(advisor.solve())).toMatch(
    /of the time \(except where the past estimates show otherwise\), that rows alike.* of the rest\.$/,
  );
});

test("a mistyped actual in the history is doubted by its line", async () => {
  const { name, bytes } = pastOf(1);
  const mistyped = bytesOf(new TextDecoder().decode(bytes).replace("112,102\n", "112,1020\n"));
  const { notes } = (await consult(TREES, { history: { name, bytes: mistyped } })).plan();
  expect(notes).toMatchObject([
    { isDoubt: true, text: expect.stringMatching(/past\.csv.* 1,020 on line 4, estimated at 92 to 112$/) },
  ]);
  expect((await consult(TREES, { history: { name, bytes } })).plan().notes).toEqual([]);
});

test("odds are untested until there is a history or a value", async () => {
  const advisors = [
    await consult(TREES),
    await consult(TREES, { history: pastOf(1) }),
    await consult(TREES, {}, { oak: 60 }),
  ];
  const said = advisors.map((advisor) =>
    [advisor.solve(), advisor.plan()].map((one) => /untested/.test(linesOf(one))),
  );
  expect(said.map(String)).toEqual(["true,true", "false,false", "false,false"]);
  expect(advisors.map((advisor) => offersOf(advisor.solve()).map(({ asks }) => asks))).toEqual([
    ["history"],
    [],
    [],
  ]);
});

test("the headline has the total and the loss, and never a slim chance of being the very best", async () => {
  const answer = (await consult(`P10,P90\n${"£900,£1100\n".repeat(20)}`, { choose: 10 })).solve();
  expect(answer.outcome().headline).toMatch(
    /^Expect a total of £10,\d{3}, and to pay £[\d,]+ more than [^%]*$/,
  );
  expect(linesOf(answer)).toMatch(/every close call right is under/);
});

describe("a floor and a ceiling", () => {
  const SHARES = "id,P10,P90\na,90%,100%\nb,60%,99%\nc,5%,70%\n";
  const limitsOf = async (...given) => (await consult(...given)).solve().outcome().reading.slice(2).join();

  test("are said to be assumed, until a value is beyond them", async () => {
    expect(await limitsOf(SHARES)).toMatch(/^Floor: 0%, assumed .* Ceiling: 100%, assumed /);
    expect(await limitsOf(SHARES, {}, { a: 1.04 })).toMatch(/^Floor: [^.]*\.$/);
    expect(await limitsOf(SHARES, {}, { c: -0.02 })).toMatch(/^Ceiling: [^.]*\.$/);
    expect(await limitsOf(SHARES, { floor: "none", ceiling: "none" })).toBe("");
  });

  test("that were given refuse an exact value beyond them, and take a rough one", async () => {
    await expect(consult(TREES, { floor: "40" }, { elm: 39 })).rejects.toThrow(
      "39 for elm is below the floor of 40",
    );
    const rough = await consult(TREES, { floor: "40" }, { elm: 39 }, { accuracy: "3" });
    expect(rough.explain("elm").figures().expected).toBeGreaterThan(40);
  });
});

describe("raw means", () => {
  const random = seeded(5);
  const trial = (spread, header = "se") =>
    `id,mean,${header}\n${range(40)
      .map((i) => `v${i},${(100 + spread * (random() + random() + random() - 1.5)).toFixed(1)},5\n`)
      .join("")}`;
  const BEST_FOUR = { choose: 4, maximize: true };

  test("that differ by luck are doubted, and the remedy lifts the doubt", async () => {
    const text = trial(10);
    const raw = (await consult(text, BEST_FOUR)).solve();
    expect(raw.notes).toMatchObject([{ code: "winners-curse", isDoubt: true }]);
    const shrunk = (await consult(text, withRemedy(BEST_FOUR, raw.notes[0].remedies[0]))).solve();
    expect(shrunk.notes).toEqual([]);
    expect(shrunk.figures().total.mean).toBeLessThan(raw.figures().total.p10);
  });

  test("are not doubted where they truly differ, or are no sample means", async () => {
    for (const text of [trial(60), trial(10, "sd")])
      expect((await consult(text, BEST_FOUR)).solve().notes).toEqual([]);
  });
});

describe("a doubted value", () => {
  test.each([695, 4.7])("of %d is named, by every question", async (elm) => {
    const advisor = await consult(TREES, {}, { oak: 61, elm });
    const answers = [
      advisor.solve(),
      advisor.plan(),
      advisor.plan({ budget: "0" }),
      advisor.next(),
      advisor.explain("ash"),
    ];
    for (const { notes } of answers)
      expect(notes).toMatchObject([
        { code: "far-off", isDoubt: true, text: expect.stringContaining(`${elm} for elm`) },
      ]);
  });

  test("is named though all values are as far off", async () => {
    const { notes } = (await consult(TREES, {}, { oak: 61_000, elm: 45_000, ash: 52_000 })).solve();
    expect(notes[0].text).toMatch(/61,000 for oak, 45,000 for elm and 52,000 for ash/);
  });

  test.each([
    [[46, 46.5, 4.6], "5%", "4.6"],
    [[46, 46.5, 46.2, 4600], "0.5", "4,?600"],
  ])("among %j is doubted once, also when it comes from a sheet", async (values, accuracy, odd) => {
    const table = await read(TREES, { choose: 2 });
    const sheet = bytesOf(`id,value\n${values.map((value) => `elm,${value}\n`).join("")}`);
    const { readings, findings } = await readMeasurements(sheet, table, { accuracy });
    for (const notes of [findings, []]) {
      const advisor = new Advisor(table, { readings, accuracy, notes });
      expect(advisor.solve().notes).toMatchObject([
        { code: "readings-disagree", text: expect.stringMatching(odd) },
      ]);
      expect(advisor.explain("elm").figures().expected).toBeCloseTo(46.3, 0);
    }
  });
});

test("no word that a page shows is a flag", async () => {
  const asBounds = { columns: { low: "P10", high: "P90" } };
  const advisors = [
    await consult(
      TREES,
      { history: { name: "p.csv", bytes: bytesOf("P10,P90,Actual\n40,60,55\n") } },
      { elm: 695 },
    ),
    await consult(TREES, asBounds, { elm: 695 }, { acceptOutside: true }),
  ];
  for (const advisor of advisors) {
    for (const answer of [
      advisor.plan(),
      advisor.plan({ budgetInAll: "0.5" }),
      advisor.solve(),
      advisor.next(),
    ]) {
      const { notes, ...outcome } = answer.outcome();
      expect(notes.filter(({ isDoubt }) => isDoubt).length).toBeGreaterThanOrEqual(2);
      expect(JSON.stringify([outcome, notes.map(({ text, remedies }) => [text, remedies])])).not.toMatch(
        /--\w/,
      );
    }
    expect(advisor.plan({ budgetInAll: "0.25" }).outcome().headline).toMatch(
      /budget of 0.25 is overspent by 0.75/,
    );
  }
  expect(thrownBy(() => advisors[0].plan({ repeats: 2 })).faults[0].text).not.toMatch(/--\w/);
});

test("a value that teaches nothing is said to be a one-off, though it is no likely slip", async () => {
  const answer = (await consult(TREES, {}, { oak: 56, ash: 51, yew: 66, elm: 135 })).solve();
  expect([answer.notes, linesOf(answer)]).toEqual([[], expect.stringContaining("elm is taken as a one-off")]);
});

test("a lone 0 among positive ranges is doubted", async () => {
  const { notes } = (await consult(TREES, {}, { oak: 56, elm: 0 })).solve();
  expect(notes.map(({ code }) => code)).toEqual(["far-off"]);
});

test("two readings of a row that disagree are named together, and not called within its range", async () => {
  const answer = (await consult(TREES, {}, { elm: [53, 5.2] }, { accuracy: "8%" })).solve();
  expect(answer.notes).toMatchObject([
    { text: expect.stringMatching(/readings (5.2 and 53|53 and 5.2) for elm are/) },
  ]);
  expect(linesOf(answer)).not.toContain("within its range");
});
