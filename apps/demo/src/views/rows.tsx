import { formatNumber } from "@matroidal/io";
import type { JSX } from "preact";
import type { ListState, Row, RowPage } from "../engine/rows.js";
import { type Entry, type Field, type Job, PAGE_ROWS, READING_SEPARATOR } from "../state/job.js";
import { Action, Picture, Select } from "./fields.js";
import { RowView, textIn } from "./row.js";

const WIDEST_FIELD = 26;

interface Props {
  readonly job: Job;
  readonly page: RowPage;
  readonly list: ListState;
  readonly why: JSX.Element | undefined;
  onList(changes: Partial<ListState>): void;
  onEnter(row: Row, change: Entry): void;
}

/** Every candidate's range on one axis, a page at a time, with fields to change it and to type its value. */
export function Rows({ job, page, list, why, onList, onEnter }: Props): JSX.Element {
  const { lists, filter, start, count, rows } = page;
  const goTo = (changes: Partial<ListState>): void => onList({ page: 0, focused: undefined, ...changes });
  const turn = (label: string, by: number, isAvailable: boolean): JSX.Element => (
    <Action
      label={label}
      isAvailable={isAvailable}
      repeats
      onAct={() => goTo({ page: start / PAGE_ROWS + by })}
    />
  );
  const widthOf = (field: Field, least: number): string => {
    const texts = rows.map((row) => textIn(row, job.entries[row.key] ?? {}, field));
    return `${Math.min(Math.max(least, ...texts.map(({ length }) => length)), WIDEST_FIELD)}ch`;
  };
  const widths = {
    "--area": widthOf("area", 7),
    "--cost": widthOf("cost", 3),
    "--value": widthOf("value", 9),
  };
  return (
    <section class="card rows" aria-label="Candidates" style={widths} tabIndex={-1}>
      <div class="filters">
        <Select
          label="Show"
          value={list.filter ?? filter}
          choices={lists
            .filter(({ key, count }) => count > 0 || key === filter)
            .map(({ key, label, count }) => [key, `${label} (${formatNumber(count)})`] as const)}
          onChoose={(chosen) => goTo({ filter: chosen })}
        />
        {lists[0].count > PAGE_ROWS && (
          <>
            <input
              type="search"
              aria-label="Find a name"
              placeholder="Find a name"
              onInput={(event) => goTo({ search: event.currentTarget.value })}
            />
            {turn("Previous", -1, start > 0)}
            {turn("Next", 1, start + PAGE_ROWS < count)}
            <span class="hint">
              {[Math.min(start + 1, count), Math.min(start + PAGE_ROWS, count)]
                .map(formatNumber)
                .join(" to ")}{" "}
              of {formatNumber(count)}
            </span>
          </>
        )}
      </div>
      <div class="row heading" aria-hidden="true">
        <span>Select to see why</span>
        <Picture svg={page.axis} />
        <span>Range</span>
        <span>Cost</span>
        <span>Measured</span>
        <span>Rule</span>
      </div>
      {rows.map((row) => (
        <RowView
          key={row.key}
          row={row}
          entry={job.entries[row.key] ?? {}}
          why={row.row === page.selected ? why : undefined}
          onSelect={() => onList({ selected: row.row })}
          onFocus={() => onList({ focused: row.row })}
          onEnter={(change) => onEnter(row, change)}
        />
      ))}
      <p class="hint">
        The blue mark is a row's cut-off: it is in when it is {job.settings.maximize ? "right" : "left"} of
        that. Write a range or a value as <code>40 ± 10%</code>, <code>30 to 45</code> or{" "}
        <code>30 or 60</code>, and repeated readings as <code>41 {READING_SEPARATOR} 43</code>. Enter goes to
        the next value. Empty a range or a cost to have the file's again.
      </p>
    </section>
  );
}
