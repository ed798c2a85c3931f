// Which kind of matroid a table describes.
import type { Role } from "../notes/settings.js";
import type { Table } from "../table/table.js";
import type { MatroidKind, MatroidOptions } from "./options.js";

export const KIND_COLUMNS: Readonly<Partial<Record<MatroidKind, readonly Role[]>>> = {
  graphic: ["source", "target"],
  partition: ["group", "quota"],
  transversal: ["slots"],
  linear: ["vector"],
};

export function chooseKind(table: Table, { choose, quota, oracle, matroid }: MatroidOptions): MatroidKind {
  const flags: [flag: string, value: unknown, kind: MatroidKind | undefined][] = [
    ["--quota", quota, "partition"],
    ["--oracle", oracle, "custom"],
    ["--matroid", matroid, matroid],
  ];
  const given = flags.filter(([, value]) => value !== undefined);
  if (new Set(given.map(([, , kind]) => kind)).size > 1)
    table.report.stop(
      `${given.map(([flag]) => flag).join(" and ")} each say what may be chosen; give only one`,
    );
  if (given[0]?.[2]) return given[0][2];
  if (choose !== undefined) return "uniform";

  const described = Object.entries(KIND_COLUMNS).filter(([, roles]) =>
    roles.every((role) => table.column(role)),
  );
  const kinds = described.map(([kind]) => kind as MatroidKind);
  if (kinds.length === 1) return kinds[0];
  const question =
    kinds.length > 1
      ? `the columns fit more than one kind of problem; give ${kinds.map((kind) => `--matroid ${kind}`).join(" or ")}, or else --choose K`
      : `cannot tell what may be chosen together; give --choose K for any K rows, or --quota K for K from each group. Columns can also say it (source and target, group and quota, slots, or vector), ${table.listHeaders()}; if yours have other names, give --column ROLE=HEADER`;
  return table.report.stop(question, table.headerLine);
}
