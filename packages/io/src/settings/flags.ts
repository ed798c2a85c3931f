// Settings as the command's flags. The libraries need them too, as messages and sheets have them.
import { type NamedSettings, SETTINGS, type Setting } from "./declarations.js";
import type { Settings } from "./settings.js";
import { shellWord } from "./shell.js";

/** Such as "--choose". */
export function flagName({ flag }: Setting): string {
  return flag.split(" ")[0];
}

/** A setting's flag for a message, with its value as it stands. */
export function flag(key: string, value?: string | number): string {
  const name = Object.hasOwn(SETTINGS, key) ? flagName(SETTINGS[key as keyof NamedSettings]) : `--${key}`;
  return value === undefined ? name : `${name} ${value}`;
}

/** The flags that give these `values` of the `declared` settings, each ready for a shell. */
export function flagsIn<Key extends string>(
  declared: Readonly<Record<Key, Setting>>,
  values: Readonly<Partial<Record<NoInfer<Key>, unknown>>>,
): string[] {
  return (Object.keys(declared) as Key[]).flatMap((key) => {
    const [setting, value] = [declared[key], values[key]];
    const texts = value === undefined || value === false ? [] : setting.format(value);
    if (setting.control === "tick") return texts.map(() => flagName(setting));
    // After a space, the command would take such a value for the next flag.
    return texts.map((text) => `${flagName(setting)}${text.startsWith("--") ? "=" : " "}${shellWord(text)}`);
  });
}

/** The command's flags for these options, each with its value, ready for a shell. */
export function flagsOf(
  options: Settings & {
    readonly oracle?: unknown;
    readonly oracleName?: string;
    readonly history?: { readonly name: string };
  },
): string[] {
  const { oracle, oracleName = "MODULE", history } = options;
  return flagsIn(SETTINGS, { ...options, oracle: oracle ? oracleName : undefined, history: history?.name });
}
