import type { Note, Offer } from "../notes/findings.js";
import { printable } from "../notes/text.js";
import { worded } from "../notes/wording.js";

/** A note that is about an answer rather than a file. It is a doubt unless `isDoubt` says otherwise. */
export function noteOf(
  code: string,
  text: string,
  details: { readonly remedies?: readonly Offer[]; readonly isDoubt?: boolean } = {},
): Note {
  const { remedies = [], isDoubt = true } = details;
  const message = printable(worded(text, { remedies }).message);
  return { code, text: printable(text), remedies, message, isDoubt };
}
