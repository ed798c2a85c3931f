import type { JSX } from "preact";
import type { Curve, View } from "../engine/engine.js";
import type { ListState, Row } from "../engine/rows.js";
import { type Entry, withValues } from "../state/job.js";
import { Actions } from "./actions.js";
import { Picture } from "./fields.js";
import { type Controls, Remarks } from "./remarks.js";
import { textIn } from "./row.js";
import { Rows } from "./rows.js";
import { Summary, Why } from "./summary.js";
import { TradeOff } from "./trade-off.js";

interface Props extends Controls {
  readonly answer: NonNullable<View["answer"]>;
  readonly curve: Curve | undefined;
  readonly isTrusted: boolean;
  readonly list: ListState;
  onList(changes: Partial<ListState>): void;
}

/** The answer for a table that could be read, and the ways to work on it. */
export function Workbench(props: Props): JSX.Element {
  const { job, editor, view, answer, isTrusted, onList } = props;
  const hasOdds = view.interpretation?.coverage !== undefined;
  const hasMissed = answer.lists.some(({ key, count }) => key === "missed" && count > 0);
  const why = answer.why && <Why outcome={answer.why} said={answer.choice.lines} />;
  const selectLink = ({ target }: PointerEvent): void => {
    const row = (target as Element).closest<SVGElement>("[data-row]")?.dataset.row;
    if (row) onList({ selected: Number(row) });
  };
  function enter(row: Row, change: Entry): void {
    const { key, id } = row;
    const replaced = (["value", "area", "cost"] as const).flatMap((field) => {
      const old = field in change && job.entries[key]?.[field];
      return old && old !== change[field]
        ? `Your entry for ${id} was ${textIn(row, job.entries[key], field)}.`
        : [];
    });
    editor.change(job, (now) => withValues(now, [[key, change]], answer.planned), ...replaced);
  }
  return (
    <div class={`workbench ${hasOdds || hasMissed || !isTrusted ? "" : "bounded"}`}>
      <div class="overview">
        <Summary {...props} />
        <TradeOff {...props} />
        <Actions {...props} />
      </div>
      <div class={`columns ${isTrusted ? "" : "untrusted"}`}>
        <div class="side">
          {answer.map && (
            // The keyboard reaches the same links in the rows.
            <div class="card network" onPointerUp={selectLink}>
              <style>{`.link[data-row="${answer.selected}"] .halo { stroke: var(--accent); opacity: 0.2 }`}</style>
              <Picture svg={answer.map} />
              <p class="hint">
                Solid links are chosen{hasOdds && ", and stronger ones are likelier to be best"}. A ? is to be
                measured, and a ring has been.
              </p>
            </div>
          )}
          {why}
        </div>
        <Rows {...props} page={answer} why={why} onEnter={enter} />
      </div>
      <div class="hint">
        <Remarks remarks={answer.notes.filter(({ isDoubt }) => !isDoubt)} apply={props.apply} />
      </div>
    </div>
  );
}
