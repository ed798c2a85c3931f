import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { EXAMPLES } from "../state/examples.js";
import { ownJobs } from "../state/open-file.js";
import type { Store } from "../state/store.js";
import { Select } from "./fields.js";

interface Props {
  readonly store: Store;
  onChoose(key: string): void;
  onOpen(file: File): void;
}

/** Which problem is on screen. A file may also be dropped anywhere on the page. */
export function Picker({ store, onChoose, onOpen }: Props): JSX.Element {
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

  const choices = [
    ...EXAMPLES.map(({ key, name }) => [key, `${name} (example)`] as const),
    ...ownJobs(store).map(({ key, name }, index, own) => {
      const version = own.slice(0, index).filter((other) => other.name === name).length;
      return [key, version > 0 ? `${name} (${version + 1})` : name] as const;
    }),
  ];
  return (
    <nav aria-label="Problems">
      <Select label="Problem" value={store.current.key} choices={choices} onChoose={onChoose} />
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
