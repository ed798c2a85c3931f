import { formatNumber, listed, printable, quoted } from "../notes/text.js";
import type { Provenance, TableProblem } from "../problem/table-problem.js";
import { Fixed } from "../rows/fixed.js";
import { parseCount, RULES } from "../rules/kinds.js";

/** How a table was understood, in two lines: the goal and the rule, and what came from which column. */
export function readingInWords(problem: TableProblem): string[] {
  const { reading } = problem;
  const goal = `Goal: the ${problem.maximize ? "greatest" : "least"} total weight`;
  return (
    reading ? [`${goal}, choosing ${ruleOf(problem, reading)}.`, sourcesOf(problem, reading)] : [`${goal}.`]
  ).map(printable);
}

/** What may be chosen together, to follow "choosing". */
export function ruleInWords(problem: TableProblem): string {
  return problem.reading ? printable(ruleOf(problem, problem.reading, "places")) : "by its rule";
}

function ruleOf(
  { kind, headers, network }: TableProblem,
  { options, roles, ruleRoles, fixed, arithmetic }: Provenance,
  nodes = "nodes",
): string {
  const { choose, optional } = options;
  const rule = RULES[kind].inWords({
    ...options,
    header: (role) => (ruleRoles.includes(role) ? quoted(headers[roles.indexOf(role)] ?? role) : undefined),
    nodes: `${formatNumber(network?.nodeCount ?? 0)} ${nodes}`,
    arithmetic,
  });
  const counts = (["required", "forbidden"] as const).flatMap((word) => {
    const count = fixed.includes(Fixed[word]) ? fixed.filter((value) => value === Fixed[word]).length : 0;
    return count > 0 ? `${formatNumber(count)} ${word}` : [];
  });
  const cap = kind !== "uniform" && choose !== undefined ? [`at most ${choose} in all`] : [];
  const hasLeast = options.limit?.some(([, count]) => parseCount(count)?.least);
  const helps = optional ? [`each only if it helps${hasLeast ? " or a limit needs it" : ""}`] : [];
  return [rule, ...cap, ...helps, ...(counts.length > 0 ? [`with ${counts.join(" and ")}`] : [])].join(", ");
}

function sourcesOf({ coverage }: TableProblem, { sources, options, roles }: Provenance): string {
  const { weights, origin, likely, sd, cost, id, unused } = sources;
  const [first, ...rest] = weights.map(quoted);
  const joined =
    roles.includes("estimate") && !roles.includes("low")
      ? [first, rest[0] ?? options.margin].join(" ± ")
      : [first, ...rest].join(" to ").replace(/( to .*) to /, "$1 or ");
  const holding = sd
    ? "as a standard deviation"
    : `holding ${formatNumber(100 * (coverage ?? 1))}% of the time`;
  const odds = coverage === undefined ? [] : [...(likely ? [`likely ${quoted(likely)}`] : []), holding];
  return [
    `Weights: ${[origin ? `${joined} from ${quoted(origin)}` : joined, ...odds].join(", ")}.`,
    `Cost of measuring: ${cost === undefined ? "1 each" : quoted(cost)}.`,
    `Ids: ${id === undefined ? "row numbers" : quoted(id)}.`,
    ...(unused.length > 0 ? [`Unused: ${listed(unused, 8)}.`] : []),
  ].join(" ");
}
