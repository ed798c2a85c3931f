import { strToU8, zipSync } from "fflate";

/** A minimal .xlsx file. A cell is text, a number, or `{ xml }` for what follows its address. */
export function workbook(
  sheets,
  { settings = "", merges = "", rewrite = (xml) => strToU8(xml), parts = {} } = {},
) {
  const cell = (value, address) => {
    if (typeof value === "number") return `<c r="${address}"><v>${value}</v></c>`;
    return `<c r="${address}" ${value.xml ?? `t="inlineStr"><is><t>${value}</t></is>`}</c>`;
  };
  const row = (cells, i) =>
    `<row r="${i + 1}">${cells.map((value, j) => cell(value, `${"ABCDEFGHIJKL"[j]}${i + 1}`)).join("")}</row>`;
  const names = Object.keys(sheets);
  const type = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  const link = (id, kind, target) => `<Relationship Id="${id}" Type="${type}/${kind}" Target="${target}"/>`;
  const files = {
    ...parts,
    "xl/workbook.xml": `<workbook xmlns:r="${type}"><sheets>${names.map((name, i) => `<sheet name="${name}" sheetId="${i + 1}" r:id="s${i}"/>`).join("")}</sheets>${settings}</workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${names.map((_, i) => link(`s${i}`, "worksheet", `worksheets/s${i}.xml`)).join("")}${link("st", "styles", "styles.xml")}</Relationships>`,
    "xl/styles.xml":
      '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[h]:mm"/><numFmt numFmtId="165" formatCode="[$-411]ggge"/><numFmt numFmtId="166" formatCode="0.0 &quot;days&quot;"/></numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="16"/><xf numFmtId="164"/><xf numFmtId="165"/><xf numFmtId="166"/><xf numFmtId="9"/><xf numFmtId="57"/></cellXfs></styleSheet>',
  };
  for (const [i, name] of names.entries()) {
    files[`xl/worksheets/s${i}.xml`] =
      `<worksheet><sheetData>${sheets[name].map(row).join("")}</sheetData>${merges}</worksheet>`;
  }
  return Buffer.from(
    zipSync(Object.fromEntries(Object.entries(files).map(([name, xml]) => [name, rewrite(xml)]))),
  );
}
