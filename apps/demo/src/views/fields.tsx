import type { Setting } from "@matroidal/io/internal";
import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import type { Editor } from "../state/editor.js";
import { type FileKind, openFile } from "../state/open-file.js";

type InputProps = Omit<JSX.InputHTMLAttributes<HTMLInputElement>, "value" | "onChange"> & {
  readonly value: string;
  onCommit(text: string): void;
};

/** Commits on Enter or on leaving. Until then, what is being typed outlasts any redraw of the page. */
export function TextInput({ value, onCommit, ...rest }: InputProps): JSX.Element {
  const draft = useRef<string | undefined>(undefined);
  return (
    <input
      {...rest}
      spellcheck={false}
      value={draft.current ?? value}
      onInput={(event) => {
        draft.current = event.currentTarget.value;
      }}
      onChange={(event) => {
        draft.current = undefined;
        onCommit(event.currentTarget.value.trim());
      }}
      onBlur={() => {
        draft.current = undefined;
      }}
    />
  );
}

interface SettingProps {
  readonly name?: string;
  readonly setting: Setting;
  /** Empty if it is not set. */
  readonly text: string;
  readonly isInvalid?: boolean;
  /** May throw a sentence that says why the text is refused. */
  onCommit(text: string): void;
}

/** The control that a setting or a limit declares. */
export function SettingField({ name, setting, text, isInvalid, onCommit }: SettingProps): JSX.Element {
  const { control, label, placeholder, choices } = setting;
  const [refused, refuse] = useState<{ text: string; reason: string }>();
  if (control === "tick")
    return <Tick label={label} value={text !== ""} onTick={(isOn) => onCommit(isOn ? "yes" : "")} />;
  if (choices) {
    const all: Choices = [["", "automatic"], ...asChoices([...choices, text])];
    return <SelectField label={label} name={name} value={text} choices={all} onChoose={onCommit} />;
  }
  function commit(typed: string): void {
    try {
      onCommit(typed);
      refuse(undefined);
    } catch (error) {
      refuse({ text: typed, reason: `This is not used. ${(error as Error).message}` });
    }
  }
  return (
    <div class="field">
      <span aria-hidden="true">{label}</span>
      <TextInput
        name={name}
        aria-label={label}
        aria-invalid={isInvalid || refused !== undefined}
        inputMode={control === "number" ? "decimal" : "text"}
        placeholder={placeholder}
        value={refused?.text ?? text}
        onCommit={commit}
      />
      {refused && (
        <p class="error" role="alert">
          {refused.reason}
        </p>
      )}
    </div>
  );
}

export function FileButton({
  label,
  kind,
  editor,
}: {
  label: string;
  kind: FileKind;
  editor: Editor;
}): JSX.Element {
  return (
    <label class="file">
      {label}…
      <input
        type="file"
        name={kind}
        aria-label={label}
        onChange={({ currentTarget: input }) => {
          if (input.files?.[0]) void openFile(editor, kind, input.files[0]);
          // Lets the same file be picked again once it is mended.
          input.value = "";
        }}
      />
    </label>
  );
}

export type Choices = readonly (readonly [value: string, text: string])[];

export const asChoices = (texts: readonly (string | undefined)[]): Choices =>
  [...new Set(texts)].flatMap((text) => (text ? [[text, text] as const] : []));

interface SelectProps {
  readonly label: string;
  readonly name?: string;
  readonly value: string;
  readonly choices: Choices;
  onChoose(value: string): void;
}

export function Select({ label, name, value, choices, onChoose }: SelectProps): JSX.Element {
  return (
    <select
      name={name}
      aria-label={label}
      value={value}
      onChange={(event) => onChoose(event.currentTarget.value)}
    >
      {choices.map(([choice, text]) => (
        <option key={choice} value={choice}>
          {text}
        </option>
      ))}
    </select>
  );
}

export function SelectField(props: SelectProps): JSX.Element {
  return (
    <div class="field">
      <span aria-hidden="true">{props.label}</span>
      <Select {...props} />
    </div>
  );
}

interface ActionProps {
  readonly label: string;
  readonly isAvailable?: boolean;
  readonly look?: string;
  /** Whether a double click acts twice. Otherwise its second half could hit whatever has come into its place. */
  readonly repeats?: boolean;
  onAct(): void;
}

/** It is never `disabled`, as it would then lose the keyboard's focus. */
export function Action({ label, isAvailable = true, look, repeats, onAct }: ActionProps): JSX.Element {
  return (
    <button
      type="button"
      class={look}
      aria-disabled={!isAvailable}
      onClick={({ detail }) => isAvailable && (repeats || detail < 2) && onAct()}
    >
      {label}
    </button>
  );
}

interface TickProps {
  readonly label: string;
  readonly value: boolean | undefined;
  onTick(value: boolean): void;
}

export function Tick({ label, value, onTick }: TickProps): JSX.Element {
  return (
    <label class="tick">
      <input type="checkbox" checked={value} onChange={(event) => onTick(event.currentTarget.checked)} />{" "}
      {label}
    </label>
  );
}

/** The `svg` comes from `@matroidal/advice`, which has escaped the user's text in it. */
export function Picture({ svg }: { svg: string }): JSX.Element {
  return <div dangerouslySetInnerHTML={{ __html: svg }} />;
}
