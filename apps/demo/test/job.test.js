import { describe, expect, test } from "vitest";
import { range, seeded } from "#support/property";
import { workbook } from "#support/workbook";
import { Engine } from "../src/engine/engine.ts";
import { storedFile, undone, withEntries, withRound, withValues } from "../src/state/job.ts";

/** A job with its engine, driven as the page drives them. */
function start(content, settings = { choose: 1 }, limits = {}) {
  const engine = new Engine();
  const opened = (bytes) => {
    const file = storedFile("made-up.csv", Buffer.from(bytes));
    engine.open(file, Buffer.from(bytes));
    return file;
  };
  const work = {
    engine,
    job: { key: "job", file: opened(content), usesFound: true, settings, limits, entries: {} },
    view: () => engine.view(work.job, { search: "", page: 0 }),
    answer: async () => (await work.view()).answer,
    async enter(index, entry) {
      work.job = withEntries(work.job, [[(await work.answer()).rows[index].key, entry]]);
    },
    async mend(next) {
      work.job = { ...withEntries(work.job, await engine.origins(work.job)), file: opened(next) };
    },
    set(changes) {
      work.job = { ...work.job, settings: { ...work.job.settings, ...changes } };
    },
    values: async () => (await work.answer()).rows.map(({ texts }) => texts.value),
  };
  return work;
}

describe("a job outlives its file", () => {
  test.each([
    ["ids", "id,low,high", (i) => `r${i}`],
    ["names", "Bidder,low,high", (i) => `Firm ${i}`],
    ["ends", "from,to,low,high", (i) => `p${i >> 1},q${i & 1}`],
    ["ids that are counted anew", "id,from,to,low,high", (i, place) => `${place + 1},p${i >> 1},q${i & 1}`],
    ["parallel links", "from,to,low,high", () => "a,b"],
  ])("with %s, no value ever lands on another row", async (kind, header, nameOf) => {
    const random = seeded(31);
    // Row i is the only one whose range starts at i, and its value is i + 0.5.
    const text = (rows) => `${header}\n${rows.map((i, place) => `${nameOf(i, place)},${i},99\n`).join("")}`;
    const work = start(text(range(8)));
    for (const i of range(6)) await work.enter(i, { value: `${i}.5` });
    for (const _ of range(5)) {
      const rows = range(10)
        .filter(() => random() < 0.8)
        .map((i) => [random(), i])
        .sort()
        .map(([, i]) => i);
      await work.mend(text(rows));
      const values = await work.values();
      const own = rows.map((i) => (i < 6 ? `${i}.5` : ""));
      expect(values).toEqual(kind.endsWith("anew") ? own.map((value, at) => values[at] && value) : own);
      const strays = (await work.answer()).obstacle?.strays ?? [];
      expect(values.filter(Boolean).length + strays.length).toBe(6);
    }
  });

  test("the budget stays, and so do the fees of a row that is gone", async () => {
    const rows = ["a,1,5,£100", "b,2,6,£100", "c,3,7,£100", "d,3,8,£100"];
    const work = start(["id,low,high,cost", ...rows].join("\n"), { choose: 1 }, { budget: "£250" });
    await work.enter(0, { value: "4" });
    await work.mend(["Bidder,low,high,cost", ...rows.slice(1)].join("\n"));
    const { obstacle } = await work.answer();
    expect(obstacle.reasons[0].text).toMatch(/^a: 4\./);
    work.job = withEntries(work.job, [[obstacle.strays[0], { isSetAside: true }]]);
    expect((await work.answer()).plan.headline).toMatch(/at a cost of £100 of your £150/);
  });

  test("settings that no longer fit can be cleared, and no others go with them", async () => {
    const settings = { choose: 1, maximize: true, forbid: [["state", "wet"]], columns: { cost: "fee" } };
    const work = start("id,low,high,fee,state\na,1,5,1,dry\nb,2,6,1,wet\n", settings);
    await work.enter(0, { value: "4" });
    await work.mend("id,low,high\nb,2,6\na,1,5\n");
    const [remedy] = (await work.view()).faults.at(-1).remedies;
    expect(Object.keys(remedy.settings).sort()).toEqual(["columns", "forbid"]);
    // A version that could not be read is no break in the chain.
    await work.mend("id,low,high\nc,0,9\nb,2,6\na,1,5\n");
    work.set(remedy.settings);
    expect(await work.values()).toEqual(["", "", "4"]);
  });

  test("choosing the worksheet that is being read changes nothing, and another has its own entries", async () => {
    const rows = [
      ["id", "low", "high"],
      ["a", 1, 5],
      ["b", 2, 6],
    ];
    const work = start(workbook({ Notes: [["Made up"]], Bids: rows }));
    await work.enter(0, { value: "4" });
    work.set({ worksheet: "Bids" });
    expect(await work.values()).toEqual(["4", ""]);
    await work.mend(workbook({ Bids: rows, Others: rows }));
    expect(await work.values()).toEqual(["4", ""]);
    work.set({ worksheet: "Others" });
    expect([await work.values(), (await work.answer()).obstacle]).toEqual([["", ""], undefined]);
  });
});

test("found names and fees are used with any headers, and outlast a change of another role", async () => {
  const work = start("Bidder,Low,High,Worst,Survey fee\nAsh,1,5,6,£300\nElm,2,6,7,£400\n");
  const shown = async () => (await work.answer()).rows.map(({ id, texts }) => `${id} ${texts.cost}`);
  expect(await shown()).toEqual(["Ash £300", "Elm £400"]);
  work.set({ columns: { high: "Worst" } });
  expect(await shown()).toEqual(["Ash £300", "Elm £400"]);
});

test.each([
  ['id,low,high\na,"£1,200","£25,000.50"\n', "£1,200 to £25,000.50"],
  ["id;low;high\na;€1.200,00;€25.000,50\n", "€1 200 to €25 000,50"],
])("an amount is shown as its field reads it back: %j", async (text, shown) => {
  expect((await start(text).answer()).rows[0].texts.area).toBe(shown);
});

test("one limit that cannot be read leaves the others in force, and an overspent budget says by how much", async () => {
  const work = start(
    "id,low,high,cost\na,1,5,3\nb,2,6,3\nc,3,7,3\n",
    { choose: 1 },
    { budget: "4", tolerance: "x", batch: "1.5" },
  );
  const { plan, limits } = await work.answer();
  expect(plan.headline).toMatch(/of your 4/);
  expect(limits.filter(({ fault }) => fault).map(({ name }) => name)).toEqual(["tolerance", "batch"]);
  await work.enter(0, { value: "1" });
  await work.enter(1, { value: "6" });
  expect((await work.answer()).choice.lines).toContain("The budget of 4 is overspent by 2.");
});

test("a sheet's corrected fee counts, and a sheet for another table is doubted unless that was this one's name", async () => {
  const work = start("id,low,high,cost\na,1,5,3\nb,2,6,3\n");
  const sheet = Buffer.from("id,cost,step (matroidal sheet for old.csv --choose 1),value\na,7,1,4\n");
  const read = () => work.engine.sheet(work.job, "sheet.csv", sheet);
  const { changes, doubts } = await read();
  expect(doubts.map(({ code }) => code)).toEqual(["other-table"]);
  work.job = { ...withEntries(work.job, changes), doubts, earlierNames: ["old.csv"] };
  expect((await work.answer()).chart.ends[0]).toBe("7 spent");
  expect((await work.engine.download(work.job, "report", false)).content).toMatch(
    /class="doubt">[^<]*old\.csv/,
  );
  expect((await read()).doubts).toEqual([]);
});

test("an empty plan keeps its doubts, in words without flags", async () => {
  const work = start("id,low,high\na,1,2\nb,3,4\n", { choose: 3 });
  const { planned, notes } = await work.answer();
  expect([planned, notes.filter(({ isDoubt }) => isDoubt).map(({ code }) => code)]).toEqual([
    [],
    ["places-unfilled"],
  ]);
  expect(notes.map(({ text }) => text).join()).not.toMatch(/--[a-z]/);
});

describe("rounds", () => {
  const job = { limits: { rounds: "3" }, entries: {} };
  const plan = ["a", "b", "b"];
  const value = (key, text) => [key, { value: text }];
  const parts = [value("a", "1"), value("b", "2"), value("b", "2 & 3")];

  test.each([job, withRound(job, plan)])(
    "one is used up, whether its values come at once or in parts",
    (before) => {
      expect(withValues(before, parts, plan).limits.rounds).toBe("2");
      const left = [];
      parts.reduce((now, part, index) => {
        // The plan on screen moves on as the values come in.
        const next = withValues(now, [part], index === 0 ? plan : ["z"]);
        left.push(next.limits.rounds);
        return next;
      }, before);
      expect(left).toEqual(["3", "3", "2"]);
    },
  );

  test("correcting a value uses up none", () => {
    expect(withValues(withValues(job, parts, plan), [value("a", "9")], ["a"]).limits.rounds).toBe("2");
  });
});

test("undoing a step keeps what was entered after it", () => {
  const before = { limits: { rounds: "2" }, entries: { a: { value: "1" }, b: { value: "2" } } };
  const after = withEntries(before, [
    ["a", { value: undefined }],
    ["b", { value: undefined }],
  ]);
  const now = withEntries({ ...after, limits: { rounds: "5" } }, [
    ["a", { cost: "7" }],
    ["b", { value: "3" }],
  ]);
  expect(undone(now, before, after)).toEqual({
    limits: { rounds: "5" },
    entries: { a: { value: "1", cost: "7" }, b: { value: "3" } },
  });
});
