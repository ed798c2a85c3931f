import { peek } from "@matroidal/io";
import type { JSX } from "preact";
import { useEffect, useMemo, useReducer, useRef, useState } from "preact/hooks";
import { inPageWords } from "./state/controls.js";
import { EXAMPLES } from "./state/examples.js";
import { type Job, undone } from "./state/job.js";
import { keyOf, type Loaded, load, readingOf } from "./state/load.js";
import type { Store } from "./state/store.js";
import { withSheet } from "./state/values.js";
import { withWorkOf } from "./state/versions.js";
import { viewOf } from "./state/view.js";
import { Action } from "./views/fields.js";
import { type Notice, NoticeCard } from "./views/notice.js";
import { Picker } from "./views/picker.js";
import { Settings } from "./views/settings.js";
import { Workbench } from "./views/workbench.js";

const MOST_MEGABYTES = 10;

const exampleFor = (key: string | undefined): (typeof EXAMPLES)[number] | undefined =>
  EXAMPLES.find(({ title }) => title === key);

function jobFor(store: Store, key: string | undefined): Job {
  const { title, options = {} } = exampleFor(key) ?? EXAMPLES[0];
  return store.jobs.get(key ?? title) ?? { key: title, name: title, options, entries: {} };
}

const ownJobs = ({ jobs }: Store): Job[] =>
  [...jobs.values()]
    .filter(({ key }) => !exampleFor(key))
    .sort((a, b) => (a.openedAt ?? 0) - (b.openedAt ?? 0));

/** The current job's file, read. It is `undefined` while another job's is all that is at hand. */
function useLoaded(store: Store, job: Job): (Loaded & { readonly job: Job }) | undefined {
  const [loaded, setLoaded] = useState<Loaded & { job: Job }>();
  useEffect(() => {
    let isWanted = true;
    const example = exampleFor(job.key);
    const bytes = example ? Promise.resolve(new TextEncoder().encode(example.csv)) : store.file(job.key);
    void bytes.then((found) => load(job, found)).then((result) => isWanted && setLoaded({ ...result, job }));
    return () => {
      isWanted = false;
    };
  }, [readingOf(job)]);
  return loaded?.job.key === job.key && loaded.job.options.worksheet === job.options.worksheet
    ? loaded
    : undefined;
}

export function App({ store }: { store: Store }): JSX.Element {
  const [, redraw] = useReducer((count: number) => count + 1, 0);
  store.onChange(() => redraw(undefined));
  const job = jobFor(store, store.currentKey);
  const loaded = useLoaded(store, job);
  const table = loaded?.table;
  const view = useMemo(() => table && viewOf(job, table), [table, job.key, JSON.stringify(job.entries)]);
  const [notice, setNotice] = useState<Notice>();
  // The settings open when a file cannot be read, and stay open while it is put right.
  const [settingsOpenFor, openSettingsFor] = useState<string>();
  useEffect(() => {
    if (loaded?.error) openSettingsFor(job.key);
  }, [loaded?.error, job.key]);

  function save(changed: Job, ...lines: (string | undefined)[]): void {
    const said = lines.filter((line) => line !== undefined);
    const undo = (): void => save(undone(store.jobs.get(job.key) ?? changed, job, changed));
    if (said.length > 0) setNotice({ lines: said, offer: { label: "Undo", act: undo } });
    else if (!notice?.obstacle || changed.key !== job.key) setNotice(undefined);
    store.save(changed);
  }

  async function openTable(name: string, bytes: Uint8Array): Promise<void> {
    const key = keyOf(name, bytes);
    await store.saveFile(key, bytes);
    const earlier = store.jobs.has(key) ? undefined : ownJobs(store).findLast((other) => other.name === name);
    const fresh = { key, name, openedAt: Date.now(), options: earlier?.options ?? {}, entries: {} };
    setNotice(earlier && offerOfWork(key, earlier));
    store.save(store.jobs.get(key) ?? fresh);
  }

  function offerOfWork(key: string, earlier: Job): Notice | undefined {
    if (!Object.values(earlier.entries).some(({ value, fixed }) => value || fixed)) return undefined;
    const act = async (): Promise<void> => {
      const [now, then] = await Promise.all(
        [jobFor(store, key), earlier].map(async (one) => load(one, await store.file(one.key))),
      );
      if (now.table && then.table) save(withWorkOf(jobFor(store, key), now.table, earlier, then.table));
    };
    return {
      lines: [
        `This is a new version of ${earlier.name}. Your values and marks are kept with the earlier one.`,
      ],
      offer: { label: "Copy them to the rows of the same names", act: () => void act() },
    };
  }

  const unused = (name: string): string => `${name} was not used. What is shown below is still ${job.name}.`;

  async function open(file: File): Promise<void> {
    if (file.size > MOST_MEGABYTES * 1e6) {
      const lines = [
        `This page takes files of up to ${MOST_MEGABYTES} MB, and the matroidal command larger ones.`,
        unused(file.name),
      ];
      return setNotice({ lines, isError: true });
    }
    const bytes = new Uint8Array(await file.arrayBuffer());
    return latestTake.current(file.name, bytes);
  }

  // A file on a network drive can take seconds to arrive, and must meet the work as it stands by then.
  const latestTake = useRef(take);
  latestTake.current = take;

  async function take(name: string, bytes: Uint8Array): Promise<void> {
    const contents = await peek(bytes).catch(() => undefined);
    if (!contents?.isSheet) return openTable(name, bytes);
    try {
      if (!view) throw new Error(`${name} is a measurement sheet, so open its table first.`);
      const filled = await withSheet(job, view, name, bytes);
      save(filled.job, ...filled.notes);
    } catch (error) {
      const offer = { label: "Open it as a table", act: () => void openTable(name, bytes) };
      setNotice({
        lines: [(error as Error).message, unused(name)],
        isError: true,
        obstacle: `the sheet ${name} could not be read`,
        offer,
      });
    }
  }

  const own = ownJobs(store);
  const choices = [
    ...EXAMPLES.map(({ title }) => [title, `${title} (example)`] as const),
    ...own.map(({ key, name }, index) => {
      const version = own.slice(0, index).filter((other) => other.name === name).length;
      return [key, version > 0 ? `${name} (${version + 1})` : name] as const;
    }),
  ];
  const isStale = loaded !== undefined && readingOf(loaded.job) !== readingOf(job);
  const obstacle =
    notice?.obstacle ??
    (loaded?.error && "the marked rows do not fit the rule") ??
    (isStale ? "the settings have just changed" : undefined);
  const settings = loaded && (
    <div key={job.key} class="reading">
      <Settings
        options={job.options}
        loaded={loaded}
        isOpen={settingsOpenFor === job.key}
        onToggle={(isOpen) => openSettingsFor(isOpen ? job.key : undefined)}
        onChange={(changes) => save({ ...job, options: { ...job.options, ...changes } })}
      />
      {table?.notes.map((note) => (
        <p class="hint" key={note}>
          Note: {inPageWords(note)}
        </p>
      ))}
    </div>
  );
  return (
    <>
      <header>
        <h1>Matroidal</h1>
        <p>Measure only what matters.</p>
        <Picker
          current={job.key}
          choices={choices}
          onChoose={(key) => save(jobFor(store, key))}
          onOpen={open}
        />
      </header>
      <main>
        <p class="story">{exampleFor(job.key)?.story ?? `Your file ${job.name}`}</p>
        {!store.isLasting && (
          <NoticeCard
            notice={{
              lines: ["This browser cannot keep your work. Download the sheet before you leave."],
              isError: true,
            }}
          />
        )}
        {notice && <NoticeCard notice={notice} onDismiss={() => setNotice(undefined)} />}
        {loaded?.error && <NoticeCard notice={{ lines: [loaded.error], isError: true }} />}
        {view && settings ? (
          <Workbench
            key={job.key}
            job={job}
            view={view}
            columns={loaded?.contents?.columns ?? {}}
            obstacle={obstacle}
            settings={settings}
            onSave={save}
          />
        ) : (
          settings
        )}
      </main>
      <footer class="hint">
        <p>
          Your files and entries are kept in this browser, and sent nowhere. After Merino and Soto,{" "}
          <cite>The minimum cost query problem on matroids with uncertainty areas</cite>, 2019.
        </p>
        <Action
          label="Forget all my work"
          onAct={() => {
            if (!confirm("Remove all your files and entries from this browser?")) return;
            setNotice(undefined);
            void store.forgetAll();
          }}
        />
      </footer>
    </>
  );
}
