// What happens to a file that the user opens: a table starts a job, and a sheet adds to the current one.
import { exampleFor } from "./examples.js";
import { type Job, keyOf, withEntries, withEveryEntry } from "./job.js";
import type { Store } from "./store.js";
import { engine, sendFile } from "./use-view.js";

const MOST_MEGABYTES = 10;

/** What just happened, until it is dismissed. */
export interface Notice {
  readonly lines: readonly string[];
  readonly isError?: boolean;
  /** Why the answer on screen cannot be relied on meanwhile. */
  readonly obstacle?: string;
  readonly offer?: { readonly label: string; act(): void };
}

/** Changes the job as it stands by then, since a file or the worker can take seconds. With `lines` it can be undone. */
export type Change = (change: (job: Job) => Job, ...lines: string[]) => void;

export function ownJobs({ jobs }: Store): Job[] {
  return [...jobs.values()]
    .filter(({ key }) => !exampleFor(key))
    .sort((a, b) => (a.openedAt ?? 0) - (b.openedAt ?? 0));
}

export async function openFile(
  file: File,
  store: Store,
  change: Change,
  tell: (notice: Notice | undefined) => void,
): Promise<void> {
  const { name } = file;
  const unused = (): string => `${name} was not used. What is shown below is still ${store.current.name}.`;
  if (file.size > MOST_MEGABYTES * 1e6) {
    const limit = `This page takes files of up to ${MOST_MEGABYTES} MB, and the matroidal command larger ones.`;
    return tell({ lines: [limit, unused()], isError: true });
  }
  const bytes = new Uint8Array(await file.arrayBuffer());

  async function asTable(): Promise<void> {
    const key = keyOf(name, bytes);
    await store.saveFile(key, bytes);
    const earlier = store.jobs.has(key) ? undefined : ownJobs(store).findLast((other) => other.name === name);
    const fresh = { key, name, openedAt: Date.now(), options: earlier?.options ?? {}, entries: {} };
    store.save({ ...(store.jobs.get(key) ?? fresh) });
    const hasWork =
      earlier &&
      Object.values(earlier.entries).some(({ value, fixed, area, cost }) => value || fixed || area || cost);
    if (!hasWork) return tell(undefined);
    tell({
      lines: [`This is a new version of ${name}. Your entries are kept with the earlier one.`],
      offer: { label: "Copy them to the rows of the same names", act: () => void copyFrom(earlier) },
    });
  }

  async function copyFrom(earlier: Job): Promise<void> {
    await sendFile(store, earlier);
    await sendFile(store, store.current);
    const changes = await engine.carriedOver(store.current, earlier);
    const { budget, tolerance, rounds, batch, worthwhile } = earlier;
    change((job) => withEntries({ ...job, budget, tolerance, rounds, batch, worthwhile }, changes));
  }

  if (!(await engine.isSheet(bytes))) return asTable();
  try {
    const asked = store.current;
    await sendFile(store, asked);
    const { changes, endsRound, lines } = await engine.valuesIn(asked, name, bytes);
    if (store.current.key !== asked.key)
      throw new Error(`You left ${asked.name} while its sheet was being read.`);
    change(
      (job) => {
        const real = withEveryEntry(job, { simulated: undefined });
        return withEntries(
          { ...real, sheet: undefined, rounds: (job.rounds ?? 1) - Number(endsRound) },
          changes,
        );
      },
      ...lines,
    );
  } catch (error) {
    tell({
      lines: [(error as Error).message, unused()],
      isError: true,
      obstacle: `the sheet ${name} could not be read`,
      offer: { label: "Open it as a table", act: () => void asTable() },
    });
  }
}
