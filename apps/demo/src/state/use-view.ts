// Keeps the view in step with the job. The worker is asked one thing at a time, and only ever about the newest.
import { wrap } from "comlink";
import { useEffect, useState } from "preact/hooks";
import type { Place } from "../engine/board.js";
import type { Curve, Engine, View } from "../engine/engine.js";
import EngineWorker from "../engine/worker.js?worker&inline";
import { exampleFor } from "./examples.js";
import type { Job } from "./job.js";
import type { Store } from "./store.js";

export const engine = wrap<Engine>(new EngineWorker());

interface Shown {
  /** What the view was worked out for. */
  readonly job?: Job;
  readonly view?: View;
  readonly curve?: Curve;
  /** What the worker is busy with. */
  readonly stage?: string;
}

let queue = Promise.resolve();

export async function sendFile(store: Store, { key }: Job): Promise<void> {
  if (await engine.has(key)) return;
  const example = exampleFor(key);
  const bytes = example ? new TextEncoder().encode(example.csv) : await store.file(key);
  if (bytes) await engine.open(key, bytes);
}

export function useView(store: Store, job: Job, place: Place): Shown {
  const [shown, show] = useState<Shown>({});
  useEffect(() => {
    let isWanted = true;
    const update = (changes: Shown): boolean => {
      if (isWanted) show((before) => ({ ...before, ...changes }));
      return isWanted;
    };
    async function work(): Promise<void> {
      if (!update({ stage: "Reading the file" })) return;
      await sendFile(store, job);
      await engine.read(job);
      if (!update({ stage: "Working it out" })) return;
      const view = await engine.view(job, place);
      let goesOn =
        update({ job, view, stage: view.board && "Drawing the chart" }) && view.board !== undefined;
      while (goesOn) {
        const { points, isWhole } = await engine.curve(job);
        goesOn = update(isWhole ? { curve: points, stage: undefined } : {}) && !isWhole;
      }
    }
    const fail = ({ message }: Error): void =>
      void update({ job, view: { faults: [{ text: message, remedies: [] }] }, stage: undefined });
    queue = queue.then(work).catch(fail);
    return () => {
      isWanted = false;
    };
  }, [job, place]);
  return shown;
}
