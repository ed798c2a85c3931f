import { expect, test } from "vitest";
import { read, refusalOf } from "#support/files";
import { inPageWords } from "../src/state/controls.ts";

const messageOf = (text, options) =>
  read(text, options).then(
    ({ notes }) => notes.join("\n"),
    (error) => error.message,
  );

test.each([
  ["id,low,high\na,1,2\n"],
  ["from,to,slots,area\na,b,x,1\n"],
  ["Route,From,To,P10,P90,Survey fee\nR1,a,b,1,2,3\n"],
  ["from,to,length\na,b,1\n"],
  ["from,to,low\na,b,1\n"],
  ["from,to,Min,Cost,Max\na,b,1,2,3\nb,c,1,2,3\n"],
  ["from,to,area,survey cost\na,b,1,2\nb,a,1,2\nb,c,1,2\nc,b,1,2\n"],
  ["slots;area\nx;1.234\n"],
  ["slots,area\nx,1.5\n", { decimal: "comma" }],
  ["slots,area,value\nx,1,1\n"],
  ["id,slots,area,value\na,x,1,1\n"],
  ["id,value\na,1\n"],
  ["id,area,step (matroidal sheet for t.csv --choose 1),value\na,1,1,\n"],
  [Buffer.from("slots,area\n\xe9,1\n", "latin1")],
  ["vector,area\n0.333333333333333 1,1\n"],
  ["slots,area\nx,1\n", { precision: 1 }],
  ["slots,area\nx,1\n", { twoWay: true }],
  ["slots,area\nx,1\n", { forbid: [["slots", "y"]] }],
  ["slots,area\nx,1\n", { columns: { cost: "Fee" } }],
  ["slots,size\nx,1\n", { columns: { estimate: "size" } }],
  ["slots,estimate\nx,1\n", { margin: "wide" }],
  ["group,area\nx,1\n", { matroid: "partition" }],
  ["slots,low,LOW,high\nx,1,1,2\n"],
])("what the command says of %j names only controls of the page", async (text, options) => {
  const message = await messageOf(text, options);
  expect(message).toMatch(/--[a-z]/);
  expect(inPageWords(message)).not.toMatch(/--[a-z]|matroidal solve/);
});

test("advice on columns reads as a sentence", async () => {
  expect(inPageWords(await refusalOf(read("Route,V10,V90,Survey fee\nR1,1,2,3\n")))).toMatch(
    /such as by setting “Name of the row” to “Route”, “Lowest weight” to “V10”, “Highest weight” to “V90”, “Cost of measuring” to “Survey fee”$/,
  );
});
