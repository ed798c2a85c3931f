// Holds today's code to the record of each release, which scripts/record-release.mjs wrote.
import { mkdirSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { root, workspace } from "#support/command";
import { misfits, promisesOf } from "../scripts/promises.mjs";

const releases = readdirSync(join(root, "test/released")).filter((name) => /^[0-9a-f]{7}$/.test(name));
const OPTIONS = { strict: true, module: ts.ModuleKind.NodeNext, lib: ["lib.es2023.d.ts"], types: [] };
const IO_TYPES = join(root, "packages/io/dist/index.d.ts");

const importPath = (path) => JSON.stringify(path.replace(".d.ts", ".js"));

/** A module that compiles only if each export of `then` is still in `now`, and can stand in for it. */
function comparison(then, now) {
  const program = ts.createProgram([then], { ...OPTIONS, lib: undefined, noLib: true });
  const checker = program.getTypeChecker();
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(then)));
  const lines = exported.map((alias) => {
    const { name } = alias;
    const symbol = alias.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias;
    // Callers can only have today's instances of a class, so a function may ask for their new members.
    const takesInstance = symbol.declarations[0].parameters
      ?.flatMap(({ type }) => type.types ?? type)
      .some((type) => checker.getTypeAtLocation(type).symbol?.flags & ts.SymbolFlags.Class);
    if (takesInstance)
      return `({ call: now.${name} }) satisfies { call(...given: Parameters<typeof then.${name}>): ReturnType<typeof then.${name}> };`;
    const isTypeOnly = ts.isTypeOnlyImportOrExportDeclaration(alias.declarations[0]);
    if (symbol.flags & ts.SymbolFlags.Value && !isTypeOnly)
      return `now.${name} satisfies typeof then.${name};`;
    const parameters = symbol.declarations[0].typeParameters?.map(() => "string");
    const type = parameters ? `${name}<${parameters}>` : name;
    return `({} as now.${type}) satisfies then.${type}; ({} as keyof then.${type}) satisfies keyof now.${type};`;
  });
  return [
    `import * as then from ${importPath(then)};`,
    `import * as now from ${importPath(now)};`,
    ...lines,
  ].join("\n");
}

/** Recorded declarations, without what the compiler spells out but no caller can rely on. */
function asPromised(text) {
  return (
    text
      // What was declared as any key of the settings grows with them, also in a caller's own code.
      .replaceAll("keyof Settings", `keyof import(${importPath(IO_TYPES)}).Settings`)
      // The text of a constant, such as a style sheet, may change.
      .replace(/(declare const \w+) = ".*";/g, "$1: string;")
  );
}

/** What the compiler finds broken, between the recorded declarations and the built ones. */
function typeBreaks({ entries, files }) {
  const { folder, write } = workspace();
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(join(folder, dirname(path)), { recursive: true });
    write(path, asPromised(text));
  }
  const checks = Object.entries(entries).map(([specifier, path], index) => {
    const [, name, subpath] = specifier.split("/");
    const { exports } = JSON.parse(readFileSync(join(root, "packages", name, "package.json")));
    const now = join(root, "packages", name, exports[subpath ? `./${subpath}` : "."].types);
    write(`check-${index}.ts`, comparison(join(folder, path), now));
    return join(folder, `check-${index}.ts`);
  });
  const program = ts.createProgram(checks, OPTIONS);
  return checks
    .flatMap((check) => program.getSemanticDiagnostics(program.getSourceFile(check)))
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, " "))
    .map((text) => text.replace(/import\(".*?\}\)\./g, ""));
}

/** So that a rounding error may be corrected. */
const toTwelveDigits = (json) =>
  JSON.parse(JSON.stringify(json), (_, value) =>
    typeof value === "number" ? Number(value.toPrecision(12)) : value,
  );

test("a lost export, a lost option and a widened result would each be noticed", () => {
  const record = JSON.parse(readFileSync(join(root, "test/released/864b8d9/record.json")));
  const edited = (text) =>
    text
      .replace(/(?=export \{ graphic \}|export \{ type EdgeSource)/, "export declare const gone: 1;")
      .replace("readonly trials?: number;", "$& readonly gone?: 1;")
      .replace(' | "depends"', "");
  const files = Object.fromEntries(Object.entries(record.files).map(([path, text]) => [path, edited(text)]));
  const breaks = typeBreaks({ ...record, files }).join("\n");
  for (const pattern of [/Property 'gone' does not exist/, /"gone".* not assignable/, /"depends"/])
    expect(breaks).toMatch(pattern);
});

test("an estimate may change, but not go or become another kind of thing", () => {
  const then = { coverage: 0.8, query: ["a"], worths: { a: 1 }, total: { p10: 1, p90: 2 }, notes: [] };
  const { json, kinds } = promisesOf("solve t.csv", then);
  expect(json).toEqual({ coverage: 0.8 });
  expect(misfits({ query: [], worths: { b: 3 }, total: { p10: 0, p50: 1, p90: 5 } }, kinds)).toEqual([]);
  expect(misfits({ query: [1], worths: { b: "3" }, total: { p10: 0 } }, kinds)).toEqual([
    ".query.0",
    ".worths.b",
    ".total.p90",
  ]);
});

describe.each(releases)("release %s", (commit) => {
  const cwd = join(root, "test/released", commit);
  const record = JSON.parse(readFileSync(join(cwd, "record.json")));

  test("its exports keep their types", () => {
    expect(typeBreaks(record)).toEqual([]);
  });

  test.each(Object.entries(record.flags))("%s keeps its flags", async (command, flags) => {
    const { stdout } = await workspace().run(`${command} --help`);
    expect(stdout.match(/(?<=^ {2})--[\w-]+( <)?/gm)).toEqual(expect.arrayContaining(flags));
  });

  test.each(record.runs)("$words", async ({ words, status, json, kinds = {}, notes = [] }) => {
    const result = await workspace().run(`${words} --json`, { cwd });
    expect(result.status, result.stderr).toBe(status);
    const now = JSON.parse(result.stdout);
    expect(toTwelveDigits(now)).toMatchObject(toTwelveDigits(json));
    expect(misfits(now, kinds)).toEqual([]);
    expect(now.notes.map(({ code }) => code)).toEqual(expect.arrayContaining(notes));
  });
});
