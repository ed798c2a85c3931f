// Which kind of matroid a table describes.

import type { Role } from "../table/headers.js";
import type { Table } from "../table/table.js";
import type { Oracle } from "./custom-oracle.js";

/** The kinds of matroid that a table can describe. */
export type MatroidKind = "graphic" | "uniform" | "partition" | "transversal" | "linear" | "custom";

/** Ways to say which matroid is meant. One at most may be given, and it wins over the columns. */
export interface MatroidOptions {
  /** Any this many rows. */
  readonly choose?: number;
  /** This many rows from each `group`. */
  readonly quota?: number;
  /** A matroid of your own. */
  readonly oracle?: Oracle;
  /** Which columns to go by, where the table has those of several kinds. */
  readonly matroid?: Exclude<MatroidKind, "uniform" | "custom">;
}

const KIND_COLUMNS = {
  graphic: ["source", "target"],
  partition: ["group", "quota"],
  transversal: ["slots"],
  linear: ["vector"],
} as const satisfies Record<string, readonly Role[]>;

export function chooseKind(table: Table, { choose, quota, oracle, matroid }: MatroidOptions): MatroidKind {
  const flags: [flag: string, value: unknown, kind: MatroidKind | undefined][] = [
    ["--choose", choose, "uniform"],
    ["--quota", quota, "partition"],
    ["--oracle", oracle, "custom"],
    ["--matroid", matroid, matroid],
  ];
  const given = flags.filter(([, value]) => value !== undefined);
  if (new Set(given.map(([, , kind]) => kind)).size > 1) {
    table.report.stop(
      `${given.map(([flag]) => flag).join(" and ")} each say what may be chosen; give only one`,
    );
  }
  if (given[0]?.[2]) return given[0][2];

  const described = Object.entries(KIND_COLUMNS).filter(([, roles]) =>
    roles.every((role) => table.column(role)),
  );
  const kinds = described.map(([kind]) => kind as MatroidKind);
  if (kinds.length === 1) return kinds[0];
  const question =
    kinds.length > 1
      ? `the columns fit more than one kind of problem; give ${kinds.map((kind) => `--matroid ${kind}`).join(" or ")}, or else --choose K, --quota K or --oracle FILE`
      : `cannot tell what may be chosen together; give --choose K for any K rows, --quota K for K from each group, or --oracle FILE. Columns can also say it (source and target, group and quota, slots, or vector), ${table.listHeaders()}`;
  return table.report.stop(question, table.headerLine);
}
