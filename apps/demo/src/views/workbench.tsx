import { type Contents, formatNumber } from "@matroidal/io";
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { inPageWords } from "../state/controls.js";
import { type Job, withEntries } from "../state/job.js";
import { planOf, type View } from "../state/view.js";
import { Actions } from "./actions.js";
import { MOST_DRAWN, Network } from "./network.js";
import { Rows } from "./rows.js";
import { Summary } from "./summary.js";
import { TradeOff } from "./trade-off.js";
import { reasonsFor, Why } from "./why.js";

interface Props {
  readonly job: Job;
  readonly view: View;
  readonly columns: Contents["columns"];
  readonly obstacle: string | undefined;
  /** Stands between the answer and the rows. */
  readonly settings: JSX.Element;
  onSave(job: Job, notice?: string): void;
}

/** The answer for a table that could be read, and the ways to work on it. */
export function Workbench({ job, view, columns, obstacle: given, settings, onSave }: Props): JSX.Element {
  const { study } = view;
  const { network, matroid } = study.table;
  const size = matroid.elements.length;
  const plan = useMemo(() => planOf(job, study), [study, job.budget, job.tolerance, job.rounds]);
  const doubts = useMemo(() => study.doubts(), [study]);
  const planned = useMemo(() => new Set(plan.query), [plan]);
  const [picked, select] = useState(study.survey().query[0] ?? 0);
  const selected = size > 0 ? Math.min(picked, size - 1) : undefined;
  const reasons = useMemo(
    () => (selected === undefined ? undefined : reasonsFor(study, selected)),
    [study, selected],
  );
  const why = reasons && <Why {...reasons} />;
  const obstacle =
    given ??
    (view.hasStrayEntries ? "you have entries on rows that these settings merge or leave out" : undefined) ??
    (doubts.length > 0 ? "the vectors look rounded" : undefined);
  const isTrusted = obstacle === undefined && view.refusals.length === 0;
  return (
    <>
      <div class="overview">
        <section class="card summary" aria-label="Plan">
          <Summary view={view} plan={plan} obstacle={obstacle} />
          {view.amended > 0 && (
            <p class="hint">
              Typed weights or costs replace the file's in {formatNumber(view.amended)} of the rows. Empty a
              field to have the file's again.
            </p>
          )}
          {doubts.map((doubt) => (
            <p class="error" key={doubt}>
              {inPageWords(doubt)}
            </p>
          ))}
        </section>
        <TradeOff
          job={job}
          study={study}
          plan={plan}
          onChange={(changes) => onSave({ ...job, ...changes })}
        />
        <Actions job={job} view={view} plan={plan} isTrusted={isTrusted} onSave={onSave} />
      </div>
      {settings}
      <div class={`columns ${isTrusted ? "" : "untrusted"}`}>
        <div class="side">
          {network && size <= MOST_DRAWN && (
            <Network study={study} planned={planned} selected={selected} onSelect={select} />
          )}
          {network && size > MOST_DRAWN && (
            <p class="card hint">
              Networks of up to {MOST_DRAWN} links are pictured, and this one has {formatNumber(size)}.
            </p>
          )}
          {why}
        </div>
        <Rows
          view={view}
          columns={columns}
          planned={planned}
          selected={selected}
          onSelect={select}
          onEnter={(row, change) => onSave(withEntries(job, [[view.keyOf(row), change]]))}
          why={why}
        />
      </div>
    </>
  );
}
