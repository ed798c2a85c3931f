// A field for each way of reading a file.
import type { Contents, Remedy, Settings } from "@matroidal/io";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { View } from "../engine/engine.js";
import { type Choices, SelectField, TextField, Tick } from "./fields.js";

export interface Controls {
  readonly options: Settings;
  readonly view: View;
  set(changes: Settings): void;
  apply(remedy: Remedy): void;
  /** The last remedy that was applied. The field that it `asks` for is shown, and gets the focus. */
  readonly applied?: Remedy;
}

type Role = keyof Contents["columns"];

const COLUMNS: Partial<Record<Role, string>> = {
  id: "Name of the row",
  low: "Lowest",
  likely: "Most likely",
  high: "Highest",
  area: "Range in one cell",
  estimate: "Single estimate",
  margin: "Its margin",
  sd: "Its standard deviation",
  cost: "Cost of measuring",
  source: "Link from",
  target: "Link to",
  group: "Group",
  quota: "Quota of the group",
  slots: "Slots",
  vector: "Vector",
};
const RULE_COLUMNS: Record<string, readonly Role[]> = {
  graphic: ["source", "target"],
  partition: ["group"],
  transversal: ["slots"],
  linear: ["vector"],
};
const CODE_PAGES = [1250, 1251, 1252, 1253, 1254, 1255, 1256, 1257, 874].map((page) => `windows-${page}`);
const ENCODINGS = [...CODE_PAGES, "iso-8859-2", "koi8-r", "macintosh", "shift_jis", "gbk", "big5", "euc-kr"];
const TYPED = {
  choose: { label: "How many in all", placeholder: "no limit", type: "number" },
  quota: { label: "How many from each group", type: "number" },
  margin: { label: "Margin for all rows", placeholder: "such as 10%", type: "text" },
  precision: { label: "Error of the vectors", type: "number" },
  accuracy: { label: "Measuring can be off by", placeholder: "nothing", type: "text" },
} as const;
// No header has a line break at its start.
const NONE = "\nnone";

const asChoices = (texts: readonly (string | undefined)[]): Choices =>
  [...new Set(texts)].flatMap((text) => (text ? [[text, text] as const] : []));

/** The field for one setting, if it has one. */
export function fieldFor(name: keyof Settings, { options, view, set }: Controls): JSX.Element | undefined {
  if (name in TYPED) {
    const { type, ...words } = TYPED[name as keyof typeof TYPED];
    const read = (text: string): string | number | undefined =>
      text === "" ? undefined : type === "number" ? Number(text) : text;
    return (
      <TextField
        {...words}
        name={name}
        type={type}
        min="0"
        step="any"
        value={String(options[name] ?? "")}
        onCommit={(text) => set({ [name]: read(text) })}
      />
    );
  }
  const listed: Partial<Record<keyof Settings, [label: string, choices: readonly string[]]>> = {
    worksheet: ["Worksheet", view.contents?.worksheets ?? []],
    decimal: ["Decimal mark", ["point", "comma"]],
    encoding: ["Text encoding", ENCODINGS],
  };
  const [label, choices = []] = listed[name] ?? [];
  const value = String(options[name] ?? "");
  return label === undefined ? undefined : (
    <SelectField
      label={label}
      name={name}
      value={value}
      choices={[["", "automatic"], ...asChoices([...choices, value])]}
      onChoose={(chosen) => set({ [name]: chosen || undefined })}
    />
  );
}

/** The fields that apply to this file, and a way to give any other column a role. */
export function SettingsPanel(controls: Controls): JSX.Element {
  const { options, view, set } = controls;
  const { columns = {}, headers = [], worksheets = [] } = view.contents ?? {};
  const kind = options.matroid ?? view.reading?.kind ?? "";
  const [added, add] = useState<readonly string[]>([]);
  const hasWeights = columns.area ?? columns.estimate;
  const usual = [
    "id",
    "cost",
    ...(hasWeights ? [] : ["low", "high"]),
    ...(RULE_COLUMNS[kind] ?? []),
    ...added,
  ];
  const applies = (role: Role): boolean =>
    usual.includes(role) || (columns[role] ?? options.columns?.[role]) !== undefined;
  const roles = Object.keys(COLUMNS) as Role[];
  const choose = (role: Role, header: string): void => {
    const others = Object.entries(options.columns ?? {}).filter(([other]) => other !== role);
    set({
      columns: Object.fromEntries(header ? [...others, [role, header === NONE ? "" : header]] : others),
    });
  };
  const field = (name: keyof Settings, isFitting: unknown): JSX.Element | undefined =>
    isFitting || options[name] !== undefined || controls.applied?.asks === name
      ? fieldFor(name, controls)
      : undefined;
  return (
    <div class="fields">
      {field("worksheet", worksheets.length > 1)}
      {roles.filter(applies).map((role) => {
        const [chosen, found] = [options.columns?.[role], columns[role]];
        return (
          <SelectField
            key={role}
            label={COLUMNS[role] ?? role}
            value={chosen === "" ? NONE : (chosen ?? "")}
            choices={[
              ["", found && chosen === undefined ? `${found} (found)` : "–"],
              ...asChoices([...headers, chosen]),
              [NONE, "none"],
            ]}
            onChoose={(header) => choose(role, header)}
          />
        );
      })}
      <SelectField
        label="Another column"
        name="columns"
        value=""
        choices={[
          ["", "–"],
          ...roles.flatMap((role) => (applies(role) ? [] : [[role, COLUMNS[role] ?? role] as const])),
        ]}
        onChoose={(role) => add([...added, role])}
      />
      {field("margin", columns.estimate && !columns.margin && !columns.sd)}
      {kind && kind !== "uniform" && field("choose", true)}
      {field("precision", kind === "linear")}
      {(["require", "forbid"] as const).map((rule) => {
        const [[header, text] = ["", ""], ...others] = options[rule] ?? [];
        const label = rule === "require" ? "Required rows" : "Forbidden rows";
        return (
          <div class="pair" key={rule}>
            <SelectField
              label={`${label}: column`}
              value={header}
              choices={[["", "none"], ...asChoices(headers)]}
              onChoose={(chosen) => set({ [rule]: chosen ? [[chosen, text], ...others] : others })}
            />
            {header && (
              <TextField
                label={`${label}: text`}
                value={text}
                onCommit={(typed) => set({ [rule]: [[header, typed], ...others] })}
              />
            )}
          </div>
        );
      })}
      {field("decimal", worksheets.length === 0)}
      {field("encoding", worksheets.length === 0)}
      {(kind === "graphic" || options.twoWay) && (
        <Tick
          label="A link and its reverse are one"
          value={options.twoWay}
          onTick={(twoWay) => set({ twoWay })}
        />
      )}
      {worksheets.length > 0 && (
        <Tick label="Leave out hidden rows" value={options.visible} onTick={(visible) => set({ visible })} />
      )}
      {options.acceptOutside !== undefined && (
        <Tick
          label="Accept values that miss"
          value={options.acceptOutside}
          onTick={(acceptOutside) => set({ acceptOutside })}
        />
      )}
    </div>
  );
}
