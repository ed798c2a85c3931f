// A program as a user would write it, which publishing.test.js compiles against the packed packages.
import { bases, type Matroid } from "@matroidal/core";
import { type Oracle, type Row, readProblem } from "@matroidal/io";
import { type CountLimit, laminar } from "@matroidal/laminar";
import { minimumCostQuery } from "@matroidal/solver";
import { checkMatroid } from "@matroidal/testkit";

const onePerTown: Oracle = (rows) => {
  const towns = new Set(rows.map((row) => row.town));
  const limits = [...towns].map(
    (town): CountLimit<Row> => ({ members: rows.filter((row) => row.town === town), most: 1 }),
  );
  return laminar(rows, limits);
};

// A row's `id` is always there, and an oracle need not know that.
export const byId: Oracle = (rows) => ({
  elements: rows,
  isIndependent: (chosen) => chosen.every((row) => row.id.startsWith("a")),
});
type Cells = Record<string, string>;
export const byCells: Oracle = (rows: readonly Cells[]): Matroid<Cells> => laminar(rows, []);
export const wrapped = async (rows: readonly Row[]): Promise<Matroid<Row>> => byCells(rows);

const bytes = new TextEncoder().encode("id,town,low,high\na,Ayr,1,3\nb,Ayr,2,4\nc,Bute,1,2\n");
const table = await readProblem(bytes, { oracle: onePerTown });
const violation = checkMatroid(table.matroid, { order: table.matroid.elements });
const [first = []] = bases(table.matroid);
const names = [first, minimumCostQuery(table).query].map((rows) => rows.map(table.idOf).join());
console.log(violation?.message ?? names.join(" "));
