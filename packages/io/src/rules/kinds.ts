// Each kind of rule, declared once. This is plain data, so that a form can list the kinds without loading
// their oracles; `matroids.ts` has each kind's reader.
import { formatNumber, quoted } from "../notes/text.js";
import type { Role, Settings } from "../settings/settings.js";
import type { MatroidKind, ProblemOptions } from "./options.js";

/** How one kind of rule is found in a table, and what it is called. */
export interface RuleKind {
  /** What is chosen, to follow "choose". A kind that needs code has none, and no form offers it. */
  readonly label?: string;
  /** What one of its rows is called. */
  readonly noun: "link" | "candidate";
  /** The columns that it reads. A table that has them all is of this kind, unless a setting says otherwise. */
  readonly roles: readonly Role[];
  /** The settings that ask for this kind. */
  readonly settings: readonly ("quota" | "limit" | "oracle")[];
  /** What may be chosen together, to follow "choosing". */
  inWords(rule: RuleFacts): string;
}

/** What the words for a rule may draw on. */
export interface RuleFacts extends ProblemOptions {
  /** The header of a column that the rule has read, in quotes. */
  header(role: Role): string | undefined;
  /** Such as "12 places". */
  readonly nodes: string;
  readonly arithmetic?: string;
}

/** Every kind of rule, in the order in which a form lists them. */
export const RULES: Readonly<Record<MatroidKind, RuleKind>> = {
  graphic: {
    label: "a network",
    noun: "link",
    roles: ["source", "target"],
    settings: [],
    inWords: ({ twoWay, optional, nodes }) =>
      `${twoWay ? "two-way " : ""}links ${optional ? `without a ring among ${nodes}` : `that connect ${nodes}`}`,
  },
  uniform: {
    label: "a number of rows",
    noun: "candidate",
    roles: [],
    settings: [],
    inWords: ({ choose, optional }) => `${optional ? "up to" : "any"} ${choose}`,
  },
  partition: {
    label: "some from each group",
    noun: "candidate",
    roles: ["group", "quota"],
    settings: ["quota", "limit"],
    inWords({ header, quota, limit = [], optional }) {
      const limits = limit.map(([name, count]) => `${countInWords(count)} from each ${quoted(name)}`);
      const quotas = `${optional ? "up to " : ""}${quota ?? `the ${header("quota")}`} from each ${header("group")}`;
      return [...(header("group") ? [quotas] : []), ...limits].join(", ");
    },
  },
  transversal: {
    label: "one row for each slot",
    noun: "candidate",
    roles: ["slots"],
    settings: [],
    inWords: ({ header, optional }) =>
      `${optional ? "up to " : ""}one row for each of the ${header("slots")}`,
  },
  linear: {
    label: "independent vectors",
    noun: "candidate",
    roles: ["vector"],
    settings: [],
    inWords: ({ arithmetic }) => `independent vectors, ${arithmetic}`,
  },
  custom: {
    noun: "candidate",
    roles: [],
    settings: ["oracle"],
    inWords: ({ oracleName }) => `by the rule ${oracleName ? `in ${oracleName}` : "of your own"}`,
  },
};

export const KINDS = Object.keys(RULES) as MatroidKind[];

/** The kinds that columns can tell, and so the values of the setting `matroid`. */
export const COLUMN_KINDS = KINDS.filter((kind) => RULES[kind].roles.length > 0) as NonNullable<
  Settings["matroid"]
>[];

/** The least and the most of a limit as it is typed: "2", "2..4", "2.." or "..4". */
export function parseCount(text: string): { least: number; most: number } | undefined {
  const [, least = "", most = ""] = /^\s*(?:(\d*)\s*\.\.)?\s*(\d*)\s*$/.exec(text) ?? [];
  return least || most ? { least: Number(least), most: most ? Number(most) : Infinity } : undefined;
}

function countInWords(text: string): string {
  const { least = 0, most = Infinity } = parseCount(text) ?? {};
  if (least === most) return formatNumber(most);
  if (most === Infinity) return `at least ${formatNumber(least)}`;
  return `${least === 0 ? "at most" : `${formatNumber(least)} to`} ${formatNumber(most)}`;
}
