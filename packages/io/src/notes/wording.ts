// A finding has two wordings: plain for a page, and with flags for the command.
import { MatroidalError } from "@matroidal/core";
import { SETTINGS } from "../settings/declarations.js";
import { flag, flagsOf } from "../settings/flags.js";
import type { Details, Finding, Note, PhrasedRemedy, Say, Words } from "./findings.js";
import { printable } from "./text.js";

const plainly: Say = (key, value = "") =>
  `${key === "measured" ? "the measurements" : (SETTINGS[key].noun ?? `the ${key}`)} ${value}`.trim();

/** `words` without any flag, and as the command has them: "…; if names look wrong, give --encoding". */
export function worded(words: Words, { remedies = [], advice }: Details): { text: string; message: string } {
  const [text, flagged] = typeof words === "string" ? [words, words] : [words(plainly), words(flag)];
  return { text, message: [flagged, advice ?? clausesOf(remedies)].filter(Boolean).join("; ") };
}

/** A note that is about an answer rather than a file. It is a doubt unless `isDoubt` says otherwise. */
export function noteOf(
  code: string,
  text: string,
  details: { readonly remedies?: readonly PhrasedRemedy[]; readonly isDoubt?: boolean } = {},
): Note {
  const { remedies = [], isDoubt = true } = details;
  const message = printable(worded(text, { remedies }).message);
  return { code, text: printable(text), remedies, message, isDoubt };
}

/** A question that cannot be answered as it stands. Like a `FileError`, it has its `faults` as data. */
export function refusal(...what: Parameters<typeof noteOf>): Error & { readonly faults: readonly Finding[] } {
  const fault = noteOf(...what);
  return Object.assign(new MatroidalError("invalid-argument", fault.message), { faults: [fault] });
}

function clausesOf(remedies: readonly PhrasedRemedy[]): string {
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
