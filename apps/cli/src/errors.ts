import { FileError, printable } from "@matroidal/io";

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

/** What to tell the user about an error. */
export function messageOf(error: unknown): string {
  return error instanceof FileError ? error.message : `matroidal: ${printable(reasonFor(error))}`;
}
