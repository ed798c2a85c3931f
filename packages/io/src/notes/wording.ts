// A finding has two wordings: plain for a page, and with flags for the command.
import { SETTINGS } from "../settings/declarations.js";
import { flag, flagsOf } from "../settings/flags.js";
import type { Details, Offer, Say, Words } from "./findings.js";

const plainly: Say = (key, value = "") =>
  `${key === "measured" ? "the measurements" : (SETTINGS[key].noun ?? `the ${key}`)} ${value}`.trim();

/** `words` without any flag, and as the command has them: "…; if names look wrong, give --encoding". */
export function worded(words: Words, { remedies = [], advice }: Details): { text: string; message: string } {
  const [text, flagged] = typeof words === "string" ? [words, words] : [words(plainly), words(flag)];
  return { text, message: [flagged, advice ?? clausesOf(remedies)].filter(Boolean).join("; ") };
}

function clausesOf(remedies: readonly Offer[]): string {
  const clauses = remedies.map(({ action, when = `to ${action}`, settings = {}, asks }, index) => {
    const cleared = Object.entries(settings).flatMap(([key, value]) =>
      value === undefined ? flag(key) : [],
    );
    const given = [...flagsOf(settings), ...(asks ? [flag(asks, SETTINGS[asks].asked)] : [])].join(" ");
    if (when === remedies[index - 1]?.when) return ` or ${given}`;
    const orders = [cleared.length > 0 && `leave out ${cleared.join(" ")}`, given && `give ${given}`];
    return `; ${when && `${when}, `}${orders.filter(Boolean).join(" and ")}`;
  });
  return clauses.join("").slice(2);
}
