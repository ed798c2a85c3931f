// The engine, in its worker. If that is forbidden or dies, every call fails instead of waiting for ever.
import { type Remote, wrap } from "comlink";
import type { Engine } from "../engine/engine.js";
import EngineWorker from "../engine/worker.js?worker&inline";
import type { Job } from "./job.js";
import type { Store } from "./store.js";

const STOPPED =
  "The browser has stopped or forbidden the worker that does this page's calculations. Your work is kept. Reload the page, or open it in another browser.";

let remote: Remote<Engine>;
const stopped = new Promise<never>((_, reject) => {
  const worker = new EngineWorker();
  worker.addEventListener("error", reject);
  worker.addEventListener("message", ({ data }) => data.lock && navigator.locks.request(data.lock, reject));
  remote = wrap<Engine>(worker);
}).catch(() => Promise.reject(new Error(STOPPED)));
// Each call reports it, and there may be none just now.
stopped.catch(() => {});

export function ask<Result>(call: (engine: Remote<Engine>) => Promise<Result>): Promise<Result> {
  return remote ? Promise.race([stopped, call(remote)]) : stopped;
}

export async function sendFiles(store: Store, job: Job): Promise<void> {
  for (const file of job.history ? [job.file, job.history] : [job.file]) {
    const bytes = (await ask((engine) => engine.has(file))) ? undefined : await store.bytesOf(file);
    if (bytes) await ask((engine) => engine.open(file, bytes));
  }
}
