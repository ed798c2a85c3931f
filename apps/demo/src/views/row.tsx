import { type Contents, formatWeight, type TableProblem } from "@matroidal/io";
import type { Thresholds } from "@matroidal/solver";
import type { JSX } from "preact";
import { inPageWords } from "../state/controls.js";
import type { Entry } from "../state/job.js";
import type { Field, View } from "../state/view.js";
import { Action, Select, TextInput } from "./fields.js";
import { AreaBar, type Axis } from "./range-bar.js";
import { Sign, VERDICTS } from "./verdict.js";

const MARKS = [
  ["", "free"],
  ["require", "required"],
  ["forbid", "forbidden"],
] as const;

export interface RowProps {
  readonly view: View;
  readonly columns: Contents["columns"];
  /** The rows to measure now. */
  readonly planned: ReadonlySet<number>;
  readonly selected: number | undefined;
  onSelect(row: number): void;
  onEnter(row: number, change: Entry): void;
  /** Shown under the selected row where the page is too narrow to have it alongside. */
  readonly why: JSX.Element | undefined;
}

/** What a row's fields show: what was typed, or else the table's own. */
export function textsOf({ study: { table }, entryOf }: View, row: number): Record<Field, string> {
  const { area, cost, value = "" } = entryOf(row);
  return {
    area: area || formatWeight(table, table.area(row)),
    cost: cost || formatWeight(table, table.cost(row)),
    value,
  };
}

export function Row(
  props: RowProps & { row: number; axis: Axis; thresholds: Thresholds | undefined },
): JSX.Element {
  const { view, row, selected, onEnter } = props;
  const { study } = view;
  const { table, measured } = study;
  const [id, entry, texts] = [table.idOf(row), view.entryOf(row), textsOf(view, row)];
  const verdict = study.survey().verdicts[row];
  const isPlanned = props.planned.has(row);
  const refusals = view.refusals.filter((refusal) => refusal.row === row);
  const fixed = study.fixedAs(row);

  const input = (field: Field, label: string, placeholder = ""): JSX.Element => (
    <TextInput
      aria-label={`${label} of ${id}`}
      aria-invalid={refusals.some((refusal) => refusal.field === field)}
      value={texts[field]}
      placeholder={placeholder}
      onCommit={(text) =>
        onEnter(
          row,
          field === "value" ? { value: text, isAccepted: false, simulated: undefined } : { [field]: text },
        )
      }
    />
  );
  const simulated = measured.has(row) && !entry.value ? `~${entry.simulated}` : undefined;
  return (
    <div class={`row ${verdict} ${isPlanned ? "planned" : ""} ${row === selected ? "selected" : ""}`}>
      <button type="button" aria-pressed={row === selected} onClick={() => props.onSelect(row)}>
        <Sign verdict={verdict} />
        <span class="name">
          {id} <span class="detail">{detailOf(table, props.columns, row)}</span>
          <small>
            {fixed ?? (isPlanned ? "measure it" : VERDICTS[verdict].label)}
            {entry.value && entry.isAccepted && ", accepted outside its range"}
            {(entry.area || entry.cost) && ", edited"}
          </small>
        </span>
      </button>
      <AreaBar
        axis={props.axis}
        area={table.area(row)}
        thresholds={fixed ? undefined : props.thresholds}
        value={measured.get(row)}
      />
      {input("area", "Weight")}
      {input("cost", "Cost")}
      {input("value", "Measured value", simulated ?? (isPlanned ? "needed" : ""))}
      {fixed && !entry.fixed ? (
        <span class="hint">{fixed}</span>
      ) : (
        <Select
          label={`Rule for ${id}`}
          value={entry.fixed ?? ""}
          choices={MARKS}
          onChoose={(mark) => onEnter(row, { fixed: (mark || undefined) as Entry["fixed"] })}
        />
      )}
      {refusals.map(({ field, reason, canAccept }) => (
        <p class="error" role="alert" key={field}>
          {inPageWords(reason)}{" "}
          {canAccept && <Action label="Accept it" onAct={() => onEnter(row, { isAccepted: true })} />}
        </p>
      ))}
      {row === selected && props.why}
    </div>
  );
}

/** What the rule goes by, or else what the row is. */
function detailOf(
  { kind, idOf, network, headers, cellsOf, labelIndex }: TableProblem,
  columns: Contents["columns"],
  row: number,
): string {
  const cells = cellsOf(row);
  const cell = (header: string | undefined): string => cells[headers.indexOf(header ?? "\n")] ?? "";
  const label = labelIndex === undefined ? "" : cells[labelIndex];
  if (network) {
    const ends = network.endsOf(row).map((node) => network.labelOf?.(node) ?? node);
    return ends.every((end) => idOf(row).toLowerCase().split(/\P{L}/u).includes(end.toLowerCase()))
      ? ""
      : ends.join(" – ");
  }
  if (kind === "partition")
    return [label, cell(columns.group) + (cell(columns.quota) && `, quota ${cell(columns.quota)}`)].join(" ");
  if (kind === "transversal") return `${label} ${cell(columns.slots).split("|").join(", ")}`;
  if (kind === "linear") return `${label} (${cell(columns.vector)})`;
  return (
    cells.find((text, index) => !Object.values(columns).includes(headers[index]) && /\p{L}/u.test(text)) ?? ""
  );
}
