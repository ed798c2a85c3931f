// The fields for reading a file, made from io's tables of settings and roles.
import type { Contents } from "@matroidal/io";
import {
  type NamedSettings,
  ROLES_TABLE,
  RULES,
  SETTINGS,
  type Setting,
  type Topic,
} from "@matroidal/io/internal";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { View } from "../engine/engine.js";
import { Action, asChoices, FileButton, SelectField, SettingField, Tick } from "./fields.js";
import type { Controls } from "./remarks.js";

type Role = keyof Contents["columns"];
type Name = keyof NamedSettings;
type Pair = readonly [header: string, value: unknown];

const CODE_PAGES = [1250, 1251, 1252, 1253, 1254, 1255, 1256, 1257, 874].map((page) => `windows-${page}`);
const ENCODINGS = [...CODE_PAGES, "iso-8859-2", "koi8-r", "macintosh", "shift_jis", "gbk", "big5", "euc-kr"];
// No header has a line break at its start.
const NONE = "\nnone";

const GROUPS: Readonly<Record<string, readonly Topic[]>> = {
  "The file": ["table", "file", "values"],
  "The choice": ["choice"],
  "The odds": ["odds"],
};
/** The page has no field for a module, and asks for the others in its own way. */
const ELSEWHERE: readonly Name[] = [
  "oracle",
  "maximize",
  "matroid",
  "quota",
  "coverage",
  "accuracy",
  "columns",
];

/** Whether a setting that is not in use could make a difference to this table. */
function applies(name: Name, { contents, interpretation }: View): boolean {
  const { columns = {}, worksheets = [] } = contents ?? {};
  const { kind, coverage } = interpretation ?? {};
  const conditions: Partial<Record<Name, unknown>> = {
    choose: kind && kind !== "uniform",
    limit: kind === undefined || kind === "uniform" || kind === "partition",
    twoWay: kind === "graphic",
    precision: kind === "linear",
    margin: !(columns.low ?? columns.area ?? columns.margin ?? columns.sd),
    shrink: coverage && columns.estimate,
    worksheet: worksheets.length > 1,
    visible: worksheets.length > 0,
    decimal: worksheets.length === 0,
    encoding: worksheets.length === 0,
    acceptOutside: false,
  };
  return Boolean(name in conditions ? conditions[name] : SETTINGS[name].topic !== "odds" || coverage);
}

export function Field({ name, ...controls }: Controls & { readonly name: Name }): JSX.Element {
  const { job, editor, view } = controls;
  const setting: Setting = SETTINGS[name];
  const value = (job.settings as NamedSettings)[name];
  if (setting.control === "pairs") return <PairsField name={name} {...controls} />;
  if (setting.control === "file")
    return (
      <div class="field wide">
        <span>{job.history?.name ?? setting.label}</span>
        {job.history ? (
          <Action
            label="Remove the past estimates"
            onAct={() =>
              editor.change(job, (now) => ({ ...now, history: undefined }), "The past estimates are removed.")
            }
          />
        ) : (
          <FileButton label="Open past estimates" kind="history" editor={editor} />
        )}
      </div>
    );
  const listed: Partial<Record<Name, readonly string[]>> = {
    worksheet: view.contents?.worksheets,
    encoding: ENCODINGS,
  };
  return (
    <SettingField
      name={name}
      setting={{ ...setting, choices: listed[name] ?? setting.choices }}
      text={value === undefined || value === false ? "" : setting.format(value)[0] || "yes"}
      onCommit={(text) => editor.set(job, { [name]: text ? setting.parse(text) : undefined })}
    />
  );
}

/** A setting that is given column by column. Rows are required or forbidden by ticking a column's texts. */
function PairsField({ name, job, editor, view }: Controls & { readonly name: Name }): JSX.Element {
  const setting: Setting = SETTINGS[name];
  const pairs = ((job.settings as NamedSettings)[name] ?? []) as readonly Pair[];
  const [added, add] = useState<readonly string[]>([]);
  const headers = [...new Set([...added, ...pairs.map(([header]) => header)])];
  const marksRows = name === "require" || name === "forbid";

  function fieldsFor(header: string): JSX.Element {
    const own = pairs.filter((pair) => pair[0] === header);
    const texts = setting.format(own).map((text) => text.slice(header.length + 1));
    const put = (all: readonly string[]): void => {
      // Parsed without the header, which may itself have an equals sign.
      const values = all.filter(Boolean).map((text) => (setting.parse(`_=${text}`) as Pair[])[0][1]);
      editor.set(job, {
        [name]: [...pairs.filter((pair) => !own.includes(pair)), ...values.map((one) => [header, one])],
      });
    };
    const categories = view.categories?.find(([other]) => other === header)?.[1];
    const label = `${setting.label}: ${header}`;
    if (!marksRows || (!categories && texts.length < 2))
      return (
        <SettingField
          key={header}
          setting={{ ...setting, label }}
          text={texts[0] ?? ""}
          onCommit={(text) => put([text])}
        />
      );
    return (
      <fieldset key={header}>
        <legend>{label}</legend>
        {[...new Set([...(categories ?? []), ...texts])].filter(Boolean).map((text) => (
          <Tick
            key={text}
            label={text}
            value={texts.includes(text)}
            onTick={(isOn) => put(isOn ? [...texts, text] : texts.filter((other) => other !== text))}
          />
        ))}
      </fieldset>
    );
  }
  return (
    <>
      <SelectField
        label={setting.label}
        name={name}
        value=""
        choices={[
          ["", "pick a column"],
          ...asChoices(view.contents?.headers.filter((one) => !headers.includes(one)) ?? []),
        ]}
        onChoose={(header) => add([...headers, header])}
      />
      {headers.map(fieldsFor)}
    </>
  );
}

/** The roles that this file has or needs, and a way to give any other column one. */
function ColumnFields({ job, editor, view }: Controls): JSX.Element {
  const { columns = {}, headers = [] } = view.contents ?? {};
  const { columns: chosen = {}, matroid = view.interpretation?.kind ?? "uniform" } = job.settings;
  const [added, add] = useState<readonly string[]>([]);
  const ends = (columns.area ?? columns.estimate) ? [] : ["low", "high"];
  const usual = ["id", "cost", ...ends, ...RULES[matroid].roles.filter((role) => role !== "quota"), ...added];
  const isShown = (role: Role): boolean =>
    usual.includes(role) || (columns[role] ?? chosen[role]) !== undefined;
  const roles = (Object.keys(ROLES_TABLE) as Role[]).filter((role) => !ROLES_TABLE[role].isForOtherFile);
  const choose = (role: Role, header: string): void => {
    const others = Object.entries(chosen).filter(
      ([other, taken]) => other !== role && (!taken || taken !== header),
    );
    editor.set(job, {
      columns: Object.fromEntries(header ? [...others, [role, header === NONE ? "" : header]] : others),
    });
  };
  return (
    <>
      {roles.filter(isShown).map((role) => (
        <SelectField
          key={role}
          label={ROLES_TABLE[role].label}
          value={chosen[role] === "" ? NONE : (chosen[role] ?? "")}
          choices={[
            ["", columns[role] && chosen[role] === undefined ? `${columns[role]} (found)` : "–"],
            ...asChoices([...headers, chosen[role]]),
            [NONE, "none"],
          ]}
          onChoose={(header) => choose(role, header)}
        />
      ))}
      <SelectField
        label={SETTINGS.columns.label}
        name="columns"
        value=""
        choices={[
          ["", "–"],
          ...roles.flatMap((role) => (isShown(role) ? [] : [[role, ROLES_TABLE[role].label] as const])),
        ]}
        onChoose={(role) => add([...added, role])}
      />
    </>
  );
}

/** `asked` are the settings that have a field outside the panel. */
export function SettingsPanel({
  asked,
  ...controls
}: Controls & { readonly asked: readonly Name[] }): JSX.Element {
  const { job, view, applied } = controls;
  const given = { ...job.settings, history: job.history } as Record<Name, unknown>;
  const names = (Object.keys(SETTINGS) as Name[]).filter(
    (name) =>
      ![...ELSEWHERE, ...asked].includes(name) &&
      (applies(name, view) || given[name] !== undefined || applied?.asks === name),
  );
  return (
    <>
      {Object.entries(GROUPS).map(([title, topics]) => {
        const own = names.filter((name) => topics.includes(SETTINGS[name].topic));
        return (
          own.length > 0 && (
            <div class="fields" key={title}>
              <h3>{title}</h3>
              {topics.includes("table") && <ColumnFields {...controls} />}
              {own.map((name) => (
                <Field key={name} name={name} {...controls} />
              ))}
            </div>
          )
        );
      })}
    </>
  );
}
