// Changes to the current job, and what the user is told of them.
import { type Remedy, type Settings, withRemedy } from "@matroidal/io";
import { type Job, undone } from "./job.js";
import type { Store } from "./store.js";

/** What has happened to a job. The newest is shown until it is dismissed or acted on. */
export interface Notice {
  readonly lines: readonly string[];
  readonly isError?: boolean;
  /** Why the answer on screen cannot be relied on meanwhile. */
  readonly obstacle?: string;
  /** By the labels of their buttons. */
  readonly actions?: Readonly<Record<string, () => unknown>>;
}

export class Editor {
  readonly store: Store;
  /** The name of a file that is being opened. */
  opening: string | undefined;
  private readonly notices = new Map<string, readonly Notice[]>();

  constructor(store: Store) {
    this.store = store;
  }

  get notice(): Notice | undefined {
    return this.notices.get(this.store.current.key)?.at(-1);
  }

  /** Changes `job` as it stands by now, since the worker can take seconds. With `lines`, it can be undone. */
  change({ key }: Job, changeOf: (job: Job) => Job, ...lines: string[]): void {
    const before = this.store.jobFor(key);
    if (before.key !== key) return;
    const after = changeOf(before);
    this.store.save(after);
    const { rounds } = after.limits;
    const ended = rounds !== before.limits.rounds && after.entries !== before.entries;
    const all = ended ? [...lines, `That ends a round, and leaves ${rounds}.`] : lines;
    const undo = (): void => this.store.save(undone(this.store.jobFor(key), before, after));
    if (all.length > 0) this.tell({ lines: all, actions: { Undo: undo } }, key);
  }

  set(job: Job, changes: Settings): void {
    this.change(job, (now) => ({ ...now, settings: { ...now.settings, ...changes } }));
  }

  setLimits(job: Job, changes: Job["limits"], ...lines: string[]): void {
    this.change(job, (now) => ({ ...now, limits: { ...now.limits, ...changes } }), ...lines);
  }

  /** A remedy that clears a setting can be undone. */
  apply(job: Job, remedy: Remedy): void {
    const { settings = {} } = remedy;
    const applied = (now: Job): Job => ({
      ...now,
      settings: withRemedy(now.settings, remedy),
      history: "history" in settings ? undefined : now.history,
    });
    const given: Record<string, unknown> = { ...job.settings, history: job.history, coverage: undefined };
    const clears = Object.entries(settings).some(
      ([name, value]) => value === undefined && given[name] !== undefined,
    );
    this.change(job, applied, ...(clears ? [`You chose to ${remedy.action}.`] : []));
  }

  /** Earlier steps that can be undone wait behind it. */
  tell(notice: Notice, key = this.store.current.key): void {
    const earlier = this.notices.get(key)?.filter(({ actions }) => actions?.Undo) ?? [];
    this.notices.set(key, [...earlier, notice]);
    this.store.notify();
  }

  readonly fail = ({ message }: Error): void => this.tell({ lines: [message], isError: true });

  /** Takes the newest notice away, which brings back the one before it. */
  actOnNotice(act: () => unknown): void {
    const { key } = this.store.current;
    this.notices.set(key, this.notices.get(key)?.slice(0, -1) ?? []);
    this.store.notify();
    Promise.resolve(act()).catch(this.fail);
  }

  dismiss(): void {
    if (this.notice?.actions?.Undo) this.notices.delete(this.store.current.key);
    this.actOnNotice(() => {});
  }

  forgetAll(): void {
    this.notices.clear();
    void this.store.forgetAll();
  }
}
