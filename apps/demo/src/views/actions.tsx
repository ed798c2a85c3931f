import { writeAnswer, writeSheet } from "@matroidal/io";
import type { JSX } from "preact";
import { type Job, withEveryEntry } from "../state/job.js";
import { withoutSimulated, withSimulated } from "../state/values.js";
import { type Plan, planOf, type View } from "../state/view.js";
import { Action } from "./fields.js";

interface Props {
  readonly job: Job;
  readonly view: View;
  readonly plan: Plan;
  readonly isTrusted: boolean;
  /** With a `notice`, the change can be undone. */
  onSave(job: Job, notice?: string): void;
}

function download(name: string, text: string): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([text], { type: "text/csv" }));
  link.download = name;
  link.click();
  URL.revokeObjectURL(link.href);
}

export function Actions({ job, view, plan, isTrusted, onSave }: Props): JSX.Element {
  const { study, real, refusals } = view;
  const stem = job.name.replace(/\.\w+$/, "");
  const sheet = (): string =>
    writeSheet(real.table, (study === real ? plan : planOf(job, real)).query, real.measured);
  const cleared = (): Job => withEveryEntry(job, { value: undefined, isAccepted: false });
  return (
    <div class="actions">
      <Action
        label="Download the sheet"
        look="primary"
        isAvailable={isTrusted}
        onAct={() => download(`${stem} sheet.csv`, sheet())}
      />
      <Action
        label="Download the answer"
        isAvailable={isTrusted}
        onAct={() => download(`${stem} answer.csv`, writeAnswer(real))}
      />
      <Action
        label="Simulate the results"
        isAvailable={plan.query.length > 0}
        onAct={() => onSave(withSimulated(job, view, plan.query))}
      />
      <Action
        label="Simulate one"
        isAvailable={plan.query.length > 0}
        onAct={() =>
          onSave(
            withSimulated(
              job,
              view,
              (plan.budget === undefined ? study.next(plan.tolerance) : plan).query.slice(0, 1),
            ),
          )
        }
      />
      {study === real ? (
        <Action
          label="Clear the values"
          isAvailable={real.measured.size + refusals.length > 0}
          onAct={() => onSave(cleared(), "The measured values are cleared.")}
        />
      ) : (
        <Action label="End the simulation" onAct={() => onSave(withoutSimulated(job))} />
      )}
    </div>
  );
}
