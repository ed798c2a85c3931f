// Whether a table's weights, or its costs, are all in one unit: by their cells, their headers and a column of units.
import type { Seen, Unit } from "../cells/unit.js";
import { quoted } from "../notes/text.js";
import type { Column } from "../table/column.js";
import { plainName } from "../table/headers.js";
import type { Table } from "../table/table.js";
import { type StatedUnit, unitInHeader, unitNamed } from "../table/unit-names.js";
import { Fixed } from "./fixed.js";

const CURRENCY_HEADER = /currenc(?:y|ies)|^(?:ccy|curr?|währung|devise|moneda|valuta)$/;
const UNIT_HEADER = /^(?:units?(?:ofmeasure(?:ment)?)?|uom|einheit|unité|unidad|per)$|units?$/;

/** What an answer writes beside an amount. */
export interface Units {
  readonly currency?: string;
  /** "%" only where the numbers are fractions. */
  readonly unit?: string;
  /** In words, if the table shows more than one unit. */
  readonly disagreement?: string;
}

/** The unit of the numbers under `columns`, with a doubt if the table shows more than one. */
export function settleUnits(table: Table, columns: readonly Column[], unit: Unit, fixed: Uint8Array): Units {
  const { priced, measured, scaled, bare } = unit;
  const doubt = (text: string, row = -1): Units => {
    const words = `${text}. The numbers are compared as they stand: write all in one unit`;
    table.report.doubt("mixed-units", words, { line: row < 0 ? undefined : table.lineOf(row) });
    return { unit: measured?.measure === "%" ? "%" : undefined, disagreement: text };
  };
  const stated = [...inHeaders(columns), ...inColumns(table, columns, fixed)];
  const money = stated.find(({ kind }) => kind !== "measure");
  const measure = stated.find(({ kind }) => kind === "measure");
  for (const one of stated) {
    const first = (one.kind === "measure" ? measure : money) ?? one;
    if (first.name !== one.name) return doubt(`${first.where}, but ${one.where}`, one.row);
  }
  const isScaled = money?.kind === "scaled money";
  // "$/h" in a header agrees with "$12/h", and "$" with "A$".
  const per = (name?: string): string | undefined => name?.replace(/^.*\//, "");
  const otherMoney = isScaled ? scaled : priced?.currency?.endsWith(money?.name ?? "") ? undefined : priced;
  const otherMeasure = per(measure?.name) === per(measured?.measure) ? undefined : measured;
  const [said, seen] = money && otherMoney ? [money, otherMoney] : [measure, otherMeasure];
  if (said && seen && (unit.hasPlain || said.kind === "currency"))
    return doubt(`${said.where}, but it has ${unit.name(seen)}`, seen.row);
  const unmeasured = bare ?? (scaled?.measure ? undefined : scaled);
  if (unmeasured && measured && (measured.measure === "%" || !measure) && !isFraction(unmeasured, measured))
    return doubt(
      `${unit.name(measured)} is in ${measured.measure}, but ${unit.name(unmeasured)} does not say so`,
      unmeasured.row,
    );
  if (bare && scaled && !isScaled && lacksMultiplier(bare, scaled))
    return doubt(`${unit.name(scaled)} has a multiplier, but ${unit.name(bare)} has none`, bare.row);
  if (isScaled) return { unit: money.name };
  const inHeader = measure?.name === "%" ? undefined : measure?.name;
  return { currency: priced?.currency ?? money?.name, unit: measured?.measure ?? inHeader };
}

/** 0.12 beside 15% is written another way, but means what it says. */
function isFraction(bare: Seen, { measure, value }: Seen): boolean {
  return measure === "%" && Math.abs(bare.value) <= 1 && Math.abs(bare.value) < 10 * Math.abs(value);
}

/** Whether it would be of a size with the other if it had the same multiplier, as 48 beside 60k. */
function lacksMultiplier(bare: Seen, { value, power }: Seen): boolean {
  return Math.abs(Math.log10(Math.abs(bare.value / value)) + power) <= 1;
}

interface Stated extends StatedUnit {
  /** The header or the cell that states it, for a message. */
  readonly where: string;
  readonly row?: number;
}

function inHeaders(columns: readonly Column[]): Stated[] {
  return columns.flatMap(({ header }) => {
    const unit = unitInHeader(header);
    return unit ? { ...unit, where: `${quoted(header)} is in ${unit.name}` } : [];
  });
}

/** The first row of each unit in the columns that list those of `own`. */
function inColumns(table: Table, own: readonly Column[], fixed: Uint8Array): Stated[] {
  const others = table.columns.flatMap((column) => (own.includes(column) ? [] : plainName(column.header)));
  return table.having(undefined).flatMap((column) => {
    const header = plainName(column.header);
    const subject = header.replace(CURRENCY_HEADER, "").replace(UNIT_HEADER, "");
    // "Cost unit" goes with "Cost", and "Unit" alone with the weights.
    const isOwn =
      table.roleOf(own[0]) === "cost"
        ? subject !== header && subject !== "" && plainName(own[0].header).includes(subject)
        : subject === header || !others.includes(subject) || subject === "";
    if (!isOwn) return [];
    const found = new Map<string, Stated>();
    for (let row = 0, last = ""; row < table.rowCount && found.size < 3; row++) {
      const text = column.at(row);
      if (text === "" || text === last || fixed[row] === Fixed.forbidden) continue;
      last = text;
      const unit = unitInCell(header, text);
      if (!unit) return [];
      const where = `${table.placeOf(row)} has ${quoted(text)} under ${quoted(column.header)}`;
      if (!found.has(unit.name)) found.set(unit.name, { ...unit, where, row });
    }
    // A column with one unknown word in all its rows is probably not about units.
    return found.size > 1 || unitNamed([...found.keys()][0] ?? "") ? [...found.values()] : [];
  });
}

/** Under "Unit", a capitalised word may be a hospital's ward. Under other headers, only money and rates count as units. */
function unitInCell(header: string, text: string): StatedUnit | undefined {
  const unit = unitNamed(text);
  if (CURRENCY_HEADER.test(header)) return unit ?? { name: text.toUpperCase(), kind: "currency" };
  if (!UNIT_HEADER.test(header))
    return unit?.kind !== "measure" || /^per |\p{Sc}/u.test(text) ? unit : undefined;
  return unit ?? (/^(?:\p{Ll}[\p{Ll} /]*|%)$/u.test(text) ? { name: text, kind: "measure" } : undefined);
}
