// Roles for a table whose headers are its writer's own. They are sought only where it would be refused without.
import type { Offer } from "../notes/findings.js";
import { listed, quoted } from "../notes/text.js";
import { flag } from "../settings/flags.js";
import type { ColumnChoices, Role, Settings } from "../settings/settings.js";
import { percentileOf, statedCoverage } from "../table/forecast-headers.js";
import { roleOf, soundsLikeIds } from "../table/headers.js";
import { looksNumeric } from "../table/margins.js";
import { WEIGHT_ROLES } from "../table/roles.js";
import { ANOTHER_COLUMN, type Table } from "../table/table.js";
import { type Profile, profilesOf, shareInOrder, wordsFor } from "./profile.js";
import { type Interpretation, isFee, loneWeight, readingsOf } from "./readings.js";

const [FIRST_END, SECOND_END] = [wordsFor("source"), wordsFor("target")];
const LONGEST_ID = 60;
const MOST_OFFERS = 3;
const MOST_ROWS_FOR_IDS = 100_000;

/** Whether the table has no weights by the usual names, and the user has named none. */
export function lacksWeights(table: Table): boolean {
  const isChosen = WEIGHT_ROLES.some((role) => table.expected.chosen?.[role]);
  return (
    !isChosen && !(table.has("low") && table.has("high")) && !table.has("area") && !table.has("estimate")
  );
}

/** The one reading that fits, with its fee and its ids. Ends the reading if several do, or none. */
export function findWeights(table: Table, options: Settings): Interpretation {
  const found = `found ${listed(table.headers, 30)} where a header with ${table.expected.description} is needed`;
  const usual = table.headers.map(roleOf);
  const hasRanges = usual.includes("area") || (usual.includes("low") && usual.includes("high"));
  if (options.margin !== undefined && hasRanges)
    table.refuseHeader("no-header", found, {
      remedies: [{ action: "leave out the margin", settings: { margin: undefined } }],
      advice: `this table has ranges, so leave out ${flag("margin")}`,
    });
  const { columns, readings } = searchWeights(table, options);
  if (readings.length === 1) return readings[0];
  const rivals = readings.slice(0, MOST_OFFERS).map(inWords).join(", or ");
  if (rivals)
    table.refuseHeader("ambiguous-roles", `the weights could be ${rivals}`, {
      remedies: offersOf(readings, ""),
    });
  if (usual.includes("value") && usual.every((role) => role === "id" || role === "value"))
    table.refuseHeader(
      "sheet-as-table",
      (say) => `${found}; it looks like a measurement sheet, which goes after ${say("measured")}`,
    );
  if (options.margin === undefined && (usual.includes("low") || usual.includes("high")))
    table.requiredColumn(table.column("low") ? "high" : "low", 'without an "area" column, the table');
  const lone = loneWeight(columns.filter(({ column }) => !table.roleOf(column)));
  if (lone)
    table.refuseHeader("no-margin", `${found}; nothing says how far ${quoted(lone.header)} may be off`, {
      remedies: [
        {
          action: "give it a margin",
          when: "if it is the weight",
          settings: { columns: { estimate: lone.header } },
          asks: "margin",
        },
      ],
    });
  const missing =
    options.margin === undefined
      ? "no two columns are a low and a high end, or an estimate and its error"
      : "no column holds estimates";
  return table.refuseHeader("no-header", `${found}; ${missing}`, {
    remedies: [{ ...ANOTHER_COLUMN, when: "if it has them" }],
  });
}

/** A table that only the names of forecasts give weights has headers of its own, too. */
export function withExtras(table: Table, options: Settings): Table {
  const { chosen = {} } = table.expected;
  const [low, high] = [table.having("low")[0], table.having("high")[0]];
  const arePercentiles = low && high && percentileOf(low.header) && !chosen.low;
  if (!arePercentiles && !(table.has("sd") && !chosen.sd)) return table;
  const all = profilesOf(table, options.decimal);
  const places = placePairs(table, all).flat();
  const columns = {
    ...extrasAmong(
      table,
      all.filter((one) => !table.roleOf(one.column) && !places.includes(one)),
    ),
  };
  // In oil and wind, P90 is what nine in ten exceed.
  const [first, last] = [low, high].map((end) => all.find(({ column }) => column === end));
  if (arePercentiles && first && last && shareInOrder(last, first) === 1) {
    const likely = table.column("likely")?.header;
    Object.assign(columns, { low: last.header, high: first.header }, likely && { likely });
  }
  if (Object.keys(columns).length > 0) noteRoles(table, { columns, isNamed: true });
  return table.withRoles(columns);
}

/** Other readings than the one that the table has. */
export function offerWeights(table: Table, options: Settings): Offer[] {
  return offersOf(searchWeights(table, options).readings);
}

/** Says which roles were found. One that no header names could change the answer. */
export function noteRoles({ report }: Table, { columns, isNamed }: Interpretation): void {
  const roles = Object.entries(columns)
    .map(([role, header]) => `${quoted(header)} as ${role}`)
    .join(", ");
  if (isNamed) report.remark("found-roles", `read ${roles}`);
  else
    report.doubt("guessed-roles", `read ${roles}, by their contents`, {
      remedies: [{ ...ANOTHER_COLUMN, when: "if that is wrong" }],
    });
}

/** Two columns of the same places, if there is just one such pair. */
export function findEnds(table: Table, options: Settings): Interpretation | undefined {
  const { source, target } = options.columns ?? {};
  const pairs = source === "" || target === "" ? [] : placePairs(table, profilesOf(table, options.decimal));
  if (pairs.length !== 1) return undefined;
  const [[first, second]] = pairs;
  return { columns: { source: first.header, target: second.header }, isNamed: areNamedEnds(first, second) };
}

/** The names and the fee, whether or not the table uses them. */
export function findExtras(table: Table, options: Settings): ColumnChoices {
  const all = profilesOf(table, options.decimal);
  const places = placePairs(table, all).flat();
  const open = all.filter((one) => !table.roleOf(one.column) && !places.includes(one));
  const { id, cost } = table.expected.found ?? {};
  return { ...(id && { id }), ...(cost && { cost }), ...extrasAmong(table, open) };
}

function searchWeights(table: Table, options: Settings): { columns: Profile[]; readings: Interpretation[] } {
  const { chosen = {}, coverage } = table.expected;
  const all = profilesOf(table, options.decimal);
  const places = placePairs(table, all).flat();
  const having = (...roles: (Role | undefined)[]): Profile[] =>
    all.filter(
      (one) =>
        roles.includes(table.roleOf(one.column)) &&
        !places.includes(one) &&
        !Object.values(chosen).includes(one.header),
    );
  const search = (columns: Profile[]): Interpretation[] => readingsOf(columns, options.margin !== undefined);
  const columns = having(undefined, "low", "high", "value");
  let readings = search(columns);
  // Where nothing else is, a column called "cost" may be the estimate.
  if (readings.length === 0)
    readings = search(having(undefined, "cost")).flatMap((one) =>
      one.columns.estimate ? { ...one, isNamed: false } : [],
    );

  const complete = ({ columns: { likely, ...weights }, isNamed }: Interpretation): Interpretation => {
    const { id, cost } = extrasAmong(
      table,
      columns.filter(({ header }) => header !== likely && !Object.values(weights).includes(header)),
    );
    const canMiss = (coverage ?? statedCoverage(Object.values(weights))) !== undefined;
    const withOdds = likely && canMiss && chosen.likely === undefined && { likely };
    return { isNamed, columns: { ...(id && { id }), ...weights, ...withOdds, ...(cost && { cost }) } };
  };
  const isAllowed = (one: Interpretation): boolean =>
    Object.keys(one.columns).every((role) => role === "likely" || chosen[role as Role] !== "");
  const isSheet =
    table.headers.length === 2 && table.headers.map(roleOf).includes("value") && options.margin === undefined;
  return { columns, readings: isSheet ? [] : readings.filter(isAllowed).map(complete) };
}

/** The ids, in the first column or the only one of text, and the one fee, where the table has neither yet. */
function extrasAmong(table: Table, columns: readonly Profile[]): ColumnChoices {
  const isOpen = (role: Role): boolean => table.expected.chosen?.[role] === undefined && !table.has(role);
  const texts = columns.filter(({ holds }) => holds === "text");
  const couldBeIds = (one: Profile): boolean =>
    texts.includes(one)
      ? one.index === 0 || texts.length === 1
      : one.index === 0 && soundsLikeIds(one.header);
  const id = isOpen("id") && columns.find((one) => couldBeIds(one) && namesRows(one, table));
  const fees = isOpen("cost") ? columns.filter(isFee) : [];
  return { ...(id && { id: id.header }), ...(fees.length === 1 && { cost: fees[0].header }) };
}

function namesRows({ column }: Profile, { rowCount, columns }: Table): boolean {
  if (rowCount > MOST_ROWS_FOR_IDS) return false;
  const names = new Set<string>();
  for (let row = 0; row < rowCount; row++) {
    const name = column.at(row);
    if (name !== "" && name.length <= LONGEST_ID && !names.has(name)) names.add(name);
    // Units and footnotes have no number, and will be skipped.
    else if (columns.some((other) => looksNumeric(other.at(row)))) return false;
  }
  return true;
}

const areNamedEnds = (first: Profile, second: Profile): boolean =>
  FIRST_END.test(first.words) && SECOND_END.test(second.words);

/** Columns that share names, but not within a row. Numbers must also be headed like ends, as any two share some. */
function placePairs(table: Table, profiles: readonly Profile[]): Profile[][] {
  const free = table.having(undefined, "source", "target");
  const open = profiles.filter(({ column }) => free.includes(column));
  return open.flatMap((first, i) =>
    open.slice(i + 1).flatMap((second) => {
      const isNamed = areNamedEnds(first, second);
      const areCodes = (one: Profile): boolean =>
        one.values.every(Number.isInteger) && !/price|cost|time|km/.test(one.words);
      if (
        first.holds !== second.holds ||
        (first.holds !== "text" && !(isNamed && areCodes(first) && areCodes(second)))
      )
        return [];
      const [one, other] = [first, second].map(({ cells }) => new Set(cells.filter(Boolean)));
      const shared = [...one].filter((name) => other.has(name)).length;
      const loops = first.cells.filter((name, row) => name && name === second.cells[row]).length;
      const isShared =
        (isNamed && first.holds === "text" ? 10 : 3) * shared >= Math.min(one.size, other.size);
      return isShared && one.size + other.size - shared > 2 && shared > 0 && 20 * loops <= first.cells.length
        ? [[first, second]]
        : [];
    }),
  );
}

function inWords({ columns: { low, high, area, estimate, margin, sd } }: Interpretation): string {
  return [low ?? area ?? estimate, high ?? margin ?? sd]
    .flatMap((header) => (header ? quoted(header) : []))
    .join(low ? " to " : " ± ");
}

function offersOf(readings: readonly Interpretation[], when?: string): Offer[] {
  return readings
    .slice(0, MOST_OFFERS)
    .map((one) => ({ action: `weigh by ${inWords(one)}`, when, settings: { columns: one.columns } }));
}
