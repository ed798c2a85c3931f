import { ROLES, ROLES_TABLE, type Role } from "../settings/roles.js";

const ROLE_BY_NAME = new Map(
  ROLES.flatMap((role) => ROLES_TABLE[role].usual?.split(" ").map((name) => [name, role] as const) ?? []),
);
const RARER = new Map(ROLES.map((role) => [role, new RegExp(`^(?:${ROLES_TABLE[role].rarer ?? role})$`)]));

/** A header without case, spacing, punctuation or a unit in brackets: `Lower bound (€)` is `lowerbound`. */
export function plainName(header: string): string {
  return header
    .slice(0, 100)
    .toLowerCase()
    .replace(/[([].*[)\]]\s*$/, "")
    .replace(/[\s_](?:eur|usd|gbp|chf)\s*$|[\s_.:*"'\p{Sc}-]/gu, "");
}

/** The role that a header has by its name alone. */
export function roleOf(header: string): Role | undefined {
  const name = plainName(header);
  const bound = ROLE_BY_NAME.get(name.replace(/(?:cost|price|weight|value|estimate|bound|limit)$/, ""));
  return ROLE_BY_NAME.get(name) ?? (bound === "low" || bound === "high" ? bound : undefined);
}

export function hasRarerName(role: Role, header: string): boolean {
  return RARER.get(role)?.test(plainName(header)) ?? false;
}

/** Whether margins are headed as shares. In "95% CI" the percentage is a confidence, and beside "Yield (%)" the unit. */
export function isInPercent(margins: { header: string }, estimates: { header: string }): boolean {
  return /(?<!\d ?)%|percent|\bpct\b/i.test(margins.header) && !/%|percent/i.test(estimates.header);
}

const MEASURING =
  "(?:survey|assay|test|measur|inspect|audit|sampl|lab\\b|prob|quer|check|interview|apprais|experiment|prüf|mess)";
const FEE = new RegExp(
  `\\bfees?\\b|${MEASURING}\\w*[ _]?(?:cost|price|kosten|gebühr)|(?:cost|price) (?:of|to|per|for) (?:an? |the )?${MEASURING}`,
  "i",
);

/** Whether a header says that it is the price of measuring, in other words than the role's own. */
export function namesFee(header: string): boolean {
  return FEE.test(header.slice(0, 100));
}

export const namesMeasuring = (header: string): boolean =>
  new RegExp(MEASURING, "i").test(header.slice(0, 100));

/** Whether a header such as "Plot ID" or "Bid no." says that its numbers only name the rows. */
export function soundsLikeIds(header: string): boolean {
  return /(?<!\p{L})(?:id|no|nr|ref|code)\.?$|^(?:id|ref)(?!\p{L})/iu.test(header.trim());
}
