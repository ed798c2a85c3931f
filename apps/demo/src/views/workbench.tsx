import type { JSX } from "preact";
import type { Place } from "../engine/board.js";
import type { Curve, View } from "../engine/engine.js";
import type { Remark } from "../engine/load.js";
import { type Job, withEntries } from "../state/job.js";
import type { Change } from "../state/open-file.js";
import { Actions } from "./actions.js";
import { Picture } from "./fields.js";
import { Remarks } from "./remarks.js";
import { Rows } from "./rows.js";
import type { Controls } from "./settings.js";
import { Summary, Why } from "./summary.js";
import { TradeOff } from "./trade-off.js";

interface Props {
  readonly job: Job;
  readonly board: NonNullable<View["board"]>;
  readonly curve: Curve | undefined;
  readonly controls: Controls;
  readonly obstacle: Remark | undefined;
  readonly isStale: boolean;
  readonly place: Place;
  readonly change: Change;
  onPlace(changes: Partial<Place>): void;
  onError(error: Error): void;
}

/** The answer for a table that could be read, and the ways to work on it. */
export function Workbench(props: Props): JSX.Element {
  const { job, board, controls, obstacle, change, onPlace } = props;
  const { reading, contents } = controls.view;
  const hasOdds = reading?.coverage !== undefined;
  const hasMissed = board.lists.some(({ key, count }) => key === "missed" && count > 0);
  const why = board.why && <Why outcome={board.why} said={board.choice.lines} />;
  const setMeans = (changes: Partial<Job>): void =>
    change((now) => (now.key === job.key ? { ...now, ...changes } : now));
  const selectLink = ({ target }: PointerEvent): void => {
    const row = (target as Element).closest<SVGElement>("[data-row]")?.dataset.row;
    if (row) onPlace({ selected: Number(row) });
  };
  return (
    <div class={`workbench ${hasOdds || hasMissed || obstacle ? "" : "bounded"}`}>
      {obstacle && obstacle.remedies.length > 0 && (
        <div class="card obstacle">
          <Remarks
            remarks={[{ ...obstacle, text: `No answer yet: ${obstacle.text}.` }]}
            controls={controls}
          />
        </div>
      )}
      <div class="overview">
        <Summary
          advice={board}
          controls={controls}
          obstacle={obstacle?.text}
          isStale={props.isStale}
          onMeans={setMeans}
        />
        <TradeOff
          job={job}
          advice={board}
          curve={props.curve}
          hasOdds={hasOdds}
          hasCosts={Boolean(contents?.columns.cost)}
          onChange={setMeans}
        />
        <Actions
          {...props}
          advice={board}
          isTrusted={!obstacle}
          isWorkbook={Boolean(contents?.worksheets.length)}
        />
      </div>
      <div class={`columns ${obstacle ? "untrusted" : ""}`}>
        <div class="side">
          {board.map && (
            // The keyboard reaches the same links in the rows.
            <div class="card network" onPointerUp={selectLink}>
              <style>{`.link[data-row="${board.selected}"] .halo { stroke: var(--accent); opacity: 0.2 }`}</style>
              <Picture svg={board.map} />
              <p class="hint">
                Solid links are chosen{hasOdds && ", and stronger ones are likelier to be best"}. A ? is to be
                measured, and a ring has been.
              </p>
            </div>
          )}
          {why}
        </div>
        <Rows
          {...props}
          listed={board}
          why={why}
          onEnter={(key, entry) => change((now) => withEntries(now, [[key, entry]]))}
        />
      </div>
      <div class="hint">
        <Remarks remarks={board.plan.notes.filter(({ isDoubt }) => !isDoubt)} controls={controls} />
      </div>
    </div>
  );
}
