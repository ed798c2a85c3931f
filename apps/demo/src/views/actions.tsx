import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Advice } from "../engine/board.js";
import { type Job, withEntries, withEveryEntry } from "../state/job.js";
import type { Change } from "../state/open-file.js";
import { engine } from "../state/use-view.js";
import { Action, Select } from "./fields.js";

const FORMATS = [
  ["xlsx", "as .xlsx"],
  ["csv", "as .csv"],
] as const;

interface Props {
  readonly job: Job;
  readonly advice: Advice;
  readonly isTrusted: boolean;
  readonly isWorkbook: boolean;
  readonly change: Change;
  onError(error: Error): void;
}

export function Actions({ job, advice, isTrusted, isWorkbook, change, onError }: Props): JSX.Element {
  const [format, setFormat] = useState(isWorkbook ? "xlsx" : "csv");
  const canMeasure = advice.toMeasure > 0;

  async function save(what: "sheet" | "answer" | "report"): Promise<void> {
    const { content, sheet } = await engine.file(job, what, format === "xlsx");
    if (sheet) change((now) => (now.key === job.key ? { ...now, sheet } : now));
    const link = document.createElement("a");
    link.href = URL.createObjectURL(new Blob([content as BlobPart]));
    link.download = `${job.name.replace(/\.\w+$/, "")} ${what}.${what === "report" ? "html" : format}`;
    link.click();
    URL.revokeObjectURL(link.href);
  }
  async function simulate(isOne: boolean): Promise<void> {
    const changes = await engine.simulated(job, isOne, Math.floor(Math.random() * 2 ** 31));
    change((now) => (now.key === job.key ? withEntries(now, changes) : now));
  }
  const download = (what: "sheet" | "answer" | "report", isDue = false): JSX.Element => (
    <Action
      label={`Download the ${what}`}
      look={isDue ? "primary" : ""}
      isAvailable={isTrusted}
      onAct={() => save(what).catch(onError)}
    />
  );
  return (
    <div class="actions">
      {download("sheet", canMeasure)}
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
        onAct={() => simulate(false).catch(onError)}
      />
      <Action label="Simulate one" isAvailable={canMeasure} onAct={() => simulate(true).catch(onError)} />
      <Action
        label={advice.isSimulated ? "End the simulation" : "Clear the values"}
        isAvailable={advice.isSimulated || Object.values(job.entries).some(({ value }) => value)}
        onAct={() =>
          advice.isSimulated
            ? change((now) => withEveryEntry(now, { simulated: undefined }))
            : change(
                (now) => withEveryEntry(now, { value: undefined, isAccepted: false }),
                "The measured values are cleared.",
              )
        }
      />
    </div>
  );
}
