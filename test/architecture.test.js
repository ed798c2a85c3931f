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

/** For each source file of a folder, the files beside it that it imports. */
function importGraph(folder) {
  const source = join(root, folder, "src");
  const files = readdirSync(source, { recursive: true }).filter((name) => /\.tsx?$/.test(name));
  const stem = (path) => path.replace(/\.[jt]sx?$/, "");
  const importsIn = (name) =>
    ts
      .preProcessFile(readFileSync(join(source, name), "utf8"), true, true)
      .importedFiles.filter(({ fileName }) => /^\..*\.js$/.test(fileName))
      .map(({ fileName }) => stem(join(dirname(name), fileName)));
  return new Map(files.map((name) => [stem(name), importsIn(name)]));
}

// A folder imports only from itself and those before it.
const LAYERS = {
  "packages/io": [
    "settings",
    "notes",
    "table",
    "formats",
    "cells",
    "roles",
    "rows",
    "rules",
    "problem",
    "sheets",
    "study",
    "words",
    "compat",
  ],
  "packages/odds": ["distributions", "input", "inference", "simulation", "choice", "query", "adaptive"],
  "packages/advice": ["words", "bounds", "odds", "pictures", "report", "advisor"],
  "packages/solver": ["problem", "decide", "plan", "budget", "adaptive", "inquiry"],
};

// What a package may import of ours, besides core.
const BELOW = {
  odds: ["solver"],
  io: ["solver", "graphic", "laminar", "linear", "minors", "partition", "transversal", "uniform"],
  advice: ["solver", "odds", "io"],
};

test.each(Object.entries(LAYERS))("the folders of %s import one way", (folder, layers) => {
  const graph = importGraph(folder);
  for (const entry of ["index", "internal"]) graph.delete(entry);
  const layerOf = (file) => layers.indexOf(file.split(sep)[0]);
  expect([...graph.keys()].filter((file) => layerOf(file) < 0)).toEqual([]);
  const upwards = [...graph].flatMap(([file, imports]) =>
    imports.filter((other) => layerOf(other) > layerOf(file)).map((other) => `${file} imports ${other}`),
  );
  expect(upwards).toEqual([]);
});

describe.each(
  ["packages", "apps"].flatMap((top) => readdirSync(join(root, top)).map((name) => `${top}/${name}`)),
)("the source of %s", (folder) => {
  test("has no circle of imports, not even of types", () => {
    const graph = importGraph(folder);
    const isLeaf = (file) => graph.get(file).every((other) => !graph.has(other));
    for (let before = Infinity; graph.size < before; ) {
      before = graph.size;
      for (const file of graph.keys()) if (isLeaf(file)) graph.delete(file);
    }
    expect([...graph.keys()]).toEqual([]);
  });

  test("has at most 16 files in a folder", () => {
    const folders = [...importGraph(folder).keys()].map(dirname);
    const isCrowded = (name) => folders.filter((other) => other === name).length > 16;
    expect([...new Set(folders)].filter(isCrowded)).toEqual([]);
  });
});

test("the solver imports core and nothing else", () => {
  expect(importsOf("packages/solver")).toEqual(["@matroidal/core"]);
});

describe.each(readdirSync(join(root, "packages")))("%s", (name) => {
  const folder = `packages/${name}`;

  test("imports exactly what it depends on, and so nothing of Node's", () => {
    expect(importsOf(folder)).toEqual(Object.keys(manifestOf(folder).dependencies ?? {}).sort());
  });

  test("needs only packages of the floors below it", () => {
    const ours = importsOf(folder).flatMap((other) => /^@matroidal\/(.*)/.exec(other)?.[1] ?? []);
    expect(ours.filter((other) => other !== "core" && !BELOW[name]?.includes(other))).toEqual([]);
  });

  test("has a doc comment on every export", () => {
    const entries = Object.values(manifestOf(folder).exports).flatMap(({ types }) =>
      types ? join(root, folder, types) : [],
    );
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

  test("exports its package.json, for tools that read its version", () => {
    expect(manifestOf(folder).exports["./package.json"]).toBe("./package.json");
  });

  test("has its README and the licence", () => {
    expect(existsSync(join(root, folder, "README.md"))).toBe(true);
    expect(readFileSync(join(root, folder, "LICENSE"), "utf8")).toBe(
      readFileSync(join(root, "LICENSE"), "utf8"),
    );
  });
});
