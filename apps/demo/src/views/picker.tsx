import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { Select } from "./fields.js";

interface Props {
  readonly current: string;
  /** The examples and the visitor's files, by key. */
  readonly choices: readonly (readonly [key: string, name: string])[];
  onChoose(key: string): void;
  onOpen(file: File): void;
}

/** Which problem is on screen. A file may also be dropped anywhere on the page. */
export function Picker({ current, choices, onChoose, onOpen }: Props): JSX.Element {
  useEffect(() => {
    const listening = new AbortController();
    const onDrop = (event: DragEvent): void => {
      if (!event.dataTransfer?.files.length) return;
      event.preventDefault();
      onOpen(event.dataTransfer.files[0]);
    };
    document.addEventListener("dragover", (event) => event.preventDefault(), listening);
    document.addEventListener("drop", onDrop, listening);
    return () => listening.abort();
  }, [onOpen]);

  return (
    <nav aria-label="Problems">
      <Select label="Problem" value={current} choices={choices} onChoose={onChoose} />
      <label class="file">
        Open a table or sheet…
        <input
          type="file"
          onChange={({ currentTarget: input }) => {
            if (input.files?.[0]) onOpen(input.files[0]);
            // Lets the same file be picked again once it is mended.
            input.value = "";
          }}
        />
      </label>
    </nav>
  );
}
