import { FileError, flagsOf, printable, shellWord } from "@matroidal/io";
import { launcher, type Terminal } from "./terminal.js";

const REASONS: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  EISDIR: "it is a folder",
  ENOTDIR: "part of its path is not a folder",
  EACCES: "permission is denied",
  EBUSY: "another program has it open",
  ENOSPC: "the disk is full",
};

/** Why something failed, in one line without a stack trace. */
export function reasonFor(error: unknown): string {
  const { code = "", message = String(error) } = (error ?? {}) as Partial<NodeJS.ErrnoException>;
  return Object.hasOwn(REASONS, code) ? REASONS[code] : String(message);
}

/** What to tell the user about an error in a call with these `args`. */
export function messageOf(error: unknown, args: readonly string[], terminal: Terminal): string {
  if (!(error instanceof FileError)) return `matroidal: ${printable(reasonFor(error))}`;
  const [{ code, text, remedies = [] }] = error.faults;
  const offers = remedies.flatMap(({ action, settings, asks }) => {
    if (!settings || asks) return [];
    const line = [launcher(terminal), ...args.map(shellWord), ...flagsOf(settings)].join(" ");
    return `To ${printable(action)}, run:\n  ${printable(line)}`;
  });
  return code === "ambiguous-roles" && offers.length > 0 ? `${text}. ${offers.join("\n")}` : error.message;
}
