// What a release promises of its command's JSON: exact answers as they are, estimates by their kind, and notes
// by their code.

/** @typedef {string | any[] | Record<string, any>} Kind A type's name, or a list or an object of kinds. */

// With odds, all else is an estimate or rests on one.
const FACTS = "matroid elements rank coverage missed spent id area optimal rounds batch".split(" ");
// With bounds, these are a heuristic's wherever a limit or a rough value leaves the choice open.
const HEURISTIC = "query cost regret regretNow basis weight slots unavoidable".split(" ");
const LIMIT = / --(budget|tolerance|rounds|batch|accuracy) /;
const BY_ID = ["chances", "worths", "slots", "counts", "reserves"];

/**
 * @param {string} words The command line.
 * @param {{ notes: { code: string }[], [field: string]: unknown }} result
 */
export function promisesOf(words, { notes, ...result }) {
  /** @param {string} field */
  const isExact = (field) =>
    result.coverage === undefined
      ? !words.startsWith("compare") && !(LIMIT.test(words) && !result.optimal && HEURISTIC.includes(field))
      : FACTS.includes(field);
  const fields = Object.entries(result);
  // Once nothing is left to measure, `next` gives other fields, and when that is rests on an estimate.
  const mayEnd = words.startsWith("next") && result.coverage !== undefined && words.includes("--measured");
  const estimates = fields.filter(
    ([field]) => !isExact(field) && (!mayEnd || ["query", "cost", "lossNow"].includes(field)),
  );
  return {
    json: Object.fromEntries(fields.filter(([field]) => isExact(field))),
    kinds: Object.fromEntries(estimates.map(([field, value]) => [field, kindOf([value], field)])),
    notes: notes.map(({ code }) => code),
  };
}

/**
 * The kind that all `values` share. In an object, the field "*" stands for any id.
 * @param {any[]} values
 * @returns {Kind}
 */
function kindOf(values, name = "") {
  const types = new Set(values.map(typeOf));
  const [type] = types;
  if (types.size !== 1) return "any";
  if (type === "list") return [kindOf(values.flat())];
  if (type !== "object") return type;
  if (BY_ID.includes(name)) return { "*": kindOf(values.flatMap(Object.values)) };
  const fields = Object.keys(values[0]).filter((field) => values.every((value) => field in value));
  return Object.fromEntries(fields.map((field) => [field, kindOf(values.map((value) => value[field]))]));
}

/**
 * The paths within `value` at which it is not of this `kind`.
 * @param {any} value
 * @param {Kind} kind
 * @returns {string[]}
 */
export function misfits(value, kind, path = "") {
  if (typeof kind === "string")
    return kind === typeOf(value) || (kind === "any" && value !== undefined) ? [] : [path];
  if (typeOf(value) !== typeOf(kind)) return [path];
  const each = Array.isArray(kind) ? kind[0] : kind["*"];
  const fields = each ? Object.keys(value).map((key) => [key, each]) : Object.entries(kind);
  return fields.flatMap(([key, inner]) => misfits(value[String(key)], inner, `${path}.${key}`));
}

/** @param {unknown} value */
function typeOf(value) {
  return Array.isArray(value) ? "list" : value === null ? "null" : typeof value;
}
