// Reserves, optional picks and nested limits, in both modes.
import { Advisor } from "@matroidal/advice";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { read } from "#support/files";
import { between, forAllAsync, listOf, range } from "#support/property";

const PROJECTS = "id,low,high,cost\ngood,80,120,2\ntoss-up,-100,90,2\nbad,-90,-30,2\n";
const UP_TO_THREE = { choose: 3, maximize: true, optional: true };
const MODES = [
  ["bounds", {}],
  ["odds", { coverage: 0.8 }],
];

const consult = async (text, options, values) => new Advisor(await read(text, options), values);
const textOf = (answer) => JSON.stringify(answer.outcome());

describe.each(MODES)("with %s", (_, mode) => {
  test("a reserve is the best single swap, by brute force", () => {
    const rows = listOf(fc.tuple(between(-9, 9), between(0, 2)), 6);
    return forAllAsync(
      fc.tuple(rows, fc.boolean(), fc.boolean()),
      40,
      async ([given, maximize, optional]) => {
        const text = `id,group,low,high\n${given.map(([weight, group], i) => `r${i},g${group},${weight},${weight}\n`).join("")}`;
        const advisor = await consult(text, { ...mode, quota: 2, maximize, optional });
        const { basis, reserves, reserveCosts } = advisor.solve().figures();
        const rowOf = (id) => given[Number(id.slice(1))];
        const lossOf = (id) => (id === null ? 0 : (maximize ? -1 : 1) * rowOf(id)[0]);
        expect(Object.keys(reserves)).toEqual(basis);
        for (const id of basis) {
          const kept = basis.filter((other) => other !== id);
          const fits = (other) => kept.filter((one) => rowOf(one)[1] === rowOf(other)[1]).length < 2;
          const others = range(6).map((i) => `r${i}`);
          const swaps = [
            ...others.filter((other) => !basis.includes(other) && fits(other)),
            ...(optional ? [null] : []),
          ];
          if (swaps.length === 0) {
            expect([reserves[id], reserveCosts[id]]).toEqual([null, null]);
            continue;
          }
          const extra = Math.min(...swaps.map(lossOf)) - lossOf(id);
          expect(swaps).toContain(reserves[id]);
          for (const stated of [lossOf(reserves[id]) - lossOf(id), ...Object.values(reserveCosts[id])])
            expect(stated).toBeCloseTo(extra, 9);
        }
      },
    );
  });

  test("a required row needs no reserve, and a forbidden one is none", async () => {
    const text = "id,low,high\na,10,12\nb,20,22\nc,30,32\nd,50,52\n";
    const fixed = { require: [["id", "b"]], forbid: [["id", "c"]] };
    const answer = (await consult(text, { ...mode, choose: 2, ...fixed })).solve();
    expect(answer.figures()).toMatchObject({ reserves: { a: "d", b: null }, reserveCosts: { b: null } });
    const { headings, cells } = answer.outcome().sections[0].listing;
    const at = headings.indexOf("reserve");
    expect(cells.map((texts) => texts.slice(at, at + 2))).toEqual([
      ["d", expect.stringMatching(/^(38 to 42|40)$/)],
      ["", ""],
    ]);
  });

  test("optional picks take and measure only what may help", async () => {
    const advisor = await consult(PROJECTS, { ...mode, ...UP_TO_THREE });
    expect([advisor.plan().figures().query, advisor.next().figures().query]).toEqual([
      ["toss-up"],
      ["toss-up"],
    ]);
    expect(advisor.solve().figures()).toMatchObject({ basis: ["good"], reserves: { good: null } });
    expect(textOf(advisor.explain("bad"))).toMatch(/empty/);
    const answers = [advisor.plan(), advisor.solve(), advisor.compare(), advisor.explain("toss-up")];
    for (const answer of answers) expect(textOf(answer)).not.toMatch(/undefined|NaN|blank|Floor/);
  });

  test("a required row is in, though picks are optional and it does not help", async () => {
    const advisor = await consult(PROJECTS, { ...mode, ...UP_TO_THREE, require: [["id", "bad"]] });
    expect(advisor.solve().figures()).toMatchObject({ basis: ["good", "bad"], reserveCosts: { bad: null } });
  });

  test("an empty choice says to take nothing", async () => {
    const advisor = await consult("id,low,high\na,10,12\nb,30,34\n", { ...mode, choose: 1, optional: true });
    const answer = advisor.solve();
    expect(answer.figures().basis).toEqual([]);
    expect(answer.outcome().headline).toMatch(/take nothing/i);
    expect(textOf(answer) + textOf(advisor.next())).not.toMatch(/0 candidates/);
  });

  test("under nested limits, a reserve keeps to them all", async () => {
    const text =
      "id,Region,Town,low,high\na,N,Ayr,10,11\nb,N,Ayr,20,21\nc,N,Bute,30,31\nd,S,Deal,40,41\ne,S,Epsom,50,51\n";
    const limit = [
      ["Region", "1..2"],
      ["Town", "1"],
    ];
    const answer = (await consult(text, { ...mode, choose: 3, limit })).solve();
    expect(answer.figures().reserves).toEqual({ a: "b", c: "e", d: "e" });
    expect(answer.outcome().reading[0]).toMatch(/Region.*Town/);
  });

  test("explain names the rival that it speaks of", async () => {
    const advisor = await consult("id,low,high\noak,10,20\nelm,15,25\nyew,80,90\n", { ...mode, choose: 1 });
    expect(textOf(advisor.explain("oak"))).toMatch(/rival,? elm/);
    expect(textOf(advisor.explain("yew"))).toMatch(/rival,? oak/);
  });
});

test("with bounds, a reserve's cost spans what the two ranges allow", async () => {
  const text = "id,low,high\na,0.1,0.4\nb,0.3,0.9\n";
  const costs = async (maximize) =>
    (await consult(text, { choose: 1, maximize })).solve().figures().reserveCosts;
  expect([await costs(false), await costs(true)]).toEqual([
    { a: { low: -0.1, high: 0.8 } },
    { b: { low: -0.1, high: 0.8 } },
  ]);
});

test("the choice from before measuring says that it was kept, where it is the safer one", async () => {
  const text = "id,low,high\na,5,9\nb,5,10\nc,3,8\n";
  const after = async (value) =>
    (await consult(text, { choose: 1 }, { readings: new Map([[2, value]]) })).solve();
  // At 7.5, taking a could lose 4 to b, and keeping c only 2.5.
  expect((await after(7.5)).figures()).toMatchObject({ basis: ["c"], regret: 2.5 });
  expect(textOf(await after(7.5))).toContain("from before measuring");
  expect(textOf(await after(6))).not.toContain("from before measuring");
});
