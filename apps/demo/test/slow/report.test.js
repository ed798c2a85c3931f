import { Advisor } from "@matroidal/advice";
import { expect, test } from "vitest";
import { read } from "#support/files";
import { heatNetwork } from "#support/heat-network";
import { range } from "#support/property";
import { sheetsOf, visit } from "./visit.js";

const MODES = [{}, { coverage: 0.8 }];

function reportOn(table, count, valueAt) {
  const readings = new Map(range(count).map((row) => [row, valueAt(row)]));
  return new Advisor(table, { readings, acceptOutside: true }).report({ budgetInAll: "£200,000" });
}

/** Made-up firms, as long in name as real ones. */
async function bidders(count, options) {
  const regions = ["Northern", "Southern", "Midland", "Western", "Highland"];
  const trades = [
    "Infrastructure Services plc",
    "Construction Holdings Ltd",
    "Civil Engineering Group",
    "Maintenance Partners LLP",
  ];
  const nameOf = (i) => `${regions[i % 5]} ${trades[i % 4]}${i < 20 ? "" : ` ${i}`}`;
  const rows = range(count).map(
    (i) => `${nameOf(i)},£${1_200_000 + 9000 * i},£${1_500_000 + 11_000 * i},£4500\n`,
  );
  return read(`Bidder,Best price,Worst price,Audit fee\n${rows.join("")}`, options);
}
const bid = (row) => 1_250_000 + ((row * 137_000) % 400_000);

test.each(MODES)("30 routes with 25 values print on one sheet, with %j", async (options) => {
  const { rows, truth } = heatNetwork();
  const spur = ["R61", "Ropewalk", "Sewage Works", 200_000, 250_000, 300_000, 2000];
  const table = await read([...rows, spur].join("\n"), options);
  const report = await reportOn(table, 25, (row) => truth[table.idOf(row)]);
  expect(report).toContain("Choose these 30 of 61");
  expect(await sheetsOf((await visit()).page, report)).toEqual([1, 1]);
});

test.each(MODES.flatMap((mode) => [0, 8, 20].map((values) => [values, mode])))(
  "5 of 20 bidders with %i values print on one sheet, with %j",
  async (values, options) => {
    const report = await reportOn(await bidders(20, { choose: 5, ...options }), values, bid);
    expect(report).toContain("Northern Infrastructure Services plc");
    expect(await sheetsOf((await visit()).page, report)).toEqual([1, 1]);
  },
);

test("whatever its size, a report is one sheet and then the lists that it announces", async () => {
  const { page } = await visit();
  const announced = new Set();
  for (const [choose, values] of [
    [8, 30],
    [14, 14],
    [25, 5],
    [30, 55],
    [70, 70],
  ]) {
    const report = await reportOn(await bidders(90, { choose, coverage: 0.8 }), values, bid);
    const [first, lists] = report.split('<div class="lists">');
    expect(await sheetsOf(page, first)).toEqual([1, 1]);
    expect(first.includes("goes on after this page")).toBe(lists !== undefined);
    announced.add(lists !== undefined);
  }
  expect(announced.size).toBe(2);
});
