// One page of the list of rows, as plain data.
import type { Card, Overview } from "@matroidal/advice";
import { AmountFormat } from "@matroidal/advice/internal";
import { amend, formatWeight, readMeasured } from "@matroidal/io";
import { type Entry, type Field, isAwaited, type Job, PAGE_ROWS } from "../state/job.js";
import type { Refusal, Work } from "./work.js";

/** Where the user is in the list. */
export interface ListState {
  readonly filter?: string;
  readonly search: string;
  readonly page: number;
  readonly selected?: number;
  /** The row that has the keyboard's focus. It stays listed, even if the filter no longer fits it. */
  readonly focused?: number;
}

export interface Row extends Card {
  readonly row: number;
  readonly id: string;
  /** Its entry's key, and the entry that `texts` were worked out from. */
  readonly key: string;
  readonly entry: Entry;
  readonly texts: Readonly<Record<Field, string>>;
  readonly refusals: readonly Refusal[];
}

export interface RowPage {
  readonly lists: readonly { key: string; label: string; count: number }[];
  readonly filter: string;
  readonly start: number;
  readonly count: number;
  readonly rows: readonly Row[];
  readonly axis: string;
  readonly selected?: number;
}

export function rowPageOf({ entries }: Job, work: Work, overview: Overview, state: ListState): RowPage {
  const { table, refusals, keyOf } = work;
  const size = table.matroid.elements.length;
  const refused = { key: "refused", label: "refused", rows: [...new Set(refusals.map(({ row }) => row))] };
  const asked = table.matroid.elements.filter((row) => entries[keyOf(row)]?.asked);
  const lists = [...overview.lists(), { key: "sheet", label: "in this round", rows: asked }, refused];
  const listOf = (key: string | undefined): readonly number[] | undefined =>
    lists.find((list) => list.key === key)?.rows;
  const planned = listOf("planned") ?? [];
  const due = asked.some((row) => isAwaited(entries[keyOf(row)]))
    ? "sheet"
    : planned.length > 0
      ? "planned"
      : "all";
  const usual = size > PAGE_ROWS && !state.search ? due : "all";
  const filter = state.filter !== undefined && listOf(state.filter) ? state.filter : usual;
  const search = state.search.toLowerCase();
  const matching = (listOf(filter) ?? [])
    .filter((row) => !search || table.idOf(row).toLowerCase().includes(search))
    .sort((a, b) => a - b);
  const start = Math.max(Math.min(state.page, Math.ceil(matching.length / PAGE_ROWS) - 1), 0) * PAGE_ROWS;
  const focused = state.focused !== undefined && state.focused < size ? [state.focused] : [];
  const shown = [...new Set([...matching.slice(start, start + PAGE_ROWS), ...focused])].sort((a, b) => a - b);
  const { axis, cards } = overview.cards(shown);
  return {
    lists: lists.map(({ key, label, rows }) => ({ key, label, count: rows.length })),
    filter,
    start,
    count: matching.length,
    axis,
    rows: shown.map((row, index) => {
      const entry = entries[keyOf(row)] ?? {};
      const own = refusals.filter((refusal) => refusal.row === row);
      const texts = textsOf(work, row, entry);
      for (const { field } of own) texts[field] = entry[field] ?? "";
      return { ...cards[index], row, id: table.idOf(row), key: keyOf(row), entry, texts, refusals: own };
    }),
    selected: size > 0 ? Math.min(state.selected ?? planned[0] ?? 0, size - 1) : undefined,
  };
}

/** With currency and separators, wherever the field would read that text back as the same amount. */
function textsOf({ table, readings }: Work, row: number, entry: Entry): Record<Field, string> {
  const format = new AmountFormat(table);
  const hasComma = formatWeight(table, 0.5).includes(",");
  const shown = (
    amount: Parameters<typeof formatWeight>[1],
    words: string,
    read: (text: string) => typeof amount,
  ): string => {
    const text = hasComma ? words.replaceAll(",", " ").replaceAll(".", ",") : words;
    const plain = formatWeight(table, amount);
    try {
      return formatWeight(table, read(text)) === plain ? text : plain;
    } catch {
      return plain;
    }
  };
  const [area, cost, value] = [table.area(row), table.cost(row), readings.get(row)];
  return {
    area: shown(area, format.range(area), (text) => amend(table, row, "area", text).area(row)),
    cost: shown(cost, format.cost(cost), (text) => amend(table, row, "cost", text).cost(row)),
    value:
      typeof value === "number"
        ? shown(value, format.weight(value), (text) =>
            readMeasured(table, row, text, { acceptOutside: true }),
          )
        : (entry.value ?? ""),
  };
}
