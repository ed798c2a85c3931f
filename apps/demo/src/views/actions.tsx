import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Advice } from "../engine/advice.js";
import type { Download } from "../engine/engine.js";
import { type Job, withEntries, withEveryEntry, withRound } from "../state/job.js";
import { ask } from "../state/worker.js";
import { Action, FileButton, Select } from "./fields.js";
import type { Controls } from "./remarks.js";

const FORMATS = [
  ["xlsx", "as .xlsx"],
  ["csv", "as .csv"],
] as const;

interface Props extends Controls {
  readonly answer: Advice;
  readonly isTrusted: boolean;
}

export function Actions({ job, editor, view, answer, isTrusted }: Props): JSX.Element {
  const [format, setFormat] = useState(view.contents?.worksheets.length ? "xlsx" : "csv");
  const canMeasure = answer.planned.length > 0;

  async function save(what: Download): Promise<void> {
    const { content, asked } = await ask((engine) => engine.download(job, what, format === "xlsx"));
    if (asked) editor.change(job, (now) => withRound(now, asked));
    const link = document.createElement("a");
    link.href = URL.createObjectURL(new Blob([content as BlobPart]));
    link.download = `${job.file.name.replace(/\.\w+$/, "")} ${what}.${what === "report" ? "html" : format}`;
    link.click();
    URL.revokeObjectURL(link.href);
  }
  async function simulate(isOne: boolean): Promise<void> {
    const changes = await ask((engine) => engine.simulated(job, isOne, Math.floor(Math.random() * 2 ** 31)));
    editor.change(job, (now) => withEntries(now, changes));
  }
  const cleared = (now: Job): Job =>
    withEveryEntry({ ...now, doubts: [] }, { value: undefined, isAccepted: false });
  const download = (what: Download, isDue = false): JSX.Element => (
    <Action
      label={`Download the ${what}`}
      look={isDue ? "primary" : ""}
      isAvailable={isTrusted}
      onAct={() => save(what).catch(editor.fail)}
    />
  );
  return (
    <div class="actions">
      {download("sheet", canMeasure)}
      <FileButton label="Open a filled sheet" kind="sheet" editor={editor} />
      {download("answer")}
      <Select
        label="Format of the sheet and the answer"
        value={format}
        choices={FORMATS}
        onChoose={setFormat}
      />
      {download("report", !canMeasure)}
      <Action
        label="Simulate the results"
        isAvailable={canMeasure}
        onAct={() => simulate(false).catch(editor.fail)}
      />
      <Action
        label="Simulate one"
        isAvailable={canMeasure}
        repeats
        onAct={() => simulate(true).catch(editor.fail)}
      />
      {Object.values(job.entries).some(({ value }) => value) && (
        <Action
          label="Clear the values"
          onAct={() => editor.change(job, cleared, "The measured values are cleared.")}
        />
      )}
    </div>
  );
}
