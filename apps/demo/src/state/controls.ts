// The words on the page's controls, which also stand for the command's flags in messages.

export const COLUMN_LABELS = {
  id: "Name of the row",
  low: "Lowest weight",
  high: "Highest weight",
  area: "Range in one cell",
  estimate: "Single estimate",
  margin: "Its margin",
  cost: "Cost of measuring",
  source: "Link from",
  target: "Link to",
  group: "Group",
  quota: "Quota of the group",
  slots: "Slots",
  vector: "Vector",
} as const;

export const LABELS = {
  maximize: "Goal",
  matroid: "Choose",
  choose: "How many in all",
  quota: "How many from each group",
  "two-way": "A link and its reverse are one",
  margin: "Margin for all rows",
  precision: "Error of the vectors",
  decimal: "Decimal mark",
  encoding: "Text encoding",
  worksheet: "Worksheet",
  require: "Required",
  forbid: "Forbidden",
} as const;

export const RULES = {
  graphic: "links that connect a network",
  uniform: "any rows",
  partition: "some from each group",
  transversal: "one row for each slot",
  linear: "independent vectors",
} as const;

const WORD = String.raw`(?:"[^"]*"|'[^']*'|[^\s,;]*[^\s,;.:])`;
const unquoted = (word: string): string => word.replace(/^(["'])(.*)\1$/, "$2");

function columnControl(choice: string): string {
  const [role, header] = unquoted(choice).split(/=(.*)/);
  if (!Object.hasOwn(COLUMN_LABELS, role))
    return role === "value" ? "a column headed “value”" : "the choices under “Columns”";
  const label = `“${COLUMN_LABELS[role as keyof typeof COLUMN_LABELS]}”`;
  return header === undefined || header === "HEADER" ? label : `${label} to “${header || "none"}”`;
}

/** A message of the libraries, naming this page's controls in place of the command's flags. */
export function inPageWords(message: string): string {
  return message
    .replace(/run: matroidal .*/g, "open its table first, and then the sheet")
    .replace(
      /give the whole table instead, with --measured .*/g,
      "open the whole table first, and then this file",
    )
    .replace(/which goes after --measured/g, "so open its table first")
    .replace(/if this file is also given with --measured/g, "in a sheet with the columns “id” and “value”")
    .replace(
      /correct the value, or if it is right, give --accept-outside/g,
      "correct the value, or accept it if it is right",
    )
    .replace(/was made (.*)\. Its values count/g, "was made with other settings. Its values count")
    .replace(/\bgive (?=--)/g, "set ")
    .replace(/such as (?=--)/g, "such as by setting ")
    .replace(/(?<=[^\s,;:]) (?<!\b(?:set|setting|or|and|with|else|fit|without) )(?=--)/g, ", ")
    .replace(new RegExp(`--column (${WORD})`, "g"), (_, choice) => columnControl(choice))
    .replace(
      /--matroid (\w+)/g,
      (_, kind) => `“${LABELS.matroid}” to “${RULES[kind as keyof typeof RULES] ?? kind}”`,
    )
    .replace(/--(margin|precision|decimal) (\d[\d.e+-]*\d%?|\d%?|point|comma)/g, "--$1 to $2")
    .replace(/--([a-z-]+)(?: K\b)?/g, (flag, name) =>
      Object.hasOwn(LABELS, name) ? `“${LABELS[name as keyof typeof LABELS]}”` : flag,
    );
}
