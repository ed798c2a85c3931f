import { formatNumber } from "@matroidal/io";
import { formatArea } from "@matroidal/solver";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { AreaBar, type Axis, AxisLabels, axisFor } from "./chart.js";
import type { Study } from "./study.js";
import { Sign, VERDICTS } from "./verdict.js";

const MOST_ROWS = 60;

type Field = "area" | "cost" | "value";

/** Applies what was typed, or throws an error that says what is wrong with it. */
export type Edit = (row: number, field: Field, text: string) => void;

interface Props {
  readonly study: Study;
  readonly selected: number | undefined;
  onSelect(row: number): void;
  readonly onEdit: Edit;
  /** Shown under the selected row where the page is too narrow to have it alongside. */
  readonly why: JSX.Element | undefined;
}

/** Every candidate's area on one axis, with fields to change it and to type its measurement. */
export function Rows(props: Props): JSX.Element {
  const { table } = props.study;
  const { elements } = table.matroid;
  const [filter, setFilter] = useState("");
  const matching = filter ? elements.filter((row) => table.idOf(row).includes(filter)) : elements;
  const shown = matching.slice(0, MOST_ROWS);
  const axis = axisFor(shown.map(table.area));
  return (
    <section class="card rows" aria-label="Candidates">
      {elements.length > MOST_ROWS && (
        <label class="hint filter">
          Showing {shown.length} of {formatNumber(elements.length)} rows. Find an id:{" "}
          <input type="search" onInput={(event) => setFilter(event.currentTarget.value)} />
        </label>
      )}
      <div class="row heading" aria-hidden="true">
        <span>Select to see why</span>
        <AxisLabels axis={axis} />
        <span>Weight</span>
        <span>Cost</span>
        <span>Measured</span>
      </div>
      {shown.map((row) => (
        <Row key={row} {...props} row={row} axis={axis} />
      ))}
      <p class="hint">
        The shaded band runs between a row's two thresholds: {table.maximize ? "right" : "left"} of it the row
        is surely in, and past its other side surely out. A hollow end is left out. Try a weight such as{" "}
        <code>40 ± 10%</code>, <code>(30,45]</code> or <code>{"{30,60}"}</code>.
      </p>
    </section>
  );
}

function Row({
  study,
  row,
  axis,
  selected,
  onSelect,
  onEdit,
  why,
}: Props & { row: number; axis: Axis }): JSX.Element {
  const { table, measured, verdicts, thresholds, plan } = study;
  // Text that could not be read stays in its field, with the reason below.
  const [refused, setRefused] = useState<{ field: Field; text: string; reason: string }>();
  const [id, verdict, value] = [table.idOf(row), verdicts[row], measured.get(row)];
  const groupNumber =
    verdict === "group" &&
    plan.groups.length > 1 &&
    plan.groups.findIndex((group) => group.includes(row)) + 1;

  function commit(field: Field, text: string): void {
    try {
      onEdit(row, field, text);
      setRefused(undefined);
    } catch (error) {
      setRefused({ field, text, reason: (error as Error).message });
    }
  }
  const input = (field: Field, label: string, text: string, placeholder = ""): JSX.Element => (
    <input
      aria-label={`${label} of ${id}`}
      aria-invalid={refused?.field === field}
      value={refused?.field === field ? refused.text : text}
      placeholder={placeholder}
      spellcheck={false}
      onChange={(event) => commit(field, event.currentTarget.value)}
    />
  );
  return (
    <div class={`row ${verdict} ${row === selected ? "selected" : ""}`}>
      <button type="button" aria-pressed={row === selected} onClick={() => onSelect(row)}>
        <Sign verdict={verdict} />
        <span class="name">
          {id}
          <small>
            {VERDICTS[verdict].label} {groupNumber && `(${groupNumber})`}
          </small>
        </span>
      </button>
      <AreaBar axis={axis} area={table.area(row)} thresholds={thresholds.get(row)} value={value} />
      {input("area", "Weight", formatArea(table.area(row)))}
      {input("cost", "Cost", String(table.cost(row)))}
      {input("value", "Measured value", String(value ?? ""), plan.query.includes(row) ? "needed" : "")}
      {refused && (
        <p class="error" role="alert">
          {refused.reason}
        </p>
      )}
      {row === selected && why}
    </div>
  );
}
