import type { JSX } from "preact";
import { useRef } from "preact/hooks";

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

export function TextField({ label, ...rest }: InputProps & { label: string }): JSX.Element {
  return (
    // biome-ignore lint/a11y/noLabelWithoutControl: TextInput is the control.
    <label class="field">
      <span>{label}</span>
      <TextInput {...rest} />
    </label>
  );
}

export type Choices = readonly (readonly [value: string, text: string])[];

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
  onAct(): void;
}

/** A disabled button would drop the keyboard's focus at the very moment that its work is done. */
export function Action({ label, isAvailable = true, look, onAct }: ActionProps): JSX.Element {
  return (
    <button type="button" class={look} aria-disabled={!isAvailable} onClick={() => isAvailable && onAct()}>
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
