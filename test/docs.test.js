// A page's `js` blocks run as one module, and each console.log must print the comment beside it. Its
// `console` blocks run in a copy of the examples, where a block marked `csv NAME` is first saved as NAME.
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { root, workspace } from "#support/command";

const inFolder = (folder, file = "") =>
  readdirSync(join(root, folder)).map((name) => join(folder, name, file));
const pages = [
  "README.md",
  "examples/README.md",
  ...inFolder("docs"),
  ...inFolder("packages", "README.md"),
  ...inFolder("apps", "README.md"),
];

const anchorsIn = (path) =>
  readFileSync(path, "utf8")
    .match(/(?<=^#+ ).*/gm)
    .map(
      (heading) =>
        `#${heading
          .toLowerCase()
          .replace(/[^\w -]/g, "")
          .replaceAll(" ", "-")}`,
    );

describe.each(pages.filter((page) => page.endsWith(".md")))("%s", (page) => {
  const text = readFileSync(join(root, page), "utf8");
  const blocks = [...text.matchAll(/^```(\w+) ?(.*)\n([\s\S]*?)^```/gm)].map(([, language, name, body]) => ({
    language,
    name,
    body,
  }));
  const code = blocks
    .flatMap(({ language, name, body }) => (language === "js" && !name ? body : []))
    .join("\n");

  if (code)
    test("its code prints what it says", () => {
      const input = `console.log = (...values) => process.stdout.write(values.map((value) => inspect(value, { depth: 9, compact: Infinity, breakLength: Infinity })).join(" ") + "\\n");
      import { inspect } from "node:util";\n${code}`;
      const printed = execFileSync(process.execPath, ["--input-type=module"], {
        cwd: join(root, "examples"),
        input,
        encoding: "utf8",
      });
      const promised = [...code.matchAll(/console\.log\([\s\S]*?\); \/\/ (.*)/g)].map(
        ([, comment]) => comment,
      );
      expect(printed.trimEnd().split("\n")).toEqual(promised);
    });

  if (blocks.some(({ language }) => language === "console"))
    test("its commands print what it says", async () => {
      const { run, write, read, folder } = workspace();
      symlinkSync(".", join(folder, "examples"));
      for (const { language, name, body } of blocks) {
        if (name) write(name, body);
        if (language !== "console") continue;
        for (const [, command, promised] of body.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
          const words = command.replace(/^(matroidal|npm start -s "--"|cat) /, "");
          const { stdout, stderr } = command.startsWith("cat ")
            ? { stdout: read(words).replace("\uFEFF", ""), stderr: "" }
            : await run(words);
          expect((stdout + stderr).trimEnd()).toBe(promised.trimEnd());
        }
      }
    });

  const listed = blocks.flatMap(({ language, body }) =>
    language === "sh" ? (body.match(/(?<=^matroidal )[^#\n]*/gm) ?? []) : [],
  );
  if (listed.length > 0)
    test("the commands that it lists are answered", async () => {
      const { run, folder } = workspace();
      symlinkSync(".", join(folder, "examples"));
      for (const words of listed) expect((await run(words)).stdout).toMatch(/^Goal: /);
    });

  test("its links lead somewhere", () => {
    const broken = [...text.matchAll(/\]\((?!https:)([^)#\s]*)(#[\w-]*)?\)/g)].filter(([, file, anchor]) => {
      const path = file ? join(root, dirname(page), file) : join(root, page);
      return !existsSync(path) || (anchor && !anchorsIn(path).includes(anchor));
    });
    expect(broken.map(([link]) => link)).toEqual([]);
  });
});
