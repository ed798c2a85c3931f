import type { Remedy } from "@matroidal/io";
import type { JSX } from "preact";
import { useMemo, useReducer, useState } from "preact/hooks";
import type { ListState } from "./engine/rows.js";
import type { Editor } from "./state/editor.js";
import { exampleFor } from "./state/examples.js";
import { useView } from "./state/use-view.js";
import { Action, FileButton } from "./views/fields.js";
import { Picker } from "./views/picker.js";
import { Questions } from "./views/questions.js";
import type { Controls } from "./views/remarks.js";
import { Status } from "./views/status.js";
import { Workbench } from "./views/workbench.js";

const NOT_LASTING = "This browser cannot keep your work. Download the sheet before you leave.";
const ON_DISK = "As this page was opened from disk, other pages that you open from disk can read them.";

export function App({ editor }: { editor: Editor }): JSX.Element {
  const { store, notice } = editor;
  const [, redraw] = useReducer((count: number) => count + 1, 0);
  store.notify = () => redraw(undefined);
  const job = store.current;
  const [applied, setApplied] = useState<{ key: string; remedy: Remedy }>();
  const [moved, setList] = useState<ListState & { readonly key: string }>();
  const start = useMemo(() => ({ key: job.file.key, search: "", page: 0 }), [job.file.key]);
  const list = moved?.key === start.key ? moved : start;
  const shown = useView(store, job, list);
  const isAtHand = shown.job?.key === job.key && shown.job.file.key === job.file.key;
  const view = (isAtHand && shown.view) || { faults: [] };
  const isStale = shown.job !== job || editor.opening !== undefined;
  const stage = editor.opening ? `Opening ${editor.opening}` : shown.stage;
  const story = exampleFor(job.key)?.story;
  const obstacle = notice?.obstacle ? { text: notice.obstacle, reasons: [] } : view.answer?.obstacle;
  const controls: Controls = {
    job,
    editor,
    view,
    apply(remedy) {
      setApplied({ key: job.key, remedy: { ...remedy } });
      editor.apply(job, remedy);
    },
    applied: applied?.key === job.key ? applied.remedy : undefined,
  };

  return (
    <>
      <header>
        <h1>Matroidal</h1>
        <p>Measure only what matters.</p>
        <Picker editor={editor} />
      </header>
      <main aria-busy={isStale} tabIndex={-1}>
        {stage && (
          <p class="progress" role="progressbar" aria-label={stage}>
            {stage}…
          </p>
        )}
        <div class="story">
          <p>{story ?? `Your file ${job.file.name}`}</p>
          {!story && <FileButton label="Open a mended version" kind="version" editor={editor} />}
        </div>
        {!store.isLasting && <p class="card error">{NOT_LASTING}</p>}
        {isAtHand && <Questions key={job.key} {...controls} />}
        <Status {...controls} obstacle={obstacle} isStale={isStale} />
        {view.answer && (
          <Workbench
            key={job.key}
            {...controls}
            answer={view.answer}
            curve={shown.curve}
            isTrusted={!obstacle}
            list={list}
            onList={(changes) =>
              setList((old) => ({ ...(old?.key === start.key ? old : start), ...changes }))
            }
          />
        )}
      </main>
      <footer class="hint">
        <p>
          Your files and entries are kept in this browser, and sent nowhere.{" "}
          {location.protocol === "file:" && ON_DISK} After Merino and Soto,{" "}
          <cite>The minimum cost query problem on matroids with uncertainty areas</cite>, 2019.
        </p>
        <Action
          label="Forget all my work"
          onAct={() => confirm("Remove all your files and entries from this browser?") && editor.forgetAll()}
        />
      </footer>
    </>
  );
}
