// Keeps the work in this browser. Entries go to localStorage, which is written at once and so survives a
// sudden reload. Files are too large for it, and go to IndexedDB.
import { clear, createStore, get, set } from "idb-keyval";
import { EXAMPLES, exampleFor } from "./examples.js";
import type { Job } from "./job.js";

const PREFIX = "matroidal.1.";
const CURRENT = `${PREFIX}current`;
const JOB = `${PREFIX}job.`;

export class Store {
  /** Whether all so far could be stored. If not, the work lasts until the page is closed. */
  isLasting = true;
  readonly jobs = new Map<string, Job>();
  private currentKey: string | undefined;
  private readonly files = new Map<string, Uint8Array>();
  private readonly database = createStore("matroidal", "files");
  private listener = (): void => {};

  constructor() {
    this.attempt(() => {
      this.currentKey = localStorage.getItem(CURRENT) ?? undefined;
      for (const name of Object.keys(localStorage).sort()) this.take(name, localStorage.getItem(name));
    });
    // Another tab's entries must not be written over by this one's older copy.
    addEventListener("storage", ({ key, newValue }) => {
      this.attempt(() => this.take(key ?? "", newValue));
      this.listener();
    });
  }

  get current(): Job {
    return this.jobFor(this.currentKey);
  }

  /** The first example, if there is no job with this key. */
  jobFor(key: string | undefined): Job {
    const example = exampleFor(key) ?? EXAMPLES[0];
    return this.jobs.get(key ?? "") ?? this.jobs.get(example.key) ?? example;
  }

  onChange(listener: () => void): void {
    this.listener = listener;
  }

  /** Stores `job`, and makes it the current one. */
  save(job: Job): void {
    this.jobs.set(job.key, job);
    this.currentKey = job.key;
    this.attempt(() => {
      localStorage.setItem(CURRENT, job.key);
      localStorage.setItem(JOB + job.key, JSON.stringify(job));
    });
    this.listener();
  }

  async saveFile(key: string, bytes: Uint8Array): Promise<void> {
    this.files.set(key, bytes);
    try {
      await set(key, bytes, this.database);
    } catch {
      this.isLasting = false;
    }
  }

  async file(key: string): Promise<Uint8Array | undefined> {
    try {
      return this.files.get(key) ?? (await get(key, this.database));
    } catch {
      return undefined;
    }
  }

  async forgetAll(): Promise<void> {
    this.jobs.clear();
    this.files.clear();
    this.currentKey = undefined;
    this.attempt(() => {
      for (const name of Object.keys(localStorage))
        if (name.startsWith(PREFIX)) localStorage.removeItem(name);
    });
    try {
      await clear(this.database);
    } catch {
      this.isLasting = false;
    }
    this.listener();
  }

  private take(name: string, text: string | null): void {
    if (!name.startsWith(JOB)) return;
    if (text === null) this.jobs.delete(name.slice(JOB.length));
    else this.jobs.set(name.slice(JOB.length), JSON.parse(text));
  }

  private attempt(step: () => void): void {
    try {
      step();
    } catch {
      this.isLasting = false;
    }
  }
}
