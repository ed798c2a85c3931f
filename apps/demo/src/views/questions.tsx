import type { Settings } from "@matroidal/io";
import { RULES } from "@matroidal/io/internal";
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { type Choices, SelectField } from "./fields.js";
import type { Controls } from "./remarks.js";
import { Field, SettingsPanel } from "./settings.js";

const KINDS: Choices = Object.entries(RULES).flatMap(([kind, { label }]) =>
  label ? [[kind, label] as const] : [],
);
const HOW_OFTEN: Choices = [
  ["", "always"],
  ["0.9", "9 in 10"],
  ["0.8", "8 in 10"],
  ["0.5", "about half"],
];

/** What a file cannot say, and under it, how the file was read. */
export function Questions(controls: Controls): JSX.Element {
  const { job, editor, view, apply, applied } = controls;
  const { settings } = job;
  const set = (changes: Settings): void => editor.set(job, changes);
  const [isOpen, setOpen] = useState(false);
  useEffect(() => {
    const focus = (): unknown => document.querySelector<HTMLElement>(`[name=${applied?.asks}]`)?.focus();
    if (!applied?.asks) return;
    if (!document.querySelector(`[name=${applied.asks}]`)) setOpen(true);
    requestAnimationFrame(focus);
  }, [applied]);
  const { interpretation, contents } = view;
  const { source, target, quota, sd } = contents?.columns ?? {};
  const kind = settings.matroid ?? interpretation?.kind ?? (source && target ? "graphic" : "uniform");
  const chooseKind = (chosen: string): Settings => ({
    matroid: chosen === "uniform" ? undefined : (chosen as Settings["matroid"]),
    quota: chosen === "partition" ? (settings.quota ?? (quota ? undefined : 1)) : undefined,
    limit: undefined,
    choose: chosen === "uniform" ? (settings.choose ?? 1) : kind === "uniform" ? undefined : settings.choose,
  });
  const isLimited = Boolean(settings.limit?.length);
  const counts = (["choose", "quota"] as const).filter((name) =>
    name === "choose"
      ? kind === "uniform" || isLimited
      : (kind === "partition" && (!isLimited || settings.quota !== undefined)) || applied?.asks === name,
  );
  const coverage = String(interpretation?.coverage ?? settings.coverage ?? "");
  const isOffered = HOW_OFTEN.some(([value]) => value === coverage);
  const chooseCoverage = (chosen: string): void => {
    if (!chosen && interpretation?.toBounds) apply(interpretation.toBounds);
    else set({ coverage: Number(chosen) || undefined });
  };
  return (
    <section class="card questions" aria-label="The question" tabIndex={-1}>
      <div class="fields">
        <SelectField
          label="What is chosen"
          value={kind}
          choices={KINDS}
          onChoose={(chosen) =>
            editor.apply(job, { action: "change the rule", settings: chooseKind(chosen) })
          }
        />
        {counts.map((name) => (
          <Field key={name} name={name} {...controls} />
        ))}
        <SelectField
          label="The best total is"
          value={settings.maximize ? "most" : ""}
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
        <Field name="accuracy" {...controls} />
      </div>
      <details open={isOpen} onToggle={(event) => setOpen(event.currentTarget.open)}>
        <summary class="hint">
          {interpretation
            ? `Choosing ${interpretation.rule}. ${interpretation.sources}`
            : "How the file is read."}{" "}
          <span class="change">Change</span>
        </summary>
        {isOpen && <SettingsPanel asked={counts} {...controls} />}
      </details>
    </section>
  );
}
