// Keeps the work in this browser. Entries go to localStorage, which is written at once and so survives a
// sudden reload. Files are too large for it, and go to IndexedDB.
import { clear, createStore, get, set } from "idb-keyval";
import { EXAMPLES, exampleFor } from "./examples.js";
import { type Job, type StoredFile, storedFile } from "./job.js";
import { fromFormat1 } from "./migrate.js";

const PREFIX = "matroidal.";
const CURRENT = `${PREFIX}2.current`;
const JOB = `${PREFIX}2.job.`;
// Work in format 1 is read and never written, so an older copy of the page can still open it.
const OLD_CURRENT = `${PREFIX}1.current`;
const OLD_JOB = `${PREFIX}1.job.`;

export class Store {
  /** Whether all so far could be stored. If not, the work lasts until the page is closed. */
  isLasting = true;
  private readonly jobs = new Map<string, Job>();
  private currentKey: string | undefined;
  private readonly files = new Map<string, Uint8Array>();
  private readonly database = createStore("matroidal", "files");
  /** Called after every change. */
  notify = (): void => {};

  constructor() {
    this.attempt(() => {
      this.currentKey = localStorage.getItem(CURRENT) ?? localStorage.getItem(OLD_CURRENT) ?? undefined;
      for (const name of Object.keys(localStorage)) this.attempt(() => this.load(name));
    });
    // Another tab's entries must not be written over by this one's older copy.
    addEventListener("storage", ({ key }) => {
      this.attempt(() => this.load(key ?? ""));
      this.notify();
    });
  }

  get current(): Job {
    return this.jobFor(this.currentKey);
  }

  /** The jobs on the user's own files, oldest first. */
  get ownJobs(): Job[] {
    return [...this.jobs.values()]
      .filter(({ key }) => !exampleFor(key))
      .sort((a, b) => (a.openedAt ?? 0) - (b.openedAt ?? 0));
  }

  /** The first example, if there is no job with this key. */
  jobFor(key: string | undefined): Job {
    const { job } = exampleFor(key) ?? EXAMPLES[0];
    return this.jobs.get(key ?? "") ?? this.jobs.get(job.key) ?? job;
  }

  save(job: Job): void {
    this.jobs.set(job.key, job);
    this.attempt(() => localStorage.setItem(JOB + job.key, JSON.stringify(job)));
    this.notify();
  }

  /** Makes the job with this key the current one. */
  show(key: string): void {
    this.currentKey = key;
    this.attempt(() => localStorage.setItem(CURRENT, key));
    this.notify();
  }

  async saveFile(name: string, bytes: Uint8Array): Promise<StoredFile> {
    const file = storedFile(name, bytes);
    this.files.set(file.key, bytes);
    try {
      await set(file.key, bytes, this.database);
    } catch {
      this.isLasting = false;
    }
    return file;
  }

  async bytesOf({ key }: StoredFile): Promise<Uint8Array | undefined> {
    const example = exampleFor(key);
    if (example) return new TextEncoder().encode(example.csv);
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
    this.notify();
  }

  private load(name: string): void {
    if (!name.startsWith(JOB) && !name.startsWith(OLD_JOB)) return;
    const key = name.slice(JOB.length);
    const [text, oldText] = [JOB, OLD_JOB].map((prefix) => localStorage.getItem(prefix + key));
    if (text) this.jobs.set(key, JSON.parse(text));
    else if (oldText) this.jobs.set(key, fromFormat1(JSON.parse(oldText)));
    else this.jobs.delete(key);
  }

  private attempt(step: () => void): void {
    try {
      step();
    } catch {
      this.isLasting = false;
    }
  }
}
