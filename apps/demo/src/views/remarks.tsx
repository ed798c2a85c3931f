import type { Remedy } from "@matroidal/io";
import type { JSX } from "preact";
import type { Remark } from "../engine/load.js";
import { Action } from "./fields.js";
import { type Controls, fieldFor } from "./settings.js";

const capital = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** Notes or faults, each with its remedies as buttons, or as a field where only the user knows the value. */
export function Remarks({
  remarks,
  controls,
}: {
  remarks: readonly Remark[];
  controls: Controls;
}): JSX.Element {
  function control(remedy: Remedy): JSX.Element {
    const { action, asks, settings } = remedy;
    const set: Controls["set"] = (answer) => controls.apply({ action, settings: { ...settings, ...answer } });
    const act = (): void => {
      if (settings) controls.apply(remedy);
      if (asks) controls.setOpen(true);
    };
    return (asks && fieldFor(asks, { ...controls, set })) ?? <Action label={capital(action)} onAct={act} />;
  }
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
          {remedies.filter((remedy) => isNew(remedy, index)).map(control)}
        </div>
      ))}
    </>
  );
}
