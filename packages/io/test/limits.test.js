import { readingInWords } from "@matroidal/io";
import { RULES, SETTINGS } from "@matroidal/io/internal";
import { laminar } from "@matroidal/laminar";
import { uniformlyOptimalBasis } from "@matroidal/solver";
import fc from "fast-check";
import { expect, test } from "vitest";
import { basesOf, family, subsetsOf, total } from "#support/brute-force";
import { doubtsOf, read, refusalOf } from "#support/files";
import { largest } from "#support/limits";
import { define, specOf } from "#support/matroids";
import { between, forAllAsync, listOf, range } from "#support/property";

const SITES =
  "id,Region,Town,Type,low,high\na,North,Ayr,roof,1,2\nb,North,Ayr,wall,3,4\nc,North,Bute,roof,5,6\nd,South,Deal,roof,7,8\ne,South,Epsom,wall,9,10\nf,West,Frome,wall,11,12\n";
const limits = (...texts) => texts.map((text) => text.split("="));
const marksOf = (size) => listOf(fc.constantFrom("in", "out", "", "", "", ""), size);
const weightsOf = (size) => listOf(between(-4, 4), size);
const cap = fc.option(between(0, 6), { nil: undefined });

function fixing(marks) {
  const matching = (mark) => (marks.includes(mark) ? [["state", mark]] : []);
  return { require: matching("in"), forbid: matching("out") };
}

const keepsTo = (set, marks) => marks.every((mark, e) => mark !== (set.includes(e) ? "out" : "in"));

function expectBestOf(allowed, problem, weights) {
  const basis = uniformlyOptimalBasis(problem);
  expect(allowed).toContainEqual(basis);
  expect(total(basis, weights)).toBe(Math.min(...allowed.map((set) => total(set, weights))));
}

test("limits, a cap and fixed rows leave the choices that the definitions give", async () => {
  const count = fc
    .tuple(fc.constantFrom(0, 0, 1, 2), between(0, 2))
    .map(([least, more]) => [least, least + more]);
  const tables = between(1, 7).chain((size) =>
    fc.tuple(listOf(between(0, 4), size), marksOf(size), weightsOf(size), count, fc.constantFrom(1, 2), cap),
  );
  await forAllAsync(tables, 500, async ([towns, marks, weights, [least, most], perTown, choose]) => {
    const regions = towns.map((town) => town % 2);
    const lines = marks.map((mark, e) => `r${e},R${regions[e]},T${towns[e]},${weights[e]},${mark}\n`);
    const text = `id,region,town,area,state\n${lines.join("")}`;
    const options = {
      limit: limits(`town=${perTown}`, `region=${least}..${most}`),
      choose,
      ...fixing(marks),
    };

    const counts = (set, groups) => groups.map((group) => set.filter((e) => groups[e] === group).length);
    const allowed = subsetsOf(range(towns.length)).filter(
      (set) =>
        keepsTo(set, marks) &&
        set.length <= (choose ?? Infinity) &&
        counts(set, towns).every((n) => n <= perTown) &&
        counts(set, regions).every((n) => least <= n && n <= most),
    );
    if (allowed.length === 0) return expect(await refusalOf(read(text, options))).toMatch(/, but .* only/);
    expect(family(basesOf((await read(text, options)).matroid))).toEqual(family(largest(allowed)));
    expectBestOf(allowed, await read(text, { ...options, optional: true }), weights);
  });
});

test("with optional picks under any rule, required rows stay in, and the rest are taken if they help", async () => {
  const COLUMNS = {
    graphic: ["from,to", (spec, e) => spec.edges[e]],
    partition: ["group,quota", (spec, e) => [spec.groups[e], spec.quotas[spec.groups[e]]]],
    transversal: ["slots", (spec, e) => spec.slots[e].map((slot) => `s${slot}`).join("|")],
    rational: ["vector", (spec, e) => spec.vectors[e].join(" ")],
  };
  const tables = between(1, 6).chain((size) =>
    fc.tuple(
      fc.oneof(...Object.keys(COLUMNS).map((kind) => specOf(kind, size))),
      marksOf(size),
      weightsOf(size),
      cap,
    ),
  );
  await forAllAsync(tables, 400, async ([spec, marks, weights, choose]) => {
    const { isIndependent, elements } = define(spec);
    const allowed = subsetsOf(elements).filter(
      (set) => keepsTo(set, marks) && isIndependent(set) && set.length <= (choose ?? Infinity),
    );
    if (allowed.length === 0) return;
    const [headers, cellsOf] = COLUMNS[spec.kind];
    const lines = marks.map((mark, e) => `r${e},${cellsOf(spec, e)},${weights[e]},${mark}\n`);
    const matroid = spec.kind === "rational" ? "linear" : spec.kind;
    const options = { matroid, choose, optional: true, ...fixing(marks) };
    expectBestOf(allowed, await read(`id,${headers},area,state\n${lines.join("")}`, options), weights);
  });
});

test.each([
  [
    { limit: limits("Region=2..4") },
    /line 7, column "Region": the group "West" .* at least 2 rows, but it has only 1/,
  ],
  [
    { limit: limits("Region=1.."), choose: 2 },
    /at least 3 rows to meet the other limits, but --choose allows only 2/,
  ],
  [{ limit: limits("Region=1.."), forbid: [["id", "f"]] }, /"West" .* the forbidden rows leave only 0/],
  [
    { limit: limits("Town=1"), require: [["Town", "Ayr"]] },
    /"Ayr" .* 2 rows that are required, but its limit allows only 1/,
  ],
  [{ limit: limits("Region=1..", "Town=0") }, /but the other limits allow only 0/],
  [
    { limit: limits("Region=1", "Type=1") },
    /cross: line 2 and line 5 both have "roof" under "Type", but "North" and "South" under "Region"/,
  ],
  [{ limit: limits("Region=2-4") }, /--limit for "Region" is "2-4", .* such as 2\.\.4/],
  [{ limit: limits("Region=4..2") }, /least above its most/],
  [{ limit: limits("Region=..") }, /must be a whole number/],
  [{ limit: limits("County=1") }, /--limit names the column "County", but the header has/],
  [{ limit: limits("Region=1"), matroid: "graphic" }, /--limit and --matroid each say/],
])("%j is refused", async (options, pattern) => {
  expect(await refusalOf(read(SITES, options))).toMatch(pattern);
});

test("a row without a group is refused, and one that is spelt otherwise is doubted", async () => {
  const options = { limit: limits("Region=1") };
  expect(await refusalOf(read(SITES.replace("West", ""), options))).toMatch(
    /line 7, column "Region": is empty/,
  );
  expect(doubtsOf(await read(SITES.replace("West", "south"), options))).toEqual(["lookalike-names"]);
});

test("limits report the kind partition, are put in words, and doubt a total that they cannot fill", async () => {
  const problem = await read(SITES, { limit: limits("Region=1..2", "Town=1"), choose: 6 });
  expect(problem.kind).toBe("partition");
  expect(doubtsOf(problem)).toEqual(["places-unfilled"]);
  expect(readingInWords(problem)).toEqual([
    expect.stringContaining(
      'choosing 1 to 2 from each "Region", at most 1 from each "Town", at most 6 in all.',
    ),
    expect.stringContaining('Unused: "Type".'),
  ]);
  const optional = await read(SITES, { limit: limits("Region=1.."), optional: true });
  expect(readingInWords(optional)[0]).toContain("each only if it helps or a limit needs it");
});

test("a table's own quotas hold beside the limits", async () => {
  const text = "id,group,quota,Town,area\na,N,2,x,1\nb,N,2,x,2\nc,N,2,y,3\nd,N,2,z,4\ne,S,0,w,5\n";
  expect(uniformlyOptimalBasis(await read(text, { limit: limits("Town=1") }))).toEqual([0, 2]);
});

test("limits on a network are refused, unless the network is not meant", async () => {
  const text = "from,to,Vendor,area\na,b,x,1\nb,c,x,2\na,c,y,3\n";
  const limit = limits("Vendor=1");
  expect(await refusalOf(read(text, { limit }))).toMatch(/a network, .* not a matroid.* --matroid partition/);
  expect(uniformlyOptimalBasis(await read(text, { limit, matroid: "partition" }))).toEqual([0, 2]);
  expect(uniformlyOptimalBasis(await read(text, { limit: limits("from=1") }))).toEqual([0, 1]);
});

test("optional links may leave places unconnected, and empty places are no doubt", async () => {
  const optional = true;
  expect(doubtsOf(await read("from,to,area\na,b,1\nc,d,2\n", { optional }))).toEqual([
    "may-stay-unconnected",
  ]);
  expect(doubtsOf(await read("group,area\na,1\nb,2\n", { optional, quota: 2 }))).toEqual([]);
});

test("an oracle's own least is never dropped by a cap or by forbidden rows", async () => {
  const oracle = (rows) => laminar(rows, [{ members: rows.slice(5), least: 1 }]);
  expect(uniformlyOptimalBasis(await read(SITES, { oracle, optional: true, choose: 6 }))).toEqual([5]);
  expect(await refusalOf(read(SITES, { oracle, choose: 2 }))).toMatch(/cannot cap/);
  expect(await refusalOf(read(SITES, { oracle, forbid: [["id", "f"]] }))).toMatch(
    /no choice meets the least/,
  );
});

test("the setting for the kind offers every kind that columns can tell", () => {
  expect(SETTINGS.matroid.choices).toEqual(Object.keys(RULES).filter((kind) => RULES[kind].roles.length > 0));
});
