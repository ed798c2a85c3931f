import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { root } from "#support/command";

const manifestOf = (folder) => JSON.parse(readFileSync(join(root, folder, "package.json"), "utf8"));
const packageOf = (specifier) => specifier.split("/", specifier.startsWith("@") ? 2 : 1).join("/");

/** The packages that a folder's source imports. A relative path out of that source counts as one. */
function importsOf(folder) {
  const source = join(root, folder, "src");
  const files = readdirSync(source, { recursive: true }).filter((name) => name.endsWith(".ts"));
  const found = files.flatMap((name) =>
    ts
      .preProcessFile(readFileSync(join(source, name), "utf8"), true, true)
      .importedFiles.flatMap(({ fileName }) => {
        if (!fileName.startsWith(".")) return packageOf(fileName);
        return resolve(source, dirname(name), fileName).startsWith(source + sep) ? [] : fileName;
      }),
  );
  return [...new Set(found)].sort();
}

test("the solver imports core and nothing else", () => {
  expect(importsOf("packages/solver")).toEqual(["@matroidal/core"]);
});

describe.each(readdirSync(join(root, "packages")))("%s", (name) => {
  const folder = `packages/${name}`;

  test("imports exactly what it depends on, and so nothing of Node's", () => {
    expect(importsOf(folder)).toEqual(Object.keys(manifestOf(folder).dependencies ?? {}).sort());
  });

  if (name !== "io")
    test("needs no package of ours but core", () => {
      expect(
        importsOf(folder).filter((other) => other.startsWith("@matroidal/") && other !== "@matroidal/core"),
      ).toEqual([]);
    });

  test("has a doc comment on every export", () => {
    const entries = Object.values(manifestOf(folder).exports).map(({ types }) => join(root, folder, types));
    const program = ts.createProgram(entries, { module: ts.ModuleKind.NodeNext, noLib: true, types: [] });
    const checker = program.getTypeChecker();
    const exported = entries.flatMap((entry) =>
      checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry))),
    );
    const original = (symbol) =>
      symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    expect(exported.length).toBeGreaterThan(0);
    expect(
      exported
        .filter((symbol) => original(symbol).getDocumentationComment(checker).length === 0)
        .map((symbol) => symbol.name),
    ).toEqual([]);
  });

  test("has its README and the licence", () => {
    expect(existsSync(join(root, folder, "README.md"))).toBe(true);
    expect(readFileSync(join(root, folder, "LICENSE"), "utf8")).toBe(
      readFileSync(join(root, "LICENSE"), "utf8"),
    );
  });
});
