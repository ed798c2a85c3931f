// The one place in this package that knows the command's flags: released messages and sheets have them.
import type { Details, Offer, Words } from "./findings.js";
import type { CellMatch, Settings } from "./settings.js";
import { shellWord } from "./shell.js";

/** The flags that change the question, and not just how the file is opened. */
export const RULE_FLAG = /^--(?!decimal|worksheet|encoding|accept-outside|accuracy)/;

const ASKED: Partial<Record<keyof Settings, string>> = {
  columns: "ROLE=HEADER",
  choose: "K",
  quota: "K",
  margin: "10%, say",
};
const PLAIN_NAMES: Readonly<Record<string, string>> = {
  columns: "the choice of column for",
  decimal: "the decimal",
  matroid: "the kind of rule",
  measured: "the measurements",
  oracle: "a rule of your own",
  require: "the rule for required rows",
  forbid: "the rule for forbidden rows",
  twoWay: "the pairing of links",
};

/** An option as the command's flag, with its value as it stands. */
export function flag(option: string, value?: string | number): string {
  const name = option === "columns" ? "column" : option.replace(/[A-Z]/, "-$&").toLowerCase();
  return value === undefined ? `--${name}` : `--${name} ${value}`;
}

/** The command's flags for these options, each with its value, ready for a shell. */
export function flagsOf(
  options: Settings & { readonly oracle?: unknown; readonly oracleName?: string },
): string[] {
  const { oracle, oracleName = "MODULE", coverage, columns = {}, require = [], forbid = [] } = options;
  const pairs = (flag: string, list: readonly CellMatch[]): [string, string][] =>
    list.map(([name, text]) => [flag, `${name}=${text}`]);
  const values: [flag: string, value: string | number | boolean | undefined][] = [
    ["maximize", options.maximize],
    ["matroid", options.matroid],
    ["quota", options.quota],
    ["choose", options.choose],
    ["oracle", oracle ? oracleName : undefined],
    ["two-way", options.twoWay],
    ...pairs("column", Object.entries(columns)),
    ["margin", options.margin],
    ["coverage", coverage && `${Number((100 * coverage).toPrecision(12))}%`],
    ...pairs("require", require),
    ...pairs("forbid", forbid),
    ["precision", options.precision],
    ["visible", options.visible],
    ["decimal", options.decimal],
    ["worksheet", options.worksheet],
    ["encoding", options.encoding],
    ["accept-outside", options.acceptOutside],
    ["accuracy", options.accuracy],
  ];
  return values.flatMap(([flag, value]) => {
    if (value === undefined || value === false) return [];
    return value === true ? `--${flag}` : `--${flag} ${shellWord(String(value))}`;
  });
}

/** `words` without any flag, and as the command has them: "…; if names look wrong, give --encoding". */
export function worded(words: Words, { remedies = [], advice }: Details): { text: string; message: string } {
  const plain = (setting: string, value: string | number = ""): string =>
    `${PLAIN_NAMES[setting] ?? `the ${setting}`} ${value}`.trim();
  const [text, flagged] = typeof words === "string" ? [words, words] : [words(plain), words(flag)];
  return { text, message: [flagged, advice ?? clausesOf(remedies)].filter(Boolean).join("; ") };
}

function clausesOf(remedies: readonly Offer[]): string {
  const clauses = remedies.map(({ action, when = `to ${action}`, settings = {}, asks }, index) => {
    const cleared = Object.entries(settings).flatMap(([name, value]) =>
      value === undefined ? flag(name) : [],
    );
    const given = [...flagsOf(settings), ...(asks ? [flag(asks, ASKED[asks])] : [])].join(" ");
    if (when === remedies[index - 1]?.when) return ` or ${given}`;
    const orders = [cleared.length > 0 && `leave out ${cleared.join(" ")}`, given && `give ${given}`];
    return `; ${when && `${when}, `}${orders.filter(Boolean).join(" and ")}`;
  });
  return clauses.join("").slice(2);
}
