import type { Remedy } from "@matroidal/io";
import type { JSX } from "preact";
import type { View } from "../engine/engine.js";
import type { Remark } from "../engine/load.js";
import type { Editor } from "../state/editor.js";
import type { Job } from "../state/job.js";
import { Action } from "./fields.js";

/** What most parts of the page are given. */
export interface Controls {
  readonly job: Job;
  readonly editor: Editor;
  readonly view: View;
  apply(remedy: Remedy): void;
  /** The last remedy that was applied. The field that it `asks` for is shown, and gets the focus. */
  readonly applied?: Remedy;
}

const capital = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** Notes or faults, each with its remedies as buttons. */
export function Remarks({
  remarks,
  apply,
}: { remarks: readonly Remark[] } & Pick<Controls, "apply">): JSX.Element {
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
              <Action key={remedy.action} label={capital(remedy.action)} onAct={() => apply(remedy)} />
            ))}
        </div>
      ))}
    </>
  );
}
