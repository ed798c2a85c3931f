import { type ProblemOptions, readingInWords } from "@matroidal/io";
import type { JSX } from "preact";
import { COLUMN_LABELS, LABELS, RULES } from "../state/controls.js";
import type { Loaded } from "../state/load.js";
import { SelectField, TextField } from "./fields.js";

const ENCODINGS = [
  "windows-1250",
  "windows-1251",
  "windows-1252",
  "windows-1253",
  "windows-1254",
  "windows-1255",
  "windows-1256",
  "windows-1257",
  "windows-874",
  "iso-8859-2",
  "koi8-r",
  "macintosh",
  "shift_jis",
  "gbk",
  "big5",
  "euc-kr",
];
const AUTOMATIC = ["", "automatic"] as const;
// No header has a line break at its start.
const NONE = "\nnone";

interface Props {
  readonly options: ProblemOptions;
  readonly loaded: Loaded;
  onChange(changes: ProblemOptions): void;
}

const asChoices = (texts: readonly string[]): (readonly [string, string])[] =>
  [...new Set(texts)].filter(Boolean).map((text) => [text, text]);

const numberIn = (text: string): number | undefined => (text === "" ? undefined : Number(text));

interface Disclosure {
  readonly isOpen: boolean;
  onToggle(isOpen: boolean): void;
}

/** How the file was understood, and the controls that change it. */
export function Settings({ isOpen, onToggle, ...props }: Props & Disclosure): JSX.Element {
  const { table } = props.loaded;
  const [goal, sources] = table ? readingInWords(table) : ["How to read this file"];
  return (
    <details class="card settings" open={isOpen} onToggle={(event) => onToggle(event.currentTarget.open)}>
      <summary>
        {goal} <span class="hint">{sources}</span> <span class="change">Change</span>
      </summary>
      <Rule {...props} />
      <Columns {...props} />
      <Notation {...props} />
    </details>
  );
}

function Rule({ options, loaded: { table, contents }, onChange }: Props): JSX.Element {
  const kind = options.matroid ?? table?.kind ?? "";
  const ruled = kind === "" || kind === "uniform" || kind === "custom" ? undefined : kind;
  const chooseKind = (chosen: string): ProblemOptions => ({
    matroid: chosen === "uniform" ? undefined : ((chosen || undefined) as ProblemOptions["matroid"]),
    quota: chosen === "partition" ? (options.quota ?? (contents?.columns.quota ? undefined : 1)) : undefined,
    choose: chosen === "uniform" ? (options.choose ?? 1) : kind === "uniform" ? undefined : options.choose,
  });
  return (
    <fieldset>
      <legend>The choice</legend>
      <SelectField
        label={LABELS.maximize}
        value={options.maximize ? "greatest" : ""}
        choices={[
          ["", "the least total weight"],
          ["greatest", "the greatest total weight"],
        ]}
        onChoose={(goal) => onChange({ maximize: goal !== "" })}
      />
      <SelectField
        label={LABELS.matroid}
        value={kind}
        choices={[AUTOMATIC, ...Object.entries(RULES)]}
        onChoose={(chosen) => onChange(chooseKind(chosen))}
      />
      <TextField
        label={LABELS.choose}
        type="number"
        min="0"
        placeholder="no limit"
        value={String(options.choose ?? "")}
        onCommit={(text) => onChange({ choose: numberIn(text), matroid: ruled })}
      />
      <TextField
        label={LABELS.quota}
        type="number"
        min="0"
        value={String(options.quota ?? "")}
        onCommit={(text) => onChange({ quota: numberIn(text), matroid: text ? "partition" : undefined })}
      />
      {(["require", "forbid"] as const).map((rule) => {
        const [header, text] = options[rule]?.[0] ?? ["", ""];
        return (
          <div class="pair" key={rule}>
            <SelectField
              label={`${LABELS[rule]} rows: column`}
              value={header}
              choices={[["", "none"], ...asChoices(contents?.headers ?? [])]}
              onChoose={(chosen) => onChange({ [rule]: chosen ? [[chosen, text]] : undefined })}
            />
            {header && (
              <TextField
                label={`${LABELS[rule]} rows: text`}
                value={text}
                onCommit={(typed) => onChange({ [rule]: [[header, typed]] })}
              />
            )}
          </div>
        );
      })}
      <label class="tick">
        <input
          type="checkbox"
          checked={options.twoWay}
          onChange={(event) => onChange({ twoWay: event.currentTarget.checked })}
        />{" "}
        {LABELS["two-way"]}
      </label>
    </fieldset>
  );
}

function Columns({ options, loaded: { contents }, onChange }: Props): JSX.Element {
  const roles = Object.keys(COLUMN_LABELS) as (keyof typeof COLUMN_LABELS)[];
  const choose = (role: string, header: string): void => {
    const others = Object.entries(options.columns ?? {}).filter(([other]) => other !== role);
    onChange({
      columns: Object.fromEntries(header ? [...others, [role, header === NONE ? "" : header]] : others),
    });
  };
  return (
    <fieldset>
      <legend>Columns</legend>
      {roles.map((role) => {
        const [chosen, found] = [options.columns?.[role], contents?.columns[role]];
        return (
          <SelectField
            key={role}
            label={COLUMN_LABELS[role]}
            value={chosen === "" ? NONE : (chosen ?? "")}
            choices={[
              ["", found && chosen === undefined ? `${found} (found)` : "–"],
              ...asChoices([...(contents?.headers ?? []), chosen ?? ""]),
              [NONE, "none"],
            ]}
            onChoose={(header) => choose(role, header)}
          />
        );
      })}
    </fieldset>
  );
}

function Notation({ options, loaded: { contents }, onChange }: Props): JSX.Element {
  const worksheets = asChoices([...(contents?.worksheets ?? []), options.worksheet ?? ""]);
  return (
    <fieldset>
      <legend>Reading the file</legend>
      {worksheets.length > 1 && (
        <SelectField
          label={LABELS.worksheet}
          value={options.worksheet ?? ""}
          choices={[...(options.worksheet ? [] : [AUTOMATIC]), ...worksheets]}
          onChoose={(name) => onChange({ worksheet: name })}
        />
      )}
      <TextField
        label={LABELS.margin}
        placeholder="such as 10%"
        value={options.margin ?? ""}
        onCommit={(text) => onChange({ margin: text || undefined })}
      />
      <SelectField
        label={LABELS.decimal}
        value={options.decimal ?? ""}
        choices={[AUTOMATIC, ...asChoices(["point", "comma"])]}
        onChoose={(mark) => onChange({ decimal: (mark || undefined) as ProblemOptions["decimal"] })}
      />
      <SelectField
        label={LABELS.encoding}
        value={options.encoding ?? ""}
        choices={[AUTOMATIC, ...asChoices(ENCODINGS)]}
        onChoose={(name) => onChange({ encoding: name || undefined })}
      />
      <TextField
        label={LABELS.precision}
        type="number"
        min="0"
        step="any"
        value={String(options.precision ?? "")}
        onCommit={(text) => onChange({ precision: numberIn(text) })}
      />
    </fieldset>
  );
}
