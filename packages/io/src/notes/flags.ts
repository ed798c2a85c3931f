// The one place in this package that knows the command's flags: released messages and sheets have them.
import type { Offer } from "./findings.js";
import type { CellMatch, Settings } from "./settings.js";
import { shellWord } from "./shell.js";

/** The flags that change the question, and not just how the file is opened. */
export const RULE_FLAG = /^--(?!decimal|worksheet|encoding|accept-outside|accuracy)/;

const ASKED: Partial<Record<keyof Settings, string>> = {
  columns: "--column ROLE=HEADER",
  choose: "--choose K",
  quota: "--quota K",
};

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

/** `text` followed by its remedies, such as "…; if names look wrong, give --encoding". */
export function withFlags(text: string, remedies: readonly Offer[]): string {
  const clauses = remedies.map(({ action, when = `to ${action}`, settings = {}, asks }) => {
    const flags = [...flagsOf(settings), ...(asks ? [ASKED[asks] ?? `--${asks}`] : [])];
    return `${when}, give ${flags.join(" ")}`;
  });
  return [text, ...clauses].join("; ");
}
