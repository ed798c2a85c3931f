import type { JSX } from "preact";
import type { Row } from "../engine/rows.js";
import { type Entry, type Field, isAwaited } from "../state/job.js";
import { Picture, Select, TextInput } from "./fields.js";

const MARKS = [
  ["", "free"],
  ["require", "required"],
  ["forbid", "forbidden"],
] as const;

/** Each verdict has its own sign, so colour is never the only difference. */
const SIGNS = { in: "✓", measure: "?", group: "≈", depends: "…", out: "✕" } as const;

interface Props {
  readonly row: Row;
  readonly entry: Entry;
  /** If it is selected: its reasons, shown under it where the page is too narrow to have them alongside. */
  readonly why: JSX.Element | undefined;
  onSelect(): void;
  onFocus(): void;
  onEnter(change: Entry): void;
}

/** What was typed, until the worker has read it. */
export function textIn(row: Row, entry: Entry, field: Field): string {
  return entry[field] === row.entry[field] ? row.texts[field] : (entry[field] ?? "");
}

export function RowView({ row, entry, why, onSelect, onFocus, onEnter }: Props): JSX.Element {
  const { id, verdict, isPlanned, refusals } = row;
  const step = isAwaited(entry) ? entry.asked?.step : undefined;
  const input = (field: Field, label: string): JSX.Element => (
    <TextInput
      aria-label={`${label} of ${id}`}
      aria-invalid={refusals.some((refusal) => refusal.field === field)}
      class={field}
      data-step={entry.asked?.step ?? 0}
      value={textIn(row, entry, field)}
      placeholder={
        field !== "value" ? "" : entry.simulated ? `~${entry.simulated}` : isPlanned ? "needed" : ""
      }
      onKeyDown={field === "value" ? goToNextValue : undefined}
      onCommit={(typed) =>
        onEnter(
          field === "value" ? { value: typed, isAccepted: false, simulated: undefined } : { [field]: typed },
        )
      }
    />
  );
  const facts = [
    ...(row.isChosen && verdict !== "in" ? ["chosen"] : []),
    ...row.facts,
    ...(step ? [`number ${step} in this round`] : []),
    ...(entry.area || entry.cost ? ["edited"] : []),
  ];
  return (
    <div class={`row ${verdict} ${isPlanned ? "planned" : ""} ${why ? "selected" : ""}`} onFocusIn={onFocus}>
      <button type="button" aria-pressed={why !== undefined} onClick={onSelect}>
        <span class="sign" aria-hidden="true">
          {SIGNS[verdict]}
        </span>
        <span class="name">
          {id} <span class="detail">{row.detail}</span>
        </span>
      </button>
      <Picture svg={row.bar} />
      {input("area", "Range")}
      {input("cost", "Cost")}
      {input("value", "Measured value")}
      <Select
        label={`Rule for ${id}`}
        value={entry.fixed ?? ""}
        choices={row.isFixed && !entry.fixed ? [["", "by the file"]] : MARKS}
        onChoose={(mark) => onEnter({ fixed: (mark || undefined) as Entry["fixed"] })}
      />
      <small>{facts.join(" · ")}</small>
      {refusals.map(({ field, text }) => (
        <p class="error" role="alert" key={field}>
          {text}
        </p>
      ))}
      {why}
    </div>
  );
}

/** Enter goes on to the next value that the sheet lacks, or else that the plan needs, or else to the next row's. */
function goToNextValue(event: KeyboardEvent): void {
  if (event.key !== "Enter" || event.isComposing) return;
  const inputs = [...document.querySelectorAll<HTMLInputElement>(".row > .value")];
  const at = inputs.indexOf(event.currentTarget as HTMLInputElement);
  const others = [...inputs.slice(at + 1), ...inputs.slice(0, at)];
  const stepOf = (input: HTMLInputElement): number => Number(input.dataset.step);
  const onSheet = others
    .filter((input) => stepOf(input) > 0 && input.value === "")
    .sort((a, b) => stepOf(a) - stepOf(b));
  const next =
    onSheet.find((input) => stepOf(input) > stepOf(inputs[at])) ??
    onSheet[0] ??
    others.find((input) => input.matches(".planned > :placeholder-shown")) ??
    inputs[at + 1];
  if (!next) return;
  event.preventDefault();
  next.focus();
  next.select();
}
