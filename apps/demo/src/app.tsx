import { amend, decisiveRows, formatNumber, readValue, type TableProblem } from "@matroidal/io";
import { explain } from "@matroidal/solver";
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { Loaded } from "./examples.js";
import { MOST_DRAWN, Network } from "./network.js";
import { Picker } from "./picker.js";
import { type Edit, Rows } from "./rows.js";
import { proofFor, study } from "./study.js";
import { Summary } from "./summary.js";
import { Why } from "./why.js";

interface State extends Loaded {
  /** Counts the loads, so that a new problem starts with fresh fields. */
  readonly load: number;
  readonly measured: ReadonlyMap<number, number>;
  readonly selected?: number;
}

export function App({ first }: { first: Loaded }): JSX.Element {
  const [state, setState] = useState<State>({ ...first, load: 0, measured: new Map() });
  const { table, measured } = state;
  const current = useMemo(() => study(table, measured), [table, measured]);
  const size = table.matroid.elements.length;
  const selected = state.selected ?? (size > 0 ? (current.plan.query[0] ?? 0) : undefined);
  const reasons = useMemo(() => {
    if (selected === undefined) return undefined;
    const { problem } = current;
    const proof = proofFor(current, selected);
    const decisive = proof ? decisiveRows(problem, proof) : [];
    return { problem, row: selected, explanation: explain(problem, selected), proof, decisive };
  }, [current, selected]);

  const change = (changes: Partial<State>): void => setState((old) => ({ ...old, selected, ...changes }));
  const select = (row: number): void => change({ selected: row });
  const edit: Edit = (row, field, text) => {
    const values = new Map(measured);
    let edited: TableProblem = table;
    if (field !== "value") edited = amend(table, row, field, text);
    else if (text.trim() === "") values.delete(row);
    else values.set(row, readValue(table, row, text));
    const value = values.get(row);
    if (value !== undefined && !edited.area(row).has(value)) {
      throw new Error(`the measured value ${value} is outside that area; clear it first`);
    }
    change({ table: edited, measured: values });
  };

  return (
    <>
      <header>
        <h1>Matroidal</h1>
        <p>Measure only what matters, and the best choice becomes certain.</p>
      </header>
      <main>
        <Picker
          title={state.title}
          onLoad={(loaded) => setState((old) => ({ ...loaded, load: old.load + 1, measured: new Map() }))}
        />
        <p class="story">{state.story}</p>
        {table.notes.map((note) => (
          <p class="hint" key={note}>
            Note: {note}
          </p>
        ))}
        <Summary study={current} onMeasure={(values) => change({ measured: values })} />
        <div class="columns" key={state.load}>
          <div class="side">
            {table.network && size <= MOST_DRAWN && (
              <Network study={current} selected={selected} onSelect={select} />
            )}
            {table.network && size > MOST_DRAWN && (
              <p class="card hint">
                Networks of up to {MOST_DRAWN} links are drawn, and this one has {formatNumber(size)}.
              </p>
            )}
            {reasons && <Why {...reasons} />}
          </div>
          <Rows
            study={current}
            selected={selected}
            onSelect={select}
            onEdit={edit}
            why={reasons && <Why {...reasons} />}
          />
        </div>
      </main>
      <footer class="hint">
        After Merino and Soto, <cite>The minimum cost query problem on matroids with uncertainty areas</cite>,
        2019. Your files stay in this browser.
      </footer>
    </>
  );
}
