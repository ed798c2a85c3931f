// Keeps the view in step with the job. The worker is asked one thing at a time, and only ever about the newest.
import { useEffect, useState } from "preact/hooks";
import type { Curve, View } from "../engine/engine.js";
import type { ListState } from "../engine/rows.js";
import type { Job } from "./job.js";
import type { Store } from "./store.js";
import { ask, sendFiles } from "./worker.js";

interface Shown {
  /** What the view was worked out for. */
  readonly job?: Job;
  readonly view?: View;
  readonly curve?: Curve;
  /** What the worker is busy with. */
  readonly stage?: string;
}

let queue = Promise.resolve();

export function useView(store: Store, job: Job, list: ListState): Shown {
  const [shown, show] = useState<Shown>({});
  useEffect(() => {
    let isWanted = true;
    const update = (changes: Shown): boolean => {
      if (isWanted) show((before) => ({ ...before, ...changes }));
      return isWanted;
    };
    async function work(): Promise<void> {
      if (!update({ stage: "Reading the file" })) return;
      await sendFiles(store, job);
      await ask((engine) => engine.read(job));
      if (!update({ stage: "Working it out" })) return;
      const view = await ask((engine) => engine.view(job, list));
      let goesOn =
        update({ job, view, stage: view.answer && "Drawing the chart" }) && view.answer !== undefined;
      while (goesOn) {
        const { points, isWhole } = await ask((engine) => engine.curve(job));
        goesOn = update(isWhole ? { curve: points, stage: undefined } : {}) && !isWhole;
      }
    }
    const fail = ({ message }: Error): void =>
      void update({ job, view: { faults: [{ text: message, remedies: [] }] }, stage: undefined });
    queue = queue.then(work).catch(fail);
    return () => {
      isWanted = false;
    };
  }, [job, list]);
  return shown;
}
