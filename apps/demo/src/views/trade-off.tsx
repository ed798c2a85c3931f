import { formatNumber, formatRegret, formatWeight, lossInWords, type Study } from "@matroidal/io";
import type { JSX } from "preact";
import type { Job } from "../state/job.js";
import type { Plan } from "../state/view.js";
import { SelectField, TextField } from "./fields.js";

const STEPS = 200;
const ROUNDS = [1, 2, 3, 4, 5].map((count) => [String(count), String(count)] as const);

interface Props {
  readonly job: Job;
  readonly study: Study;
  readonly plan: Plan;
  onChange(changes: Partial<Job>): void;
}

/** The guarantee that each budget buys, with the budget as a slider along it. */
export function TradeOff({ job, study, plan, onChange }: Props): JSX.Element {
  const { spent } = plan;
  const whole = Math.max(study.survey().cost, 0);
  const points = study.tradeOff();
  const top = Math.max(0, ...points.map(({ regret }) => regret).filter(Number.isFinite)) || 1;
  const x = (cost: number): number => (whole > 0 ? (100 * Math.min(Math.max(cost, 0), whole)) / whole : 100);
  // A loss without limit runs along the upper edge, clear of the greatest one that has a limit.
  const hasEndless = points[0].regret === Infinity;
  const y = (regret: number): number => Math.max(100 - ((hasEndless ? 80 : 100) * regret) / top, 0);
  const steps = points.map(({ cost, regret }) => `H${x(cost)}V${y(regret)}`).join("");
  const line = `M0,${y(points[0].regret)}${steps}H100`;

  const left = plan.budget === undefined ? whole : plan.budget - spent;
  const slide = (step: number): void => {
    const budget = spent + Number(((step / STEPS) * whole).toPrecision(3));
    onChange({
      budget: step === STEPS ? undefined : formatWeight(study.table, Number(budget.toPrecision(12))),
    });
  };
  const loss = lossInWords(plan.regret);
  return (
    <section class="card trade-off" aria-label="Budget">
      <p class="hint">
        The most that you can lose: <b>{hasEndless ? "no limit" : formatRegret(points[0].regret)}</b> by
        deciding now, and less for each budget
      </p>
      <div class="plot">
        <svg
          viewBox="0 0 100 100"
          preserveAspectRatio="none"
          role="img"
          aria-label="The guaranteed loss falls as the budget grows"
        >
          <path class="under" d={`${line}V100H0Z`} />
          <rect class="unspent" x={x(left)} y="-3" width={100 - x(left)} height="103" />
          <path class="curve" d={line} />
          <path class="marker" d={`M${x(left)},0V100`} />
        </svg>
        <span
          class={`dot ${x(plan.cost) > 55 ? "leftwards" : ""} ${y(plan.regret) < 20 ? "below" : ""}`}
          style={{ left: `${x(plan.cost)}%`, top: `${y(plan.regret)}%` }}
        >
          <b>{plan.regret === 0 ? "lose nothing" : `lose ${loss}`}</b>
        </span>
      </div>
      <input
        type="range"
        aria-label="Budget slider"
        aria-valuetext={`${formatNumber(spent + left)}, to lose ${loss}`}
        max={STEPS}
        value={Math.round((x(left) / 100) * STEPS)}
        disabled={whole === 0}
        onInput={(event) => slide(Number(event.currentTarget.value))}
      />
      <p class="hint ends">
        <span>
          {formatNumber(spent)}
          {spent !== 0 && " spent"}
        </span>
        <span>drag to set a budget</span>
        <span>{formatNumber(spent + whole)}</span>
      </p>
      <div class="means">
        <TextField
          label="Budget in all"
          placeholder="no limit"
          value={job.budget ?? ""}
          onCommit={(budget) => onChange({ budget })}
        />
        <TextField
          label="Loss to accept"
          placeholder="none"
          value={job.tolerance ?? ""}
          onCommit={(tolerance) => onChange({ tolerance })}
        />
        <SelectField
          label="Rounds left"
          value={String(plan.rounds)}
          choices={ROUNDS}
          onChoose={(rounds) => onChange({ rounds: Number(rounds) })}
        />
      </div>
      {plan.error && (
        <p class="error" role="alert">
          The plan ignores these limits, as {plan.error}.
        </p>
      )}
    </section>
  );
}
