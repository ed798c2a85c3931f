import { MEANS } from "@matroidal/advice/internal";
import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import type { Advice } from "../engine/advice.js";
import type { Curve } from "../engine/engine.js";
import type { LimitName } from "../state/job.js";
import { ask } from "../state/worker.js";
import { SettingField } from "./fields.js";
import type { Controls } from "./remarks.js";

interface Props extends Controls {
  readonly answer: Advice;
  readonly curve: Curve | undefined;
  readonly isTrusted: boolean;
}

/** The loss that each budget leaves, with the budget as a slider along it, and the other limits. */
export function TradeOff({ job, editor, view, answer, curve = [], isTrusted }: Props): JSX.Element {
  const { title, ends, budgets, budgetAt, plan } = answer.chart;
  const hasOdds = view.interpretation?.coverage !== undefined;
  const { budget } = job.limits;
  const [first = plan] = curve;
  const top = Math.max(0, ...[plan, ...curve].map(({ loss }) => loss).filter(Number.isFinite)) || 1;
  // A loss without limit runs along the upper edge, clear of the greatest one that has a limit.
  const y = (loss: number): number => Math.max(100 - ((first.loss === Infinity ? 80 : 100) * loss) / top, 0);
  // A guarantee holds until the next is affordable, while expected losses are only sampled.
  const steps = curve.map(({ x, loss }) => (hasOdds ? `L${100 * x},${y(loss)}` : `H${100 * x}V${y(loss)}`));
  const line = `M0,${y(first.loss)}${steps.join("")}H100`;
  const last = budgets.length - 1;
  // The thumb must not wait for the worker.
  const step = budget ? budgets.indexOf(budget) : last;
  const marker = 100 * budgetAt;
  const slid = useRef<string | undefined>(undefined);

  function slideTo(amount: string | undefined): void {
    const { budget } = editor.store.jobFor(job.key).limits;
    const wasTyped = budget && budget !== slid.current;
    slid.current = amount;
    editor.setLimits(job, { budget: amount }, ...(wasTyped ? [`Your budget was ${budget}.`] : []));
  }
  async function setLimit(name: LimitName, text: string): Promise<void> {
    editor.setLimits(job, { [name]: text });
    const amount = name === "budget" ? await ask((engine) => engine.budgetInAll(job, text)) : text;
    if (amount !== text) editor.setLimits(job, { budget: amount });
  }
  return (
    <section class="card trade-off" aria-label="Budget" tabIndex={-1}>
      <p class="hint">{isTrusted ? title : "There is no chart until that is put right."}</p>
      <div class="plot">
        {isTrusted && (
          <>
            <svg
              viewBox="0 0 100 100"
              preserveAspectRatio="none"
              role="img"
              aria-label="The loss falls as the budget grows"
            >
              {curve.length > 0 && <path class="under" d={`${line}V100H0Z`} />}
              <rect class="unspent" x={marker} y="-3" width={100 - marker} height="103" />
              {curve.length > 0 && <path class="curve" d={line} />}
              <path class="marker" d={`M${marker},0V100`} />
            </svg>
            <span
              class={`dot ${plan.x > 0.55 ? "leftwards" : ""} ${y(plan.loss) < 20 ? "below" : ""}`}
              style={{ left: `${100 * plan.x}%`, top: `${y(plan.loss)}%` }}
            >
              <b>{plan.label}</b>
            </span>
          </>
        )}
      </div>
      <input
        type="range"
        aria-label="Budget slider"
        aria-valuetext={`${budget || "no limit"}${isTrusted ? `: ${plan.label}` : ""}`}
        disabled={last < 0}
        max={Math.max(last, 0)}
        value={step < 0 ? Math.round(budgetAt * last) : step}
        onInput={({ currentTarget: { valueAsNumber: at } }) => slideTo(at === last ? undefined : budgets[at])}
      />
      <p class="hint ends">
        <span>{ends[0]}</span>
        <span>{last > 0 && "drag to set a budget"}</span>
        <span>{ends[1]}</span>
      </p>
      <div class="fields">
        {answer.limits
          .filter(({ name }) => name !== "worthwhile" || view.contents?.columns.cost || job.limits[name])
          .map(({ name, fault }) => (
            <SettingField
              key={name}
              setting={{ placeholder: hasOdds ? "a tenth of it" : "none", ...MEANS[name] }}
              text={job.limits[name] ?? ""}
              isInvalid={fault !== undefined}
              onCommit={(text) => void setLimit(name, text).catch(editor.fail)}
            />
          ))}
      </div>
    </section>
  );
}
