import { formatNumber } from "@matroidal/io";
import type { JSX } from "preact";
import type { Listed, Place } from "../engine/board.js";
import { type Entry, type Field, type Job, PAGE_ROWS, READINGS_APART } from "../state/job.js";
import { Action, Picture, Select } from "./fields.js";
import { RowView } from "./row.js";

const WIDEST_FIELD = 26;

interface Props {
  readonly job: Job;
  readonly listed: Listed;
  readonly place: Place;
  readonly why: JSX.Element | undefined;
  onPlace(changes: Partial<Place>): void;
  onEnter(key: string, change: Entry): void;
}

/** Every candidate's range on one axis, a page at a time, with fields to change it and to type its value. */
export function Rows({ job, listed, place, why, onPlace, onEnter }: Props): JSX.Element {
  const { lists, filter, start, count, rows } = listed;
  const goTo = (changes: Partial<Place>): void => onPlace({ page: 0, held: undefined, ...changes });
  const turn = (label: string, by: number, isAvailable: boolean): JSX.Element => (
    <Action label={label} isAvailable={isAvailable} onAct={() => goTo({ page: start / PAGE_ROWS + by })} />
  );
  const widthOf = (field: Field, least: number): string => {
    const texts = rows.map((row) => job.entries[row.key]?.[field] || (field === "value" ? "" : row[field]));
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
          value={place.filter ?? filter}
          choices={lists
            .filter((list) => list.count > 0 || list.key === filter)
            .map((list) => [list.key, `${list.label} (${formatNumber(list.count)})`] as const)}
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
        <Picture svg={listed.axis} />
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
          step={(job.sheet?.indexOf(row.key) ?? -1) + 1}
          why={row.row === listed.selected ? why : undefined}
          onSelect={() => onPlace({ selected: row.row })}
          onFocus={() => onPlace({ held: row.row })}
          onEnter={(change) => onEnter(row.key, change)}
        />
      ))}
      <p class="hint">
        The blue mark is a row's cut-off: it is in when it is {job.options.maximize ? "right" : "left"} of
        that. Write a range or a value as <code>40 ± 10%</code>, <code>30 to 45</code> or{" "}
        <code>30 or 60</code>, and repeated readings as <code>41 {READINGS_APART} 43</code>. Enter goes to the
        next value. Empty a range or a cost to have the file's again.
      </p>
    </section>
  );
}
