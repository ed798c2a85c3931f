import type { JSX } from "preact";
import type { Advice } from "../engine/board.js";
import type { Curve } from "../engine/engine.js";
import type { Job } from "../state/job.js";
import { engine } from "../state/use-view.js";
import { SelectField, TextField, Tick } from "./fields.js";

const ROUNDS = [1, 2, 3, 4, 5].map((count) => [String(count), String(count)] as const);

interface Props {
  readonly job: Job;
  readonly advice: Advice;
  readonly curve: Curve | undefined;
  readonly hasOdds: boolean;
  readonly hasCosts: boolean;
  onChange(changes: Partial<Job>): void;
}

/** The loss that each budget leaves, with the budget as a slider along it. */
export function TradeOff({ job, advice, curve = [], hasOdds, hasCosts, onChange }: Props): JSX.Element {
  const { title, ends, budgets, budgetAt, plan } = advice.chart;
  const [first = plan] = curve;
  const top = Math.max(0, ...[plan, ...curve].map(({ loss }) => loss).filter(Number.isFinite)) || 1;
  // A loss without limit runs along the upper edge, clear of the greatest one that has a limit.
  const y = (loss: number): number => Math.max(100 - ((first.loss === Infinity ? 80 : 100) * loss) / top, 0);
  // A guarantee holds until the next is affordable, while expected losses are only sampled.
  const steps = curve.map(({ x, loss }) => (hasOdds ? `L${100 * x},${y(loss)}` : `H${100 * x}V${y(loss)}`));
  const line = `M0,${y(first.loss)}${steps.join("")}H100`;
  const last = budgets.length - 1;
  // The thumb must not wait for the worker.
  const step = job.budget ? budgets.indexOf(job.budget) : last;
  const marker = 100 * budgetAt;

  async function setBudget(budget: string): Promise<void> {
    onChange({ budget });
    const amount = await engine.budgetInAll(job, budget);
    if (amount !== budget) onChange({ budget: amount });
  }
  return (
    <section class="card trade-off" aria-label="Budget" tabIndex={-1}>
      <p class="hint">{title}</p>
      <div class="plot">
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
      </div>
      <input
        type="range"
        aria-label="Budget slider"
        aria-valuetext={`${job.budget || "no limit"}: ${plan.label}`}
        max={Math.max(last, 0)}
        value={step < 0 ? Math.round(budgetAt * last) : step}
        onInput={({ currentTarget: { valueAsNumber: at } }) =>
          onChange({ budget: at === last ? undefined : budgets[at] })
        }
      />
      <p class="hint ends">
        <span>{ends[0]}</span>
        <span>drag to set a budget</span>
        <span>{ends[1]}</span>
      </p>
      <div class="fields">
        <TextField
          label="Budget in all"
          placeholder="no limit"
          value={job.budget ?? ""}
          onCommit={setBudget}
        />
        <TextField
          label="Loss to accept"
          placeholder={hasOdds ? "a tenth of it" : "none"}
          value={job.tolerance ?? ""}
          onCommit={(tolerance) => onChange({ tolerance })}
        />
        <SelectField
          label="Rounds left"
          value={String(job.rounds ?? 1)}
          choices={ROUNDS}
          onChoose={(rounds) => onChange({ rounds: Number(rounds) })}
        />
        <TextField
          label="Most in a round"
          type="number"
          min="1"
          placeholder="no limit"
          value={String(job.batch ?? "")}
          onCommit={(text) => onChange({ batch: text ? Math.max(Math.floor(Number(text)), 1) : undefined })}
        />
        {hasOdds && (hasCosts || job.worthwhile) && (
          <Tick
            label="Only what pays for itself"
            value={job.worthwhile}
            onTick={(worthwhile) => onChange({ worthwhile })}
          />
        )}
      </div>
      {advice.limitsFault && (
        <p class="error" role="alert">
          The plan ignores these limits, as {advice.limitsFault}.
        </p>
      )}
    </section>
  );
}
