// What reading has to tell its user, as data. Each app words the remedies its own way.
import { type NamedSettings, SETTINGS } from "../settings/declarations.js";
import type { ColumnChoices, Settings } from "../settings/settings.js";

/** A change of settings that would settle a note or a fault. */
export interface Remedy {
  /** What it does, as an order that fits on a button: "leave them out". */
  readonly action: string;
  /** What to add to the settings. `columns` merge by role, lists grow, and `undefined` clears a setting. */
  readonly settings?: Settings;
  /** A setting whose value only the user knows. */
  readonly asks?: keyof Settings;
}

/** Something that was assumed about a file, or is wrong with it. Its texts are safe to print. */
export interface Finding {
  /** Its kind, such as "total-row". Later releases may add codes. */
  readonly code: string;
  readonly file?: string;
  /** The line of a text file, the row of a workbook, or the number of a record in JSON; from 1. */
  readonly line?: number;
  /** The column's header as the file has it. */
  readonly column?: string;
  /** The file, the place and what was found there, without a word of flags or buttons. */
  readonly text: string;
  readonly remedies: readonly Remedy[];
  /** `text` with the remedies as the command's flags. */
  readonly message: string;
}

/** Something that was assumed. */
export interface Note extends Finding {
  /** Whether the answer could be another if the assumption is wrong. It then belongs next to the answer. */
  readonly isDoubt: boolean;
}

/** What a file has, for a form that asks how to read it. */
export interface Contents {
  /** None unless it is a workbook. */
  readonly worksheets: readonly string[];
  /** The one of them that was read. */
  readonly worksheet?: string;
  readonly headers: readonly string[];
  /** The headers that have a role, by their names, their contents or the options. */
  readonly columns: ColumnChoices;
  /** Whether it is a measurement sheet: one that says so, has values but no weights, or has `id` first and `value` last. */
  readonly isSheet: boolean;
}

/** `settings` with a remedy applied. What the remedy `asks` for is left to the caller. */
export function withRemedy<Options extends Settings>(settings: Options, remedy: Remedy): Options {
  const changes = Object.entries(remedy.settings ?? {}).map(([key, value]) => {
    const [control, earlier] = [SETTINGS[key as keyof Settings]?.control, settings[key as keyof Settings]];
    if (!value || typeof earlier !== "object") return [key, value];
    return [key, control === "pairs" ? [earlier, value].flat() : { ...earlier, ...value }];
  });
  return { ...settings, ...Object.fromEntries(changes) };
}

/** Names a setting: as a flag for the command, and in plain words for others. */
export type Say = (setting: keyof NamedSettings | "measured", value?: string | number) => string;

/** A text, or one that names settings. */
export type Words = string | ((say: Say) => string);

/**
 * A remedy with the words that lead up to its flags in a message, such as "if names look wrong". Neighbouring
 * remedies with the same words are joined by "or".
 */
export interface PhrasedRemedy extends Remedy {
  readonly when?: string;
}

/** What a note or a fault may say beyond its code and its words. */
export interface Details {
  readonly line?: number;
  readonly column?: string;
  readonly remedies?: readonly PhrasedRemedy[];
  /** The command's words for what to do, in place of a clause for each remedy. */
  readonly advice?: string;
}
