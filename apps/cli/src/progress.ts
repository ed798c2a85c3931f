import { Worker } from "node:worker_threads";

const STAGES = ["", "reading", "working it out", "writing"] as const;

// The work itself never yields to timers, so a second thread watches the clock. It speaks after a
// second, then at each new stage and every ten seconds.
const WATCHER = `
const { stage, names, start } = require("node:worker_threads").workerData;
const { writeSync } = require("node:fs");
let spoken = { stage: 0, at: 0 };
setInterval(() => {
  const now = { stage: Atomics.load(stage, 0), at: Math.floor((Date.now() - start) / 1000) };
  if (!now.stage || now.at < 1 || (now.stage === spoken.stage && now.at < spoken.at + 10)) return;
  spoken = now;
  try { writeSync(2, "Still " + names[now.stage] + "… (" + now.at + " s)\\n"); } catch {}
}, 100);`;

const stage = new Int32Array(new SharedArrayBuffer(4));
let watcher: Worker | undefined;

/** Names what the command is busy with, for standard error if it takes long. */
export function setStage(name: (typeof STAGES)[number]): void {
  Atomics.store(stage, 0, STAGES.indexOf(name));
  if (watcher) return;
  watcher = new Worker(WATCHER, { eval: true, workerData: { stage, names: STAGES, start: Date.now() } });
  // Progress is a courtesy: without it the answer is the same.
  watcher.on("error", () => {}).unref();
}

export function stopProgress(): void {
  Atomics.store(stage, 0, 0);
}
