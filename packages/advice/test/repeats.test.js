// Noisy readings: how many of each, why a plan stops, and that measuring ends.
import { Advisor } from "@matroidal/advice";
import { toCsv } from "@matroidal/io";
import { valuableQuery } from "@matroidal/odds";
import { interval } from "@matroidal/solver";
import fc from "fast-check";
import { expect, test } from "vitest";
import { read } from "#support/files";
import { between, forAllAsync, listOf, seeded, thrownBy } from "#support/property";

const RIVALS = "id,P10,P90,cost\na,9,11,0.1\nb,9.2,11.2,0.2\nfar,90,110,5\n";
const consult = async (text, accuracy) => new Advisor(await read(text, { choose: 1 }), { accuracy });
const linesOf = (answer) => answer.outcome().lines.join("\n");

test("a plan has the library's counts, and its sheet a line for each reading", async () => {
  const advisor = await consult(RIVALS, "3");
  const answer = advisor.plan({ budget: "3", repeats: 20 });
  const { counts, cost } = answer.figures();
  const due = valuableQuery(
    { ...(await read(RIVALS, { choose: 1 })), accuracy: 3 },
    { budget: 3, repeats: 20 },
  );
  expect([counts, cost]).toEqual([{ a: due.counts.get(0), b: due.counts.get(1) }, due.cost]);
  expect(Math.min(counts.a, counts.b)).toBeGreaterThan(5);
  const [, ...lines] = toCsv(advisor.sheet(answer.request.rows)).trim().split("\n");
  expect(["a,", "b,"].map((id) => lines.filter((line) => line.startsWith(id)).length)).toEqual([
    counts.a,
    counts.b,
  ]);
  expect(answer.outcome().headline).toContain(`with ${lines.length} readings in all`);
  expect(answer.outcome().sections[0].listing.cells).toContainEqual([
    "a",
    "9 to 11",
    String(counts.a),
    expect.any(String),
    String(counts.a / 10),
  ]);
});

test("repeats are refused where a second reading would show the same", async () => {
  const advisor = await consult(RIVALS);
  expect(thrownBy(() => advisor.plan({ repeats: 5 })).faults).toMatchObject([
    { code: "needs-accuracy", remedies: [{ asks: "accuracy" }] },
  ]);
});

test("money that would buy nothing is left, and the plan says why", async () => {
  const answer = (await consult(RIVALS)).plan({ budget: "20" });
  expect(answer.figures()).toMatchObject({ query: ["a", "b"], stoppedBy: "worthless" });
  expect(linesOf(answer)).toContain(
    "Part of your budget is left unspent: further measurements would save next to nothing.",
  );
});

test("an aim that is out of reach says why, and its offer reaches further", async () => {
  const advisor = await consult(RIVALS, "3");
  const once = advisor.plan();
  expect(linesOf(once)).toMatch(/nine tenths of the loss is out of reach: one reading of a row is too rough/);
  const [offer] = once.outcome().sections.flatMap((section) => section.offer ?? []);
  expect(advisor.plan(offer.means).figures().loss).toBeLessThan(0.6 * once.figures().loss);
  const poor = (await consult(RIVALS)).plan({ budget: "0.1", tolerance: "0.001" });
  expect(linesOf(poor)).toContain("Your tolerance of 0.001 is out of reach: the budget is too small.");
});

test("a way in compare is not named after an aim that it misses", async () => {
  for (const accuracy of ["3", undefined]) {
    const { ways } = (await consult(RIVALS, accuracy)).compare().figures();
    const named = ways.filter(({ name }) => name.includes("nine tenths"));
    expect(named.map(({ name }) => name.startsWith("short of"))).toEqual(
      named.map(({ loss }) => loss > ways[0].loss / 10),
    );
    expect(named[0].name).toBe(`${accuracy ? "short of " : ""}nine tenths, in 1 round`);
  }
});

test("the readings' errors are stated wherever they are assumed", async () => {
  const [rough, exact] = [await consult(RIVALS, "± 5%"), await consult(RIVALS, "0")];
  for (const question of ["plan", "solve", "next"]) {
    expect(linesOf(rough[question]())).toContain("off by at most 5%, 80% of the time, and independently");
    expect(linesOf(exact[question]())).not.toContain("off by");
  }
  const readings = new Map([[0, interval(9, 10)]]);
  const own = new Advisor(await read(RIVALS, { choose: 1 }), { readings });
  expect(linesOf(own.solve())).toContain(
    "with a stated error is taken to be off by at most that, 80% of the time",
  );
  const bounds = await consult("area\n1-3\n2-4\n", "0.5");
  expect(bounds.solve().outcome().reading).toContain("Each reading is taken to be off by at most 0.5.");
});

test("explain says which plan it means, and whether a measurement pays", async () => {
  const advisor = await consult("id,P10,P90,cost\na,£9,£11,£5\nb,£9.2,£11.2,£0.01\n");
  expect(linesOf(advisor.explain("a"))).toMatch(
    /nine tenths of the loss would measure it.*£5, so it does not pay/,
  );
  expect(linesOf(advisor.explain("b", { worthwhile: true }))).toMatch(
    /within your limits would measure it.*£0.01\./,
  );
});

test("following what each answer asks for comes to an end, though rows are free or pay", async () => {
  let longest = 0;
  const row = fc.tuple(between(10, 14), between(1, 8), between(-1, 2));
  const start = fc.constantFrom(
    ["next", { batch: 4 }],
    ["next", { repeats: 8 }],
    ["next", { worthwhile: true, repeats: 20 }],
    ["next", { tolerance: "0", repeats: 50, batch: 100 }],
    ["plan", { rounds: 3 }],
    ["plan", { rounds: 3, budget: "6", repeats: 4 }],
  );
  await forAllAsync(fc.tuple(listOf(row, 4), start, between(1, 999)), 16, async ([rows, first, seed]) => {
    const text = `P10,P90,cost\n${rows.map(([low, width, cost]) => `${low},${low + width},${cost / 10}\n`).join("")}`;
    const table = await read(text, { choose: 2 });
    const random = seeded(seed);
    const truth = rows.map(([low, width]) => low + width * random());
    const readings = new Map();
    let [question, means] = first;
    for (let round = 0; question !== "solve"; round++) {
      expect(round).toBeLessThan(40);
      const { request } = new Advisor(table, { readings, accuracy: "0.5" })[question](means);
      if (request.rows.length === 0) break;
      for (const at of request.rows)
        readings.set(at, [...(readings.get(at) ?? []), truth[at] + random() - 0.5]);
      ({ question, means } = request.andThen);
      longest = Math.max(longest, round + 1);
    }
  });
  expect(longest).toBeGreaterThan(1);
});

test("compare shows a third round only where it is better than two in cost or in loss", async () => {
  const tables = [
    [RIVALS, "3"],
    ["P10,P90,cost\n10,20,3\n12,22,1\n14,24,2\n11,30,4\n", undefined],
    ["P10,P90,cost\n10,20,1\n19,30,1\n", undefined],
  ];
  const shown = [];
  for (const [text, accuracy] of tables) {
    const { ways, notes } = (await consult(text, accuracy)).compare().figures();
    const [two, three] = [2, 3].map((rounds) =>
      ways.find(({ command }) => command === `plan --rounds ${rounds}`),
    );
    if (three) expect(three.cost <= two.cost || three.loss < two.loss).toBe(true);
    else expect(notes).toMatchObject([{ code: "ways-left-out" }]);
    shown.push(Boolean(three));
  }
  expect(shown).toContain(true);
});
