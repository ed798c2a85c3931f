import { Worker } from "node:worker_threads";
import { STAGES, type Terminal } from "./terminal.js";

// The work itself never yields to timers, so a second thread watches the clock. It speaks after a
// second, then at each new stage and every five seconds.
const WATCHER = `
const { stage, names, start } = require("node:worker_threads").workerData;
const { writeSync } = require("node:fs");
let spoken = { stage: 0, at: 0 };
setInterval(() => {
  const now = { stage: Atomics.load(stage, 0), at: Math.floor((Date.now() - start) / 1000) };
  if (!now.stage || now.at < 1 || (now.stage === spoken.stage && now.at < spoken.at + 5)) return;
  spoken = now;
  const done = names[now.stage] === "simulating" ? ", " + Atomics.load(stage, 1) + "% done" : "";
  try { writeSync(2, "Still " + names[now.stage] + "… (" + now.at + " s" + done + ")\\n"); } catch {}
}, 100);`;

// The stage, and the percentage of a simulation that is done.
const stage = new Int32Array(new SharedArrayBuffer(8));
let watcher: Worker | undefined;

/** Names what the command is busy with on standard error, if it takes long. */
export const showStage: Terminal["onStage"] = (name, shareDone = 0) => {
  const names = [undefined, ...STAGES];
  Atomics.store(stage, 0, names.indexOf(name));
  Atomics.store(stage, 1, Math.floor(100 * shareDone));
  if (watcher || !name) return;
  watcher = new Worker(WATCHER, { eval: true, workerData: { stage, names, start: Date.now() } });
  // Progress is a courtesy: without it the answer is the same.
  watcher.on("error", () => {}).unref();
};
