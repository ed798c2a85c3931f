import type { JSX } from "preact";
import type { Editor } from "../state/editor.js";
import { EXAMPLES } from "../state/examples.js";
import { FileButton, Select } from "./fields.js";

/** Which job is on screen. */
export function Picker({ editor }: { editor: Editor }): JSX.Element {
  const { store } = editor;
  const choices = [
    ...EXAMPLES.map(({ name }) => [name, `${name} (example)`] as const),
    ...store.ownJobs.map(({ key, file: { name } }, index, own) => {
      const namesakes = own.slice(0, index).filter(({ file }) => file.name === name).length;
      return [key, namesakes > 0 ? `${name} (${namesakes + 1})` : name] as const;
    }),
  ];
  return (
    <nav aria-label="Problems">
      <Select
        label="Problem"
        value={store.current.key}
        choices={choices}
        onChoose={(key) => store.show(key)}
      />
      <FileButton label="Open a table" kind="table" editor={editor} />
    </nav>
  );
}
