// Whether a table's weights, or its costs, are all in one unit: by their cells, their headers and a column of units.
import type { Seen, Unit } from "../cells/unit.js";
import { quoted } from "../notes/text.js";
import { Fixed } from "../rules/fixed-rows.js";
import type { Column } from "../table/column.js";
import { plainName } from "../table/headers.js";
import type { Table } from "../table/table.js";
import { currencyNamed, measureNamed, unitInHeader } from "../table/unit-names.js";

const CURRENCY_HEADER = /currenc(?:y|ies)|^(?:ccy|curr?|währung|devise|moneda|valuta)$/;
const UNIT_HEADER = /^(?:units?(?:ofmeasure(?:ment)?)?|uom|einheit|unité|unidad|per)$|units?$/;
const OF_COSTS = /cost|fee/;

/** What an answer writes beside an amount. */
export interface Units {
  readonly currency?: string;
  /** "%" only where the numbers are fractions. */
  readonly unit?: string;
}

/** The unit of the numbers under `columns`, with a doubt if the table shows more than one. */
export function settleUnits(table: Table, columns: readonly Column[], unit: Unit, fixed: Uint8Array): Units {
  const { priced, measured, scaled, bare } = unit;
  const doubt = (text: string, row = -1): Units => {
    const line = row < 0 ? undefined : table.lineOf(row);
    table.report.doubt(
      "mixed-units",
      `${text}. The numbers are compared as they stand: write all in one unit`,
      { line },
    );
    return { unit: measured?.measure === "%" ? "%" : undefined };
  };
  const stated = [...inHeaders(columns), ...inColumns(table, columns, fixed)];
  for (const one of stated) {
    const first = stated.find(({ isMoney }) => isMoney === one.isMoney) ?? one;
    if (first.name !== one.name) return doubt(`${first.where}, but ${one.where}`, one.row);
  }
  const [money, measure] = [true, false].map((kind) => stated.find(({ isMoney }) => isMoney === kind));
  const isScaled =
    money && !currencyNamed(money.name) && /[kKmMT\d]|ion|sand/.test(money.name.replace(/^[A-Z]{3}$/, ""));
  const differing: [Stated | undefined, Seen | undefined][] = [
    [money, isScaled ? scaled : priced?.currency?.endsWith(money?.name ?? "") ? undefined : priced],
    [
      measure,
      measured?.measure?.replace(/^\//, "") === measure?.name.replace(/^\//, "") ? undefined : measured,
    ],
  ];
  for (const [said, seen] of differing)
    if (said && seen && unit.hasPlain) return doubt(`${said.where}, but it has ${unit.name(seen)}`, seen.row);
  const unmeasured = bare ?? (scaled?.measure ? undefined : scaled);
  if (unmeasured && measured && (measured.measure === "%" || !measure) && !isFraction(unmeasured, measured))
    return doubt(
      `${unit.name(measured)} is in ${measured.measure}, but ${unit.name(unmeasured)} does not say so`,
      unmeasured.row,
    );
  if (bare && scaled && !isScaled && lacksMultiplier(bare, scaled))
    return doubt(`${unit.name(scaled)} has a multiplier, but ${unit.name(bare)} has none`, bare.row);
  return isScaled
    ? { unit: money.name }
    : { currency: priced?.currency ?? money?.name, unit: measured?.measure ?? measure?.name };
}

/** 0.12 beside 15% is written another way, but means what it says. */
function isFraction(bare: Seen, { measure, value }: Seen): boolean {
  return measure === "%" && Math.abs(bare.value) <= 1 && Math.abs(bare.value) < 10 * Math.abs(value);
}

/** Whether it would be of a size with the other if it had the same multiplier, as 48 beside 60k. */
function lacksMultiplier(bare: Seen, { value, power }: Seen): boolean {
  return Math.abs(Math.log10(Math.abs(bare.value / value)) + power) <= 1;
}

interface Stated {
  readonly name: string;
  readonly isMoney: boolean;
  /** Who says so, in words. */
  readonly where: string;
  readonly row?: number;
}

function inHeaders(columns: readonly Column[]): Stated[] {
  return columns.flatMap(({ header }) => {
    const name = unitInHeader(header);
    return name ? { name, isMoney: !measureNamed(name), where: `${quoted(header)} is in ${name}` } : [];
  });
}

/** The first row of each unit. A column called "Unit" may also list wards or flats, so its cells must be units. */
function inColumns(table: Table, own: readonly Column[], fixed: Uint8Array): Stated[] {
  const areCosts = table.roleOf(own[0]) === "cost";
  const hasCosts = table.column("cost") !== undefined;
  return table.columns.flatMap((column) => {
    const header = plainName(column.header);
    const isMoney = CURRENCY_HEADER.test(header);
    const isOwn = (hasCosts && OF_COSTS.test(header)) === areCosts;
    if (table.roleOf(column) || !isOwn || !(isMoney || UNIT_HEADER.test(header))) return [];
    const found = new Map<string, Stated>();
    for (let row = 0, last = ""; row < table.rowCount && found.size < 3; row++) {
      const text = column.at(row);
      if (text === "" || text === last || fixed[row] === Fixed.forbidden) continue;
      last = text;
      const currency = currencyNamed(text) ?? currencyNamed(text.toUpperCase());
      const name = currency ?? (isMoney ? text.toUpperCase() : measureNamed(text));
      const where = `${table.placeOf(row)} has ${quoted(text)} under ${quoted(column.header)}`;
      const isWord = /^(?:\p{Ll}[\p{Ll} /]*|%)$/u.test(text);
      if (name === undefined && !isWord) return [];
      if (!found.has(name ?? text))
        found.set(name ?? text, { name: name ?? text, isMoney: isMoney || Boolean(currency), where, row });
    }
    // Whole per cents are no fractions, and one odd word need be no unit.
    const [first] = found.keys();
    return found.size === 1 && !isMoney && !currencyNamed(first) && !measureNamed(first)
      ? []
      : [...found.values()];
  });
}
