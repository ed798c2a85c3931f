import { formatNumber } from "@matroidal/io";
import { thresholds, type Verdict } from "@matroidal/solver";
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { Action, Select } from "./fields.js";
import { AxisLabels, axisFor } from "./range-bar.js";
import { Row, type RowProps, textsOf } from "./row.js";
import { VERDICTS } from "./verdict.js";

const PAGE_ROWS = 50;
const WIDEST_FIELD = 26;

/** Every candidate's area on one axis, a page at a time, with fields to change it and to type its value. */
export function Rows(props: RowProps): JSX.Element {
  const { view, planned } = props;
  const { study, refusals } = view;
  const { table } = study;
  const [{ filter, search, page }, setPlace] = useState({ filter: "all", search: "", page: 0 });
  const limits = useMemo(() => thresholds(study.problem), [study]);
  const lists = useMemo(
    () => ({
      chosen: [study.choice().isCertain ? "chosen" : "chosen for now", study.choice().basis] as const,
      ...Object.fromEntries(
        (Object.keys(VERDICTS) as Verdict[]).map((verdict) => [
          verdict,
          [VERDICTS[verdict].label, study.rowsWith(verdict)] as const,
        ]),
      ),
      measured: ["measured", [...study.measured.keys()]] as const,
      refused: ["refused", [...new Set(refusals.map(({ row }) => row))]] as const,
    }),
    [view],
  );
  const filters: Record<string, readonly [label: string, rows: readonly number[]]> = {
    all: ["all rows", table.matroid.elements],
    planned: ["to measure now", [...planned]],
    ...lists,
  };

  const [, listed] = filters[filter];
  const matching = search
    ? listed.filter((row) => table.idOf(row).toLowerCase().includes(search.toLowerCase()))
    : listed;
  const lastPage = Math.max(Math.ceil(matching.length / PAGE_ROWS) - 1, 0);
  const start = Math.min(page, lastPage) * PAGE_ROWS;
  const shown = matching.slice(start, start + PAGE_ROWS);
  const turnTo = (by: number): void => setPlace({ filter, search, page: start / PAGE_ROWS + by });
  const axis = axisFor(shown.map(table.area));
  const texts = shown.map((row) => textsOf(view, row));
  const widthOf = (field: "area" | "cost" | "value", least: number): string =>
    `${Math.min(Math.max(least, ...texts.map((text) => text[field].length)), WIDEST_FIELD)}ch`;
  const wholeDigits = Math.max(0, ...shown.map((row) => String(Math.round(table.area(row).high)).length));

  return (
    <section
      class="card rows"
      aria-label="Candidates"
      style={{
        "--area": widthOf("area", 7),
        "--cost": widthOf("cost", 3),
        "--value": widthOf("value", Math.max(7, wholeDigits + 2)),
      }}
    >
      <div class="filters">
        <Select
          label="Show"
          value={filter}
          choices={Object.entries(filters).flatMap(([name, [label, rows]]) =>
            rows.length > 0 || name === filter
              ? [[name, `${label} (${formatNumber(rows.length)})`] as const]
              : [],
          )}
          onChoose={(chosen) => setPlace({ filter: chosen, search, page: 0 })}
        />
        {table.matroid.elements.length > PAGE_ROWS && (
          <>
            <input
              type="search"
              aria-label="Find a name"
              placeholder="Find a name"
              onInput={(event) => setPlace({ filter, search: event.currentTarget.value, page: 0 })}
            />
            <Action label="Previous" isAvailable={start > 0} onAct={() => turnTo(-1)} />
            <Action label="Next" isAvailable={start + PAGE_ROWS < matching.length} onAct={() => turnTo(1)} />
            <span class="hint">
              {formatNumber(Math.min(start + 1, matching.length))} to {formatNumber(start + shown.length)} of{" "}
              {formatNumber(matching.length)}
            </span>
          </>
        )}
      </div>
      <div class="row heading" aria-hidden="true">
        <span>Select to see why</span>
        <AxisLabels axis={axis} />
        <span>Weight</span>
        <span>Cost</span>
        <span>Measured</span>
        <span>Rule</span>
      </div>
      {shown.map((row) => (
        <Row key={row} {...props} row={row} axis={axis} thresholds={limits.get(row)} />
      ))}
      <p class="hint">
        The shaded band runs between a row's two thresholds: {table.maximize ? "right" : "left"} of it the row
        is surely in, and past its other side surely out. A weight or a measured value may be written as{" "}
        <code>40 ± 10%</code>, <code>30 to 45</code> or <code>30 or 60</code>.
      </p>
    </section>
  );
}
