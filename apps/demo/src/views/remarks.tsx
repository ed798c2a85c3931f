import type { Remedy } from "@matroidal/io";
import type { JSX } from "preact";
import type { Remark } from "../engine/load.js";
import { Action } from "./fields.js";
import type { Controls } from "./settings.js";

const capital = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** Notes or faults, each with its remedies as buttons. */
export function Remarks({
  remarks,
  controls,
}: {
  remarks: readonly Remark[];
  controls: Controls;
}): JSX.Element {
  // Many rows can have the same fault, and its remedy is then offered once.
  const isNew = (remedy: Remedy, before: number): boolean =>
    !remarks
      .slice(0, before)
      .some(({ remedies }) => JSON.stringify(remedies).includes(JSON.stringify(remedy)));
  return (
    <>
      {remarks.map(({ text, remedies }, index) => (
        <div class="remark" key={text}>
          <p>{text}</p>
          {remedies
            .filter((remedy) => isNew(remedy, index))
            .map((remedy) => (
              <Action
                key={remedy.action}
                label={capital(remedy.action)}
                onAct={() => controls.apply(remedy)}
              />
            ))}
        </div>
      ))}
    </>
  );
}
