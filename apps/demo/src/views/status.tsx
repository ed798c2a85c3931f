import { MEANS } from "@matroidal/advice/internal";
import type { JSX } from "preact";
import type { Obstacle } from "../engine/advice.js";
import { type Job, withEntries, withEveryEntry } from "../state/job.js";
import { Action } from "./fields.js";
import { type Controls, Remarks } from "./remarks.js";

interface Props extends Controls {
  readonly obstacle: Obstacle | undefined;
  readonly isStale: boolean;
}

/** The headline and every message, which stay in view. Only real values, all of which count, make it green. */
export function Status({ obstacle, isStale, ...controls }: Props): JSX.Element {
  const { job, editor, view } = controls;
  const { answer, faults } = view;
  const { notice } = editor;
  const due = answer && (answer.planned.length > 0 ? answer.plan : answer.choice);
  const isProved = due?.tone === "proved" && !obstacle && !answer?.isSimulated && !isStale;
  const ignored = answer?.limits.flatMap(({ name, fault }) =>
    fault ? { text: `The plan ignores “${MEANS[name].label}”: ${fault}`, remedies: [] } : [],
  );
  const problems = [...faults, ...(obstacle?.reasons ?? []), ...(ignored ?? [])];
  const { strays = [] } = obstacle ?? {};
  const setAside = (now: Job): Job =>
    withEntries(
      now,
      strays.map((key) => [key, { isSetAside: true }]),
    );
  const discard = (now: Job): Job => ({
    ...now,
    entries: Object.fromEntries(Object.entries(now.entries).filter(([key]) => !strays.includes(key))),
  });
  return (
    <section
      class={`status ${isProved ? "certain" : ""} ${obstacle ? "void" : ""}`}
      aria-label="Status"
      tabIndex={-1}
    >
      {due && <h2 aria-live="polite">{obstacle ? `No answer yet: ${obstacle.text}.` : due.headline}</h2>}
      {answer?.isSimulated && (
        <div class="remark">
          <p class="badge">Simulation, with made-up values</p>
          <Action
            label="End the simulation"
            onAct={() => editor.change(job, (now) => withEveryEntry(now, { simulated: undefined }))}
          />
        </div>
      )}
      {problems.length > 0 && (
        <div class="faults" role="alert">
          <Remarks remarks={problems} apply={controls.apply} />
        </div>
      )}
      {strays.length > 0 && (
        <div class="remark">
          <Action
            label="Go on without them"
            onAct={() => editor.change(job, setAside, "The entries are set aside.")}
          />
          <Action
            label="Discard them"
            onAct={() => editor.change(job, discard, "The entries are discarded.")}
          />
        </div>
      )}
      {notice && (
        <div class="remark notice">
          <p class={notice.isError ? "error" : ""} role="alert">
            {notice.lines.join("\n")}
          </p>
          {Object.entries(notice.actions ?? {}).map(([label, act]) => (
            <Action key={label} label={label} onAct={() => editor.actOnNotice(act)} />
          ))}
          <Action label="Dismiss" onAct={() => editor.dismiss()} />
        </div>
      )}
    </section>
  );
}
