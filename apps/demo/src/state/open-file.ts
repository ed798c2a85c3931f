// What happens to a file that the user opens. Their action says what it is.
import type { Editor } from "./editor.js";
import { type Job, type StoredFile, storedFile, withEntries, withEveryEntry, withValues } from "./job.js";
import { ask, sendFiles } from "./worker.js";

const MOST_MEGABYTES = 10;

const OPENERS = { table: openTable, version: openVersion, sheet: openSheet, history: openHistory };
export type FileKind = keyof typeof OPENERS;

export async function openFile(editor: Editor, kind: FileKind, file: File): Promise<void> {
  const job = editor.store.current;
  editor.opening = file.name;
  editor.store.notify();
  try {
    if (file.size > MOST_MEGABYTES * 1e6)
      throw new Error(
        `This page takes files of up to ${MOST_MEGABYTES} MB, and the matroidal command larger ones.`,
      );
    await OPENERS[kind](editor, job, file.name, new Uint8Array(await file.arrayBuffer()));
  } catch (error) {
    const unused = `${file.name} was not used. What is shown below is still ${editor.store.current.file.name}.`;
    const obstacle = kind === "sheet" ? `the sheet ${file.name} could not be read` : undefined;
    editor.tell({ lines: [(error as Error).message, unused], isError: true, obstacle });
  }
  editor.opening = undefined;
  editor.store.notify();
}

/** A file with the name of a job's table is taken as its next version. */
async function openTable(editor: Editor, current: Job, name: string, bytes: Uint8Array): Promise<void> {
  const { store } = editor;
  const asSheet = (): Promise<void> => openFile(editor, "sheet", new File([bytes as BlobPart], name));
  async function asTable(): Promise<void> {
    const file = await store.saveFile(name, bytes);
    const namesakes = [...store.ownJobs, store.current].filter((job) => job.file.name === name);
    const job = namesakes.findLast((other) => other.file.key === file.key) ?? namesakes.at(-1);
    if (!job) return startJob(editor, file);
    await replaceFile(editor, job, file);
    store.show(job.key);
  }

  const isKnown = store.ownJobs.some(({ file }) => file.key === storedFile(name, bytes).key);
  const sheet = isKnown ? undefined : await ask((engine) => engine.asSheet(bytes));
  if (!sheet) return asTable();
  if (sheet === "marked") return asSheet();
  editor.tell({
    lines: [`${name} has values, but no ranges. What is it?`],
    actions: { [`A sheet for ${current.file.name}`]: asSheet, "A table": asTable },
  });
}

function startJob({ store }: Editor, file: StoredFile): void {
  const [key, openedAt] = [`${file.key}/${Date.now()}`, Date.now()];
  store.save({ key, file, openedAt, usesFound: true, settings: {}, limits: {}, entries: {} });
  store.show(key);
}

async function openVersion(editor: Editor, job: Job, name: string, bytes: Uint8Array): Promise<void> {
  await replaceFile(editor, job, await editor.store.saveFile(name, bytes));
}

/** The job keeps all else. */
async function replaceFile(editor: Editor, { key, file: earlier }: Job, file: StoredFile): Promise<void> {
  const { store } = editor;
  async function putIn(next: StoredFile): Promise<void> {
    await sendFiles(store, store.jobFor(key));
    const origins = await ask((engine) => engine.origins(store.jobFor(key)));
    const job = withEveryEntry(withEntries(store.jobFor(key), origins), { simulated: undefined });
    store.save({
      ...job,
      file: next,
      earlierNames: [...new Set([...(job.earlierNames ?? []), job.file.name])],
    });
  }

  // The browser may have lost the file, which is now back.
  if (file.key === earlier.key) return store.save({ ...store.jobFor(key) });
  await putIn(file);
  const actions = {
    Undo: () => putIn(earlier),
    "It is another job": () => putIn(earlier).then(() => startJob(editor, file)),
  };
  editor.tell(
    {
      lines: [
        `The job goes on with this version of ${file.name}, and keeps your settings, limits and values.`,
      ],
      actions,
    },
    key,
  );
}

async function openSheet(editor: Editor, job: Job, name: string, bytes: Uint8Array): Promise<void> {
  await sendFiles(editor.store, job);
  const { changes, doubts, lines, planned } = await ask((engine) => engine.sheet(job, name, bytes));
  const withSheet = (now: Job): Job => {
    const kept = now.doubts?.filter(({ file }) => file !== name) ?? [];
    const real = withEveryEntry({ ...now, doubts: [...kept, ...doubts] }, { simulated: undefined });
    return withValues(real, changes, planned);
  };
  const take = (): void => editor.change(job, withSheet, ...lines);
  const other = doubts.find(({ code }) => code === "other-table");
  if (!other) return take();
  editor.tell({
    lines: [`${other.text}.`, "Its values were not used."],
    isError: true,
    actions: { "Use them anyway": take },
  });
}

async function openHistory(editor: Editor, job: Job, name: string, bytes: Uint8Array): Promise<void> {
  const history = await editor.store.saveFile(name, bytes);
  editor.change(job, (now) => ({ ...now, history }));
}
