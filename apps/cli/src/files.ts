import { randomUUID } from "node:crypto";
import { constants, createReadStream, readFileSync, type Stats } from "node:fs";
import { access, open, realpath, rename, rm, stat } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import { formatNumber, LIMITS } from "@matroidal/io";
import { reasonFor } from "./errors.js";
import type { Terminal } from "./terminal.js";

const FORCE_ADVICE = "choose another name, or give --force to write over it";

/** What messages call a path from the command line. */
export function nameOf(path: string): string {
  return path === "-" ? "standard input" : path;
}

/** The bytes of a file, or of standard input for "-". */
export async function readInput(terminal: Terminal, path: string): Promise<Uint8Array> {
  const whole = resolve(terminal.cwd, path);
  const tooLarge = new Error(`it has more than the limit of ${formatNumber(LIMITS.fileBytes)} bytes`);
  try {
    const stats = path === "-" ? undefined : await stat(whole);
    if (stats && stats.size > LIMITS.fileBytes) throw tooLarge;
    if (stats?.isFile()) return readFileSync(whole);
    const chunks: Buffer[] = [];
    let length = 0;
    for await (const chunk of stats ? createReadStream(whole) : terminal.stdin()) {
      length += chunk.length;
      if (length > LIMITS.fileBytes) throw tooLarge;
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  } catch (error) {
    throw new Error(`cannot read ${nameOf(path)}: ${reasonFor(error)}`);
  }
}

/** What is written under this name. */
export function formatOf(path: string): "csv" | "xlsx" | "html" {
  return /\.xlsx$/i.test(path) ? "xlsx" : /\.html?$/i.test(path) ? "html" : "csv";
}

/** Throws if a file cannot go to `path`, or if that is one of the `inputs`. */
export async function checkOutput(
  terminal: Terminal,
  path: string,
  canReport: boolean,
  inputs: readonly string[],
): Promise<void> {
  if (path === "-" || path === "")
    throw new Error("--out needs a file name; use --json for a result on standard output");
  const named = (extension: string): string => path.replace(/\w+$/, extension);
  if (/\.(xls[mb]?|ods|pdf|docx?)$/i.test(path) || (formatOf(path) === "html" && !canReport)) {
    const report = canReport ? `, or ${named("html")} for a report to print` : "; only solve writes a report";
    throw new Error(`--out cannot write ${path}, so name it ${named("xlsx")} or ${named("csv")}${report}`);
  }
  const whole = resolve(terminal.cwd, path);
  const existing = await statIfAny(whole);
  if (!existing) return;
  if (!existing.isFile()) throw new Error(`cannot write ${path}: it is not a regular file`);
  // A rename would replace a read-only file, and `access` lets root write any, so the mode is checked too.
  const isWritable =
    (existing.mode & 0o222) !== 0 &&
    (await access(whole, constants.W_OK).then(
      () => true,
      () => false,
    ));
  if (!isWritable) throw new Error(`cannot write ${path}: it is read-only; choose another name`);
  for (const input of inputs) {
    const stats = input === "-" ? terminal.stdinStats?.() : await statIfAny(resolve(terminal.cwd, input));
    if (stats?.dev === existing.dev && stats.ino === existing.ino)
      throw new Error(`${path} is one of the inputs; ${FORCE_ADVICE}`);
  }
}

/** Throws unless `path` is free, or its content `isSpare`. */
export async function checkNothingLost(
  terminal: Terminal,
  path: string,
  isSpare: (bytes: Uint8Array) => Promise<boolean>,
): Promise<void> {
  if (!(await statIfAny(resolve(terminal.cwd, path))) || (await isSpare(await readInput(terminal, path))))
    return;
  throw new Error(`${path} already holds values, comments or other data that would be lost; ${FORCE_ADVICE}`);
}

/** Writes beside `path` and then renames, so that the file is there whole or not at all. */
export async function writeWhole({ cwd }: Terminal, path: string, content: Uint8Array): Promise<void> {
  const target = await realpath(resolve(cwd, path)).catch(() => resolve(cwd, path));
  const temporary = join(dirname(target), `.${basename(target).slice(0, 50)}.${randomUUID()}.tmp`);
  try {
    const existing = await statIfAny(target);
    const file = await open(temporary, "wx", existing?.mode);
    try {
      // Restore the old owner, and the mode bits that the umask removed. Not every user or disk allows that.
      if (existing) await file.chown(existing.uid, existing.gid).catch(() => {});
      if (existing) await file.chmod(existing.mode).catch(() => {});
      await file.writeFile(content);
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(temporary, target);
  } catch (error) {
    await rm(temporary, { force: true }).catch(() => {});
    throw new Error(`cannot write ${path}: ${reasonFor(error)}`);
  }
}

function statIfAny(path: string): Promise<Stats | undefined> {
  return stat(path).catch(() => undefined);
}
