import { type ProblemOptions, readProblem } from "@matroidal/io";
import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { EXAMPLES, type Loaded, loadExample } from "./examples.js";

const MOST_MEGABYTES = 10;

interface Props {
  readonly title: string;
  onLoad(loaded: Loaded): void;
}

/** The examples, and a file of one's own with the options that the command would take as flags. */
export function Picker({ title, onLoad }: Props): JSX.Element {
  const [file, setFile] = useState<File>();
  const [error, setError] = useState("");
  const form = useRef<HTMLFormElement>(null);

  function show(loaded: Loaded): void {
    setError("");
    onLoad(loaded);
  }

  async function open(chosen: File | undefined): Promise<void> {
    if (!chosen) return;
    const { name, size } = chosen;
    if (name !== file?.name) form.current?.reset();
    setFile(chosen);
    try {
      if (size > MOST_MEGABYTES * 1e6) {
        throw new Error(
          `${name}: this page takes files of up to ${MOST_MEGABYTES} MB; use the matroidal command for larger ones`,
        );
      }
      const table = await readProblem(new Uint8Array(await chosen.arrayBuffer()), {
        ...optionsIn(form.current),
        name,
      });
      show({
        title: name,
        story: `Your file ${name}, with the ${table.maximize ? "greatest" : "least"} total weight as the goal.`,
        table,
      });
    } catch (thrown) {
      setError((thrown as Error).message);
    }
  }

  useEffect(() => {
    const listening = new AbortController();
    const onDrop = (event: DragEvent): void => {
      if (!event.dataTransfer?.files.length) return;
      event.preventDefault();
      void open(event.dataTransfer.files[0]);
    };
    document.addEventListener("dragover", (event) => event.preventDefault(), listening);
    document.addEventListener("drop", onDrop, listening);
    return () => listening.abort();
  });

  return (
    <>
      <nav aria-label="Problems">
        {EXAMPLES.map((example) => (
          <button
            type="button"
            key={example.title}
            aria-pressed={example.title === title}
            onClick={async () => {
              setFile(undefined);
              show(await loadExample(example));
            }}
          >
            {example.title}
          </button>
        ))}
        <label class="file">
          Open or drop a CSV…
          <input
            type="file"
            onChange={({ currentTarget: input }) => {
              void open(input.files?.[0]);
              // Lets the same file be picked again once it is mended.
              input.value = "";
            }}
          />
        </label>
      </nav>
      {error && (
        <pre class="card error" role="alert">
          {error}
        </pre>
      )}
      {file && (
        <form
          class="card options"
          ref={form}
          onChange={() => open(file)}
          onSubmit={(event) => event.preventDefault()}
        >
          <label>
            Any K rows (--choose) <input name="choose" type="number" min="0" />
          </label>
          <label>
            K per group (--quota) <input name="quota" type="number" min="0" />
          </label>
          <Choice
            label="Columns (--matroid)"
            name="matroid"
            values={["graphic", "partition", "transversal", "linear"]}
          />
          <Choice label="Decimal mark (--decimal)" name="decimal" values={["point", "comma"]} />
          <label>
            <input name="maximize" type="checkbox" /> Greatest weight (--maximize)
          </label>
        </form>
      )}
    </>
  );
}

function Choice({
  label,
  name,
  values,
}: {
  label: string;
  name: string;
  values: readonly string[];
}): JSX.Element {
  return (
    <label>
      {label}{" "}
      <select name={name}>
        <option value="">automatic</option>
        {values.map((value) => (
          <option key={value}>{value}</option>
        ))}
      </select>
    </label>
  );
}

function optionsIn(form: HTMLFormElement | null): ProblemOptions {
  const filled = [...new FormData(form ?? undefined)].filter(([, value]) => value !== "");
  const read = (name: string, value: unknown): unknown =>
    name === "choose" || name === "quota" ? Number(value) : name === "maximize" || value;
  return Object.fromEntries(filled.map(([name, value]) => [name, read(name, value)]));
}
