import { randomUUID } from "node:crypto";
import { constants, createReadStream, fstatSync, readFileSync, type Stats } from "node:fs";
import { access, open, realpath, rename, rm, stat } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { formatNumber, LIMITS } from "@matroidal/io";
import { reasonFor } from "./errors.js";

const FORCE_ADVICE = "choose another name, or give --force to write over it";

/** What messages call a path from the command line. */
export function nameOf(path: string): string {
  return path === "-" ? "standard input" : path;
}

/** The bytes of a file, or of standard input for "-". */
export async function readInput(path: string): Promise<Uint8Array> {
  const tooLarge = new Error(`it has more than the limit of ${formatNumber(LIMITS.fileBytes)} bytes`);
  try {
    const stats = path === "-" ? undefined : await stat(path);
    if (stats && stats.size > LIMITS.fileBytes) throw tooLarge;
    if (stats?.isFile()) return readFileSync(path);
    const chunks: Buffer[] = [];
    let length = 0;
    for await (const chunk of stats ? createReadStream(path) : process.stdin) {
      length += chunk.length;
      if (length > LIMITS.fileBytes) throw tooLarge;
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  } catch (error) {
    throw new Error(`cannot read ${nameOf(path)}: ${reasonFor(error)}`);
  }
}

/** Throws if a file cannot go to `path`, or if that is an input and `force` does not allow it. */
export async function checkOutput(path: string, inputs: readonly string[], force: boolean): Promise<void> {
  if (path === "-" || path === "")
    throw new Error("--out needs a file name; use --json for a result on standard output");
  if (/\.(xlsx?|ods)$/i.test(path))
    throw new Error(`--out writes CSV, so name it ${path.replace(/\w+$/, "csv")}`);
  const existing = await statIfAny(path);
  if (!existing) return;
  if (!existing.isFile()) throw new Error(`cannot write ${path}: it is not a regular file`);
  // Writing by rename would get past a file's own protection, and so would being root.
  const isWritable =
    (existing.mode & 0o222) !== 0 &&
    (await access(path, constants.W_OK).then(
      () => true,
      () => false,
    ));
  if (!isWritable) throw new Error(`cannot write ${path}: it is read-only; choose another name`);
  for (const input of force ? [] : inputs) {
    const stats = input === "-" ? fstatSync(0) : await statIfAny(input);
    if (stats?.dev === existing.dev && stats.ino === existing.ino)
      throw new Error(`${path} is one of the inputs; ${FORCE_ADVICE}`);
  }
}

/** Throws unless `path` is free, or its content `isSpare`. */
export async function checkNothingLost(
  path: string,
  isSpare: (bytes: Uint8Array) => Promise<boolean>,
): Promise<void> {
  if (!(await statIfAny(path)) || (await isSpare(await readInput(path)))) return;
  throw new Error(`${path} already holds values or other data; ${FORCE_ADVICE}`);
}

/** Writes beside `path` and then renames, so that the file is there whole or not at all. */
export async function writeWhole(path: string, text: string): Promise<void> {
  const target = await realpath(path).catch(() => path);
  const temporary = join(dirname(target), `.${basename(target).slice(0, 50)}.${randomUUID()}.tmp`);
  try {
    const existing = await statIfAny(target);
    const file = await open(temporary, "wx", existing?.mode);
    try {
      // The umask has trimmed the mode. Only root may give a file away, and not every disk has modes.
      if (existing) await file.chown(existing.uid, existing.gid).catch(() => {});
      if (existing) await file.chmod(existing.mode).catch(() => {});
      await file.writeFile(text);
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
