import type { PhrasedRemedy } from "../notes/findings.js";
import type { Table } from "../table/table.js";
import { extrasInUse } from "./extras.js";
import type { Profile } from "./profile.js";
import { Rivals } from "./rivals.js";
import { rangeHeaders, type Weighing, weighingsOf } from "./weighings.js";

/** The weighing that a table is read by, beside the others that it has. */
export interface Review {
  readonly table: Table;
  /** Those that gave the weights, and those that are unused. */
  readonly columns: readonly Profile[];
  readonly rivals: Rivals;
  readonly current: Weighing;
  readonly centre: Profile | undefined;
  /** The other weighings: those of the same quantity, and those of another. */
  readonly alike: readonly Weighing[];
  readonly unlike: readonly Weighing[];
  /** The remedy that changes to another weighing, and keeps the ids and the fee. */
  offer(one: Weighing, when: string): PhrasedRemedy;
}

export function reviewOf(table: Table, current: Weighing, columns: readonly Profile[]): Review {
  const rivals = new Rivals(columns);
  const own = rangeHeaders(current);
  const others = weighingsOf(columns, { ...table.expected, chosen: {}, hasMargin: false }).filter(
    (one) => (one.isNamed || one.roles.sd) && !rangeHeaders(one).every((header) => own.includes(header)),
  );
  const alike = others.filter((one) => rivals.areOne(current, one));
  return {
    table,
    columns,
    rivals,
    current,
    centre: rivals.centreOf(current),
    alike,
    unlike: others.filter((one) => !alike.includes(one)),
    offer: (one, when) => rivals.offer(one, table, extrasInUse(table), when),
  };
}

/** Whether its ends are the least and the greatest, as of a sample, and no interval around a mean. */
export const areExtremes = ({ roles }: Weighing): boolean =>
  /\b(?:min|lowest|least|best|worst)/.test(roles.low?.words ?? "");
