// Control characters, line separators, and the marks that reorder text.
const UNPRINTABLE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;
const LONGEST_QUOTE = 60;

/** `text` with everything that could steer a terminal written as a `\uXXXX` escape. */
export function printable(text: string): string {
  return text.replace(
    UNPRINTABLE,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** A user's text in quotes, for a message. */
export function quoted(text: string): string {
  return `"${printable(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text)}"`;
}

/** A few of a user's texts in quotes, for a message. */
export function listed(texts: readonly string[], most = 12): string {
  return texts.slice(0, most).map(quoted).join(", ") + (texts.length > most ? ", …" : "");
}

/** A header that is wrapped in its cell. */
export function oneLine(text: string): string {
  return text.trim().replace(/[ \t]*[\r\n]\s*/g, " ");
}

/** Text without the differences that people do not mean: case and spacing. */
export function loosely(text: string): string {
  return text.normalize().toLowerCase().replace(/\s+/g, " ").trim();
}

export function pastLimit(limit: number, what: string): string {
  return `has more than the limit of ${formatNumber(limit)} ${what}`;
}

/** A count or a total for people to read: `1,234.5`, to 12 digits, and `inf` as areas write it. */
export function formatNumber(value: number): string {
  const rounded = Number.isInteger(value) ? value : Number(value.toPrecision(12));
  return String(rounded)
    .replace("Infinity", "inf")
    .replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ","));
}

/** A finite number's significant digits, after its minus if it has one, and the power of ten of the last. */
export function significantDigits(value: number): { digits: string; lastPlace: number } {
  const [mantissa, exponent] = value.toExponential().split("e");
  const [whole, fraction = ""] = mantissa.split(".");
  return { digits: whole + fraction, lastPlace: Number(exponent) - fraction.length };
}

/** A share for people to read: `80%`. */
export const percent = (share: number): string => `${formatNumber(100 * share)}%`;
