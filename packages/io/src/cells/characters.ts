// Full-width forms, and Arabic and Persian digits and separators.
const OTHER_DIGITS = /[\uff01-\uff5e\uffe0-\uffe6\u0660-\u0669\u06f0-\u06f9\u066b\u066c]/g;
const UNPLAIN = /[^ -~\xa1-\xff€]|^[' ]| $| {2}/;

export function plainDigits(text: string): string {
  return text.replace(OTHER_DIGITS, (character) => {
    if (character >= "\uff01") return character.normalize("NFKC");
    return { "\u066b": ".", "\u066c": " " }[character] ?? String(character.charCodeAt(0) % 16);
  });
}

/** `text` with plain digits, hyphens, spaces and apostrophes, and without a spreadsheet's leading apostrophe. */
export function plainPunctuation(text: string): string {
  if (!UNPLAIN.test(text)) return text;
  return plainDigits(text)
    .replace(/[\u2010-\u2015\u2212]/g, "-")
    .replace(/[\u200b\u200e\u200f]/g, "")
    .replace(/\s+/g, " ")
    .replaceAll("’", "'")
    .replace(/^'/, "")
    .trim();
}
