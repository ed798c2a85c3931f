import { builtInCode, GENERAL, type NumberFormat, parseFormat } from "./number-formats.js";
import { type Attributes, isOn, type Package } from "./package.js";

/** What of a cell's look changes what it says. */
export interface Style {
  readonly format: NumberFormat;
  readonly isStruck: boolean;
}

export const PLAIN: Style = { format: GENERAL, isStruck: false };

/** By the index that cells refer to them with. */
export function readStyles(file: Package, path: string): Style[] {
  const codes = new Map<string | undefined, string | undefined>();
  const struckFonts: boolean[] = [];
  const styles: Attributes[] = [];
  let section = "";
  file.visit(path, {
    open(name, attributes) {
      if (["numFmts", "fonts", "cellXfs"].includes(name)) section = name;
      const place = `${section}/${name}`;
      if (place === "numFmts/numFmt") codes.set(attributes().numFmtId, attributes().formatCode);
      else if (place === "fonts/font") struckFonts.push(false);
      else if (place === "fonts/strike") struckFonts[struckFonts.length - 1] = isOn(attributes().val ?? "1");
      else if (place === "cellXfs/xf") styles.push(attributes());
    },
    close(name) {
      if (name === section) section = "";
    },
  });
  return styles.map(({ numFmtId, fontId = 0 }) => ({
    format: parseFormat(codes.get(numFmtId) ?? builtInCode(Number(numFmtId))),
    isStruck: struckFonts[Number(fontId)] ?? false,
  }));
}
