// Street networks store each two-way street as two links.
import { range } from "@matroidal/core/toolkit";
import { type Area, formatArea } from "@matroidal/solver";
import { formatNumber } from "../notes/text.js";
import type { Table } from "../table/table.js";
import type { Links } from "./network.js";

const SAMPLE_SIZE = 200;

/** A length that was summed in the other direction differs in its last digits. */
function gistOf(area: Area): string {
  return formatArea(area).replace(/\d+\.\d+/g, (number) => String(Number(Number(number).toPrecision(12))));
}

/** For each row, the earlier one that it is the reverse of, or itself. A row has one reverse at most. */
export function pairReverses({ ends }: Links, area: (row: number) => Area, table: Table): Int32Array {
  const firstOf = range(ends.length / 2);
  const unpaired = new Map<string, number[]>();
  for (let row = 0; row < firstOf.length; row++) {
    const [from, to, gist] = [ends[2 * row], ends[2 * row + 1], gistOf(area(row))];
    firstOf[row] = unpaired.get(`${to} ${from} ${gist}`)?.shift() ?? row;
    if (firstOf[row] < row) continue;
    const key = `${from} ${to} ${gist}`;
    if (!unpaired.get(key)?.push(row)) unpaired.set(key, [row]);
  }
  const pairs = firstOf.filter((first, row) => first < row).length;
  table.report.remark(
    "paired-links",
    (say) =>
      `${say("twoWay")} found a like reverse for ${pairs === 1 ? "1 link" : `${formatNumber(pairs)} links`}, which leaves ${formatNumber(firstOf.length - pairs)}; each pair has the id and the cost of its first row`,
  );
  return firstOf;
}

/** Notes if most of a sample of the links have a like reverse. */
export function noteReverses({ ends }: Links, area: (row: number) => Area, table: Table): void {
  const count = ends.length / 2;
  const size = Math.min(count, SAMPLE_SIZE);
  const sample = new Map<number, number[]>();
  const isSampled = new Uint8Array(ends.length);
  for (let i = 0; i < size; i++) {
    const row = Math.floor((i * count) / size);
    const [from, to] = [ends[2 * row], ends[2 * row + 1]];
    if (from !== to) sample.set(from, [...(sample.get(from) ?? []), row]);
    isSampled[from] = 1;
  }
  const reversed = new Set<number>();
  for (let other = 0; other < count; other++) {
    if (!isSampled[ends[2 * other + 1]]) continue;
    for (const row of sample.get(ends[2 * other + 1]) ?? [])
      if (
        !reversed.has(row) &&
        ends[2 * row + 1] === ends[2 * other] &&
        gistOf(area(row)) === gistOf(area(other))
      )
        reversed.add(row);
  }
  if (count > 2 && reversed.size > size / 2)
    table.report.doubt(
      "reverse-links",
      "most links have a reverse of the same weight, and each pair counts as two rivals",
      {
        remedies: [
          { action: "count each pair as one link", when: "if it is one link", settings: { twoWay: true } },
        ],
      },
    );
}
