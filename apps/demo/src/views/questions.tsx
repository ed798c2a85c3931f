import type { Settings } from "@matroidal/io";
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { type Choices, SelectField } from "./fields.js";
import { type Controls, fieldFor, SettingsPanel } from "./settings.js";

const RULES: Choices = [
  ["graphic", "a network"],
  ["uniform", "a number of rows"],
  ["partition", "some from each group"],
  ["transversal", "one row for each slot"],
  ["linear", "independent vectors"],
];
const HOW_OFTEN: Choices = [
  ["", "always"],
  ["0.9", "9 in 10"],
  ["0.8", "8 in 10"],
  ["0.5", "about half"],
];

/** What a file cannot say, and under it, how the file was read. */
export function Questions(controls: Controls): JSX.Element {
  const { options, view, set, apply, applied } = controls;
  const [isOpen, setOpen] = useState(false);
  useEffect(() => {
    const focus = (): unknown => document.querySelector<HTMLElement>(`[name=${applied?.asks}]`)?.focus();
    if (!applied?.asks) return;
    if (!document.querySelector(`[name=${applied.asks}]`)) setOpen(true);
    requestAnimationFrame(focus);
  }, [applied]);
  const { reading, contents } = view;
  const { source, target, quota, sd } = contents?.columns ?? {};
  const kind = options.matroid ?? reading?.kind ?? (source && target ? "graphic" : "uniform");
  const chooseKind = (chosen: string): Settings => ({
    matroid: chosen === "uniform" ? undefined : (chosen as Settings["matroid"]),
    quota: chosen === "partition" ? (options.quota ?? (quota ? undefined : 1)) : undefined,
    choose: chosen === "uniform" ? (options.choose ?? 1) : kind === "uniform" ? undefined : options.choose,
  });
  const coverage = String(reading?.coverage ?? options.coverage ?? "");
  const isOffered = HOW_OFTEN.some(([value]) => value === coverage);
  const chooseCoverage = (chosen: string): void => {
    if (!chosen && reading?.toBounds) apply(reading.toBounds);
    else set({ coverage: Number(chosen) || undefined });
  };
  return (
    <section class="card questions" aria-label="The question" tabIndex={-1}>
      <div class="fields">
        <SelectField
          label="What is chosen"
          value={kind}
          choices={RULES}
          onChoose={(chosen) => set(chooseKind(chosen))}
        />
        {kind === "uniform" && fieldFor("choose", controls)}
        {(kind === "partition" || applied?.asks === "quota") && fieldFor("quota", controls)}
        <SelectField
          label="The best total is"
          value={options.maximize ? "most" : ""}
          choices={[
            ["", "the least"],
            ["most", "the most"],
          ]}
          onChoose={(goal) => set({ maximize: goal !== "" })}
        />
        {!sd && (
          <SelectField
            label="How often ranges like these hold"
            value={coverage}
            choices={
              isOffered
                ? HOW_OFTEN
                : [...HOW_OFTEN, [coverage, `${Number((100 * Number(coverage)).toPrecision(3))} in 100`]]
            }
            onChoose={chooseCoverage}
          />
        )}
        {fieldFor("accuracy", controls)}
      </div>
      <details open={isOpen} onToggle={(event) => setOpen(event.currentTarget.open)}>
        <summary class="hint">
          {reading ? `Choosing ${reading.rule}. ${reading.sources}` : "How the file is read."}{" "}
          <span class="change">Change</span>
        </summary>
        {isOpen && <SettingsPanel {...controls} />}
      </details>
    </section>
  );
}
