// All that the page shows of a table that could be read, as plain data.
import type { Card, Chart, Means, Outcome, Overview } from "@matroidal/advice";
import { formatNumber, formatWeight } from "@matroidal/io";
import { type Job, PAGE_ROWS } from "../state/job.js";
import { faultsOf, type Remark } from "./load.js";
import type { Refusal, Work } from "./work.js";

const MOST_NAMED = { chosen: 24, refused: 5 };

/** Where the user is in the list of rows. */
export interface Place {
  readonly filter?: string;
  readonly search: string;
  readonly page: number;
  readonly selected?: number;
  /** The row that has the keyboard's focus. It stays listed, whatever becomes of it. */
  readonly held?: number;
}

export interface Row extends Card {
  readonly row: number;
  /** That of its entry. */
  readonly key: string;
  readonly id: string;
  readonly area: string;
  readonly cost: string;
  readonly refusals: readonly Refusal[];
}

/** The part that does not change with the `Place`. */
export interface Advice {
  readonly means: Means;
  readonly plan: Outcome;
  readonly choice: Outcome;
  readonly toMeasure: number;
  /** Why the limits cannot be read. They then do not count. */
  readonly limitsFault?: string;
  /** Why nothing on the page can be relied on. */
  readonly obstacle?: Remark;
  readonly isSimulated: boolean;
  readonly chart: Chart;
  readonly map?: string;
}

export interface Listed {
  readonly lists: readonly { key: string; label: string; count: number }[];
  readonly filter: string;
  readonly start: number;
  readonly count: number;
  readonly rows: readonly Row[];
  readonly axis: string;
  readonly selected?: number;
}

export function meansOf({ budget, tolerance, rounds = 1, batch, worthwhile }: Job, hasOdds: boolean): Means {
  return {
    budgetInAll: budget || undefined,
    tolerance: tolerance || undefined,
    rounds: rounds > 1 ? rounds : undefined,
    batch,
    keepsAim: true,
    worthwhile: hasOdds ? worthwhile : undefined,
  };
}

export async function adviceOf(work: Work, means: Means): Promise<{ advice: Advice; overview: Overview }> {
  const { advisor } = work;
  let overview: Overview;
  try {
    overview = advisor.overview(means);
  } catch (error) {
    const { rounds, batch, keepsAim, ...amounts } = means;
    if (!Object.values(amounts).some(Boolean)) throw error;
    const without = await adviceOf(work, { rounds, batch, keepsAim });
    return { ...without, advice: { ...without.advice, limitsFault: faultsOf(error)[0].text } };
  }
  const plan = advisor.plan(means);
  const advice = {
    means,
    plan: plan.outcome(0),
    choice: advisor.solve({ tolerance: means.tolerance }).outcome(MOST_NAMED.chosen),
    toMeasure: plan.request?.rows.length ?? 0,
    obstacle: obstacleOf(work),
    isSimulated: advisor !== work.real,
    chart: overview.chart(),
    map: await overview.map(),
  };
  return { advice, overview };
}

export function obstacleOf({ refusals, table, hasStrayEntries }: Work): Remark | undefined {
  const stray = { text: "you have entries on rows that these settings merge or leave out", remedies: [] };
  if (refusals.length === 0) return hasStrayEntries ? stray : undefined;
  const names = refusals.slice(0, MOST_NAMED.refused).map(({ row }) => table.idOf(row));
  const more = refusals.length - names.length;
  return {
    text: `the entry for ${names.join(", ")}${more > 0 ? ` and ${formatNumber(more)} more` : ""} is refused`,
    remedies: refusals.find(({ remedies }) => remedies.length > 0)?.remedies ?? [],
  };
}

export function listedOf(
  { table, refusals, keyOf }: Work,
  overview: Overview,
  place: Place,
  { sheet = [], entries }: Job,
): Listed {
  const size = table.matroid.elements.length;
  const refused = { key: "refused", label: "refused", rows: [...new Set(refusals.map(({ row }) => row))] };
  const onSheet = new Set(sheet);
  const asked = onSheet.size > 0 ? table.matroid.elements.filter((row) => onSheet.has(keyOf(row))) : [];
  const lists = [...overview.lists(), { key: "sheet", label: "on your sheet", rows: asked }, refused];
  const listOf = (key: string | undefined): readonly number[] | undefined =>
    lists.find((list) => list.key === key)?.rows;
  const planned = listOf("planned") ?? [];
  const due = asked.some((row) => !entries[keyOf(row)]?.value)
    ? "sheet"
    : planned.length > 0
      ? "planned"
      : "all";
  const usual = size > PAGE_ROWS && !place.search ? due : "all";
  const filter = place.filter !== undefined && listOf(place.filter) ? place.filter : usual;
  const search = place.search.toLowerCase();
  const matching = (listOf(filter) ?? [])
    .filter((row) => !search || table.idOf(row).toLowerCase().includes(search))
    .sort((a, b) => a - b);
  const start = Math.max(Math.min(place.page, Math.ceil(matching.length / PAGE_ROWS) - 1), 0) * PAGE_ROWS;
  const held = place.held !== undefined && place.held < size ? [place.held] : [];
  const shown = [...new Set([...matching.slice(start, start + PAGE_ROWS), ...held])].sort((a, b) => a - b);
  const { axis, cards } = overview.cards(shown);
  return {
    lists: lists.map(({ key, label, rows }) => ({ key, label, count: rows.length })),
    filter,
    start,
    count: matching.length,
    axis,
    rows: shown.map((row, index) => ({
      ...cards[index],
      row,
      key: keyOf(row),
      id: table.idOf(row),
      area: formatWeight(table, table.area(row)),
      cost: formatWeight(table, table.cost(row)),
      refusals: refusals.filter((refusal) => refusal.row === row),
    })),
    selected: size > 0 ? Math.min(place.selected ?? planned[0] ?? 0, size - 1) : undefined,
  };
}
