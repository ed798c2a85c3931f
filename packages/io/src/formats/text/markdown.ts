// Markdown around a table or within it. What is left is text with `|` between its cells, and line numbers stay.

const RULE_BELOW_HEADER = /^ *\|? *:?-+:? *(?:\| *:?-+:? *)+\|? *$/m;
const STRESSED_NUMBER = /(\*\*?|__?|`)([-+−±]?\p{Sc}?[\d.][^|*_`\n]*)\1/gu;
const CELL_WITH_BAR = /(?<=^|[^\\]\|)(?:[^|\\\n]|\\[^|\n])*\\\|(?:[^|\\\n]|\\.)*/gm;
const PREVIEW_LENGTH = 100_000;

export function withoutMarkdown(given: string): string {
  const text = /^\s*```/.test(given) ? given.replace(/^ *```.*$/gm, "") : given;
  if (!RULE_BELOW_HEADER.test(text.slice(0, PREVIEW_LENGTH))) return text;
  // The best score is often in bold. A name keeps its marks, as it may be an id.
  const plain = text.replace(/[^|\n]+/g, (cell) => {
    const number = cell.replace(STRESSED_NUMBER, "$2");
    return /\p{L}{3}|^\s*\d+\p{L}|_/u.test(number) ? cell : number;
  });
  if (!plain.includes("\\|")) return plain;
  return plain.replace(
    CELL_WITH_BAR,
    (cell) => `"${cell.trim().replaceAll("\\|", "|").replaceAll('"', '""')}"`,
  );
}
