// An .xlsx file is a zip of XML parts that link to each other.
import { unzipSync } from "fflate";
import { Parser } from "saxen";
import { FileError, type Report } from "../../notes/faults.js";
import { pastLimit, quoted } from "../../notes/text.js";
import { LIMITS } from "../../table/limits.js";
import { decode } from "../decode.js";
import { checksumOf, statedChecksums } from "./zip.js";

export type Attributes = Readonly<Record<string, string | undefined>>;

/** Names come without their prefixes. `text` is what stood since the last tag that opened. */
export interface Visitor {
  open?(name: string, attributes: () => Attributes): void;
  close?(name: string, text: string): void;
}

/** What a part refers to: the last word of the kind, such as "worksheet", and the other part's path. */
export interface Link {
  readonly id: string;
  readonly kind: string;
  readonly path: string;
}

export const isOn = (value: string | undefined): boolean => value === "1" || value === "true";

const localName = (name: string): string => name.slice(name.indexOf(":") + 1);

export class Package {
  private readonly report: Report;
  private readonly parts: ReadonlyMap<string, Uint8Array>;

  constructor(bytes: Uint8Array, report: Report) {
    this.report = report;
    let unpacked = 0;
    const names: string[] = [];
    try {
      const files = unzipSync(bytes, {
        filter({ name, size, originalSize }) {
          names.push(name);
          if (!/\.(xml|rels)$/i.test(name)) return false;
          unpacked += Math.max(size, originalSize);
          return (
            unpacked <= LIMITS.documentBytes ||
            report.refuse("too-large", pastLimit(LIMITS.documentBytes, "bytes once unpacked; save it as CSV"))
          );
        },
      });
      const checksums = statedChecksums(bytes);
      if (checksums.length !== names.length) this.stopAsDamaged("its list of parts is damaged");
      const stated = new Map(names.map((name, index) => [name, checksums[index]]));
      const broken = Object.keys(files).find((name) => checksumOf(files[name]) !== stated.get(name));
      if (broken) this.stopAsDamaged(`the part ${quoted(broken)} is damaged, as its checksum shows`);
      this.parts = new Map(
        Object.entries(files).map(([name, part]) => [resolve("", name.replaceAll("\\", "/")), part]),
      );
    } catch (error) {
      throw error instanceof FileError ? error : this.stopAsDamaged("its zip is damaged or cut short");
    }
  }

  has(path: string): boolean {
    return this.parts.has(path);
  }

  stopAsDamaged(cause: string): never {
    return this.report.refuse(
      "damaged-file",
      `is not a readable .xlsx workbook: ${cause}; fetch it again, or save it again as .xlsx or CSV`,
    );
  }

  /** Streams a part, since a tree of a large worksheet would take many times its size. */
  visit(path: string, { open, close }: Visitor): void {
    const bytes = this.parts.get(path) ?? this.stopAsDamaged(`it lacks the part ${quoted(path)}`);
    // saxen keeps only 16 bits of a numbered character.
    const xml = decode(bytes, this.report).replace(/&#(x[\da-f]{5,6}|\d{5,7});/gi, (entity, digits) => {
      const code = Number(`0${digits}`);
      return code > 0xffff && code <= 0x10ffff ? String.fromCodePoint(code) : entity;
    });
    const parser = new Parser();
    let [text, depth] = ["", 0];
    // Of alternate content, a choice is for programs that know some extension. All others take the fallback.
    let choices = 0;
    parser.on("openTag", (name, attributes, unescaped) => {
      if (++depth > LIMITS.depth)
        this.report.refuse("too-large", pastLimit(LIMITS.depth, "levels of nesting"));
      text = "";
      if (localName(name) === "Choice") choices++;
      if (choices > 0) return;
      open?.(localName(name), () => {
        const plain: Record<string, string> = {};
        const given = attributes();
        for (const key in given) if (!key.startsWith("xmlns")) plain[localName(key)] = unescaped(given[key]);
        return plain;
      });
    });
    parser.on("text", (piece, unescaped) => {
      text += unescaped(piece);
    });
    parser.on("cdata", (piece) => {
      text += piece;
    });
    parser.on("closeTag", (name) => {
      depth--;
      if (choices === 0) close?.(localName(name), text);
      else if (localName(name) === "Choice") choices--;
    });
    parser.on("error", () => this.stopAsDamaged(`the part ${quoted(path)} is not valid XML`));
    parser.parse(xml);
  }

  /** The attributes of every element with this name. */
  list(path: string, wanted: string): Attributes[] {
    const found: Attributes[] = [];
    this.visit(path, { open: (name, attributes) => name === wanted && found.push(attributes()) });
    return found;
  }

  /** The links of a part, or of the package itself for "". */
  linksOf(path: string): Link[] {
    const folder = path.slice(0, path.lastIndexOf("/") + 1);
    const links = `${folder}_rels/${path.slice(folder.length)}.rels`;
    return (this.has(links) ? this.list(links, "Relationship") : []).map(
      ({ Id = "", Type = "", Target = "" }) => ({
        id: Id,
        kind: Type.slice(Type.lastIndexOf("/") + 1),
        path: resolve(folder, Target),
      }),
    );
  }
}

/** Paths in a package ignore case. */
function resolve(folder: string, target: string): string {
  const steps: string[] = [];
  for (const step of (target.startsWith("/") ? target : folder + target).toLowerCase().split("/")) {
    if (step === "..") steps.pop();
    else if (step !== "." && step !== "") steps.push(step);
  }
  return steps.join("/");
}
