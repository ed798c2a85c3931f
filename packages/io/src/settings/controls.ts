// The kinds of value that a setting can have: how each is asked for, read from text, and written back.
import { MatroidalError } from "@matroidal/core";
import type { ColumnChoices } from "./settings.js";

/** How a setting's value is asked for and typed. */
export interface Control<Value = unknown> {
  /** What a form shows. `pairs` is a list of a header and a text, and `columns` is a header for each role. */
  readonly control: "tick" | "number" | "text" | "choice" | "pairs" | "columns" | "file";
  readonly choices?: readonly string[];
  /** Throws a sentence that says what is expected. A setting that may be repeated adds to its `earlier` value. */
  parse(text: string, earlier?: Value): Value;
  /** What `parse` reads back: a text for each time that the flag is given, and none if it is off. */
  format(value: Value): string[];
}

type Pairs<Value> = readonly (readonly [string, Value])[];

function expected(what: string): never {
  throw new MatroidalError("invalid-argument", `It must be ${what}.`);
}

const asTyped = (value: unknown): string[] => [String(value)];

const tick: Control<boolean> = { control: "tick", parse: () => true, format: (isOn) => (isOn ? [""] : []) };

/** Kept as typed, since an amount can only be read in its table's notation. */
const text: Control<string> = { control: "text", parse: (typed) => typed, format: asTyped };

/** The file's name. Whoever takes the setting fetches the contents. */
const file: Control<string> = { ...text, control: "file" };

const number: Control<number> = {
  control: "number",
  parse(typed) {
    const value = Number(typed.replace(",", "."));
    return /^[\d.,]/.test(typed) && value < Infinity ? value : expected("a number from 0 up, such as 0.0001");
  },
  format: asTyped,
};

function count(least: number): Control<number> {
  return {
    control: "number",
    parse: (typed) =>
      /^\d{1,15}$/.test(typed) && Number(typed) >= least
        ? Number(typed)
        : expected(`a whole number from ${least} up`),
    format: asTyped,
  };
}

/** Typed as 80% or as 0.8. */
function share(isAllowed: (share: number) => boolean, allowed: string): Control<number> {
  return {
    control: "text",
    parse(typed) {
      const [, digits, percent] = /^(\d*[.,]?\d+) ?(%?)$/.exec(typed.trim()) ?? [];
      const value = Number(`${digits?.replace(",", ".")}${percent ? "e-2" : ""}`);
      return isAllowed(value) ? value : expected(allowed);
    },
    format: (value) => [`${Number((100 * value).toPrecision(12))}%`],
  };
}

function choice<const Choice extends string>(...choices: Choice[]): Control<Choice> {
  return {
    control: "choice",
    choices,
    parse: (typed) => choices.find((one) => one === typed) ?? expected(`one of ${choices.join(", ")}`),
    format: asTyped,
  };
}

/** HEADER=VALUE, which may be repeated. */
function pairs<Value>(values: Control<Value>, example: string): Control<Pairs<Value>> {
  return {
    control: "pairs",
    parse(typed, earlier = []) {
      const split = typed.indexOf("=");
      if (split < 1) expected(`like ${example}`);
      return [...earlier, [typed.slice(0, split).trim(), values.parse(typed.slice(split + 1).trim())]];
    },
    format: (list) => list.map(([header, value]) => `${header}=${values.format(value)}`),
  };
}

const roleAndHeader = pairs(text, "low=P10");

const columns: Control<ColumnChoices> = {
  control: "columns",
  parse(typed, earlier = {}) {
    const [[name, header]] = roleAndHeader.parse(typed);
    const role = name.toLowerCase();
    if (Object.hasOwn(earlier, role))
      throw new MatroidalError("invalid-argument", `It names the role ${role} twice.`);
    return { ...earlier, [role]: header };
  },
  format: (choices) => roleAndHeader.format(Object.entries(choices)),
};

/** What a table of settings makes its entries from. */
export const controls = { tick, text, file, number, count, share, choice, pairs, columns };
