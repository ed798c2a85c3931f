import { type Remedy, withRemedy } from "@matroidal/io";
import type { JSX } from "preact";
import { useMemo, useReducer, useState } from "preact/hooks";
import type { Place } from "./engine/board.js";
import { exampleFor } from "./state/examples.js";
import { undone } from "./state/job.js";
import { type Change, type Notice, openFile } from "./state/open-file.js";
import type { Store } from "./state/store.js";
import { useView } from "./state/use-view.js";
import { Action } from "./views/fields.js";
import { Picker } from "./views/picker.js";
import { Questions } from "./views/questions.js";
import { Remarks } from "./views/remarks.js";
import type { Controls } from "./views/settings.js";
import { Workbench } from "./views/workbench.js";

const NOT_LASTING = "This browser cannot keep your work. Download the sheet before you leave.";

export function App({ store }: { store: Store }): JSX.Element {
  const [, redraw] = useReducer((count: number) => count + 1, 0);
  store.onChange(() => redraw(undefined));
  const job = store.current;
  const [notice, setNotice] = useState<Notice>();
  const [applied, setApplied] = useState<{ key: string; remedy: Remedy }>();
  const [moved, setPlace] = useState<Place & { readonly key: string }>();
  const start = useMemo(() => ({ key: job.key, search: "", page: 0 }), [job.key]);
  const place = moved?.key === job.key ? moved : start;
  const shown = useView(store, job, place);
  // An entry's key depends on the worksheet, so another worksheet's rows must not take any.
  const isAtHand = shown.job?.key === job.key && shown.job.options.worksheet === job.options.worksheet;
  const view = isAtHand ? shown.view : undefined;

  const change: Change = (changeOf, ...lines) => {
    const before = store.current;
    const after = changeOf(before);
    const undo = (): void => change((now) => undone(now, before, after));
    const stays = (old: Notice | undefined): boolean =>
      old?.obstacle !== undefined && after.key === before.key;
    setNotice((old) =>
      lines.length > 0 ? { lines, offer: { label: "Undo", act: undo } } : stays(old) ? old : undefined,
    );
    store.save(after);
  };
  const controls: Controls = {
    options: job.options,
    view: view ?? { faults: [] },
    apply(remedy) {
      setApplied({ key: job.key, remedy: { ...remedy } });
      change((now) => ({ ...now, options: withRemedy(now.options, remedy) }));
    },
    set: (changes) => change((now) => ({ ...now, options: { ...now.options, ...changes } })),
    applied: applied?.key === job.key ? applied.remedy : undefined,
  };

  return (
    <>
      <header>
        <h1>Matroidal</h1>
        <p>Measure only what matters.</p>
        <Picker
          store={store}
          onChoose={(key) => change(() => store.jobFor(key))}
          onOpen={(file) => void openFile(file, store, change, setNotice)}
        />
      </header>
      <main aria-busy={shown.job !== job} tabIndex={-1}>
        {shown.stage && (
          <p class="progress" role="progressbar" aria-label={shown.stage}>
            {shown.stage}…
          </p>
        )}
        <p class="story">{exampleFor(job.key)?.story ?? `Your file ${job.name}`}</p>
        {!store.isLasting && <p class="card error">{NOT_LASTING}</p>}
        {notice && (
          <div class="card notice">
            <p class={notice.isError ? "error" : ""} role="alert">
              {notice.lines.join("\n")}
            </p>
            {notice.offer && <Action label={notice.offer.label} onAct={notice.offer.act} />}
            <Action label="Dismiss" onAct={() => setNotice(undefined)} />
          </div>
        )}
        {shown.job?.key === job.key && <Questions key={job.key} {...controls} />}
        {view && view.faults.length > 0 && (
          <div class="card faults" role="alert">
            <Remarks remarks={view.faults} controls={controls} />
          </div>
        )}
        {view?.board && (
          <Workbench
            key={job.key}
            job={job}
            board={view.board}
            curve={shown.curve}
            controls={controls}
            obstacle={notice?.obstacle ? { text: notice.obstacle, remedies: [] } : view.board.obstacle}
            isStale={shown.job !== job}
            place={place}
            onPlace={(changes) =>
              setPlace((old) => ({ ...(old?.key === job.key ? old : start), ...changes }))
            }
            change={change}
            onError={({ message }) => setNotice({ lines: [message], isError: true })}
          />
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
