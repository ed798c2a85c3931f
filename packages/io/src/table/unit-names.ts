// What may stand around a number, or in a header, to say what it counts.

export const CURRENCY =
  "[A-Z]{0,2}\\p{Sc}|EUR|USD|GBP|CHF|JPY|CAD|AUD|NZD|SEK|NOK|DKK|PLN|CZK|HUF|INR|CNY|BRL|MXN|ZAR|kr\\.?|Fr\\.?|zł";
const IS_CURRENCY = new RegExp(`^(?:${CURRENCY})$`, "u");
const SAME_CURRENCY = new Map(Object.entries({ EUR: "€", USD: "$", US$: "$", GBP: "£", JPY: "¥", INR: "₹" }));

const SCALED_MONEY =
  /^(?:\p{Sc}|EUR|USD|GBP) ?(?:[kKmM]|bn|['’]?000s?|(?:thousand|million)s?)$|^[kKMT](?:\p{Sc}|EUR|USD)$/u;

const SYMBOL =
  /^(?:[pnµμumcdhkMGT]?(?:m|g|t|s|L|l|W|Wh|V|J|Pa|Hz|M|mol|B|bps)[23²³]?|mi|ft|yd|in|lbs?|oz|gal|ha|ac|h|d|min|wk|mo|yr?|mph|kph|pp[mb]|dB|psi|bar|k?cal|pts?|pcs?|°[CF]?|[KC‰])$/u;
/** By symbol. Each may take a plural s. */
const OTHER_NAMES: Readonly<Record<string, string>> = {
  m: "metre meter",
  km: "kilometre kilometer km",
  mi: "mile",
  ft: "foot feet",
  kg: "kilo kilogram kg",
  g: "gram",
  t: "tonne",
  L: "l litre liter",
  s: "sec second",
  min: "minute min",
  h: "hr hour",
  days: "d day",
  weeks: "wk week",
  months: "mo month",
  years: "y yr year",
};
const SAME_MEASURE = new Map(
  Object.entries(OTHER_NAMES).flatMap(([symbol, names]) =>
    names
      .split(" ")
      .flatMap((name) => (name.length > 1 ? [name, `${name}s`] : name))
      .map((name) => [name, symbol]),
  ),
);
// After a number, these change what it means.
const NO_MEASURE =
  /^(?:max(?:imum)?|minimum|approx|about|circa|est|plus|minus|more|less|and|bis|inf|dozen|hundred|down|over|under|mil|grand)$/;

const POWERS: readonly (readonly [RegExp, number])[] = [
  [/^(?: ?k|K| ?thousand| ?Tsd\.?)$/, 3],
  [/^ ?lakhs?$/, 5],
  [/^(?:M| ?mn| ?mln| ?[Mm]illions?| ?Mio\.?)$/, 6],
  [/^ ?crores?$/, 7],
  [/^(?:B| ?[Bb]n| ?[Bb]illions?| ?Mrd\.?)$/, 9],
];
// Without a currency, these are metres, kelvins, moles and bytes.
const POWERS_OF_MONEY = new Map(Object.entries({ K: 3, m: 6, M: 6, MM: 6, b: 9, B: 9 }));

/** What follows a number's digits. */
export interface Suffix {
  /** Of ten, as in 48k. */
  readonly power: number;
  readonly currency?: string;
  /** Such as "km", "%", or the "/h" of a rate. */
  readonly measure?: string;
}

/** A currency by its usual sign. */
export function currencyNamed(text: string): string | undefined {
  return IS_CURRENCY.test(text) ? (SAME_CURRENCY.get(text) ?? text) : undefined;
}

/** Whether a number's currency and multiplier are just those of `scaledMoney`, as those of €30k are of "k€". */
export function isInScale(scaledMoney: string, { currency, power, measure }: Suffix): boolean {
  const [sign = ""] = /\p{Sc}|EUR|USD|GBP/u.exec(scaledMoney) ?? [];
  const scale = scaledMoney.replace(sign, "");
  // The T of German accounts is a thousand, and the one before a dollar may be a trillion.
  const isThousands = /k|000|thousand/i.test(scale) || (scale === "T" && currency === "€");
  const own = isThousands ? 3 : /m/i.test(scale) ? 6 : /bn/.test(scale) ? 9 : undefined;
  return !measure && currency === currencyNamed(sign) && power === own;
}

/** A well-known unit in one spelling. */
function measureNamed(text: string): string | undefined {
  const parts = text.split(/ ?\/ ?| ?per /).map((part, index) => {
    if (part === "" && index === 0) return part;
    return SAME_MEASURE.get(part.length > 1 ? part.toLowerCase() : part) ?? SYMBOL.exec(part)?.[0];
  });
  return text === "" || parts.includes(undefined) ? undefined : parts.join("/");
}

/** `text` starts right after the digits, with its space if it has one. */
export function readSuffix(text: string, isMoney: boolean): Suffix | undefined {
  if (text.trim() === "%") return { power: 0, measure: "%" };
  const word = /^ ?\p{L}+\.?/u.exec(text)?.[0] ?? "";
  const ofMoney = isMoney || /\p{Sc}|EUR|USD|GBP/u.test(text) ? POWERS_OF_MONEY.get(word.trim()) : undefined;
  const power = POWERS.find(([name]) => name.test(word))?.[1] ?? ofMoney ?? 0;
  const scaled = power ? text.slice(word.length) : text;
  const symbol = /^ ?[^ /]+/.exec(scaled)?.[0] ?? "";
  const currency = currencyNamed(symbol.trim());
  const rest = currency ? scaled.slice(symbol.length) : scaled;
  if (rest === "") return { power, currency };
  // Any other word is a unit if it stands apart, as in "3 people", and so is no slip of the finger.
  const isWord = /^(?: \p{Ll}{3,}| ?\/ ?\p{L}+| per \p{L}+| ?\p{Lo}{1,3})(?:\/\p{L}+)?$/u.test(rest);
  const name = rest.trim().replace(/^(?:per |\/ )/, "/");
  const measure =
    measureNamed(name) ??
    (isWord && !NO_MEASURE.test(name) && !/[万萬億亿千百만억천]/.test(name) ? name : undefined);
  return measure === undefined ? undefined : { power, currency, measure };
}

/** A unit as a header or a column of units states it. */
export interface StatedUnit {
  readonly name: string;
  /** Scaled money is such as £k. */
  readonly kind: "currency" | "scaled money" | "measure";
}

export function unitNamed(text: string): StatedUnit | undefined {
  const currency = currencyNamed(text) ?? currencyNamed(text.length === 3 ? text.toUpperCase() : "");
  if (currency) return { name: currency, kind: "currency" };
  if (SCALED_MONEY.test(text)) return { name: text, kind: "scaled money" };
  const isRate = /^(?:\p{Sc}|[A-Z]{3})? ?(?:\/ ?|per )\p{L}+$/u.test(text);
  const measure = measureNamed(text) ?? (isRate ? text.replaceAll(/ ?(?:\/|per ) ?/g, "/") : undefined);
  return measure ? { name: measure, kind: "measure" } : undefined;
}

/** The unit that a header states: `Length (km)`, `low_m`, `Cost €`, `Bid (£k)`. */
export function unitInHeader(header: string): StatedUnit | undefined {
  const [, bracketed, last] =
    /[([](?:in )?([^()[\]]+)[)\]]$|[ _,]([^ _,()[\]]+)$/.exec(header.slice(-100)) ?? [];
  const text = (bracketed ?? last ?? "").trim();
  // "Price (min)" is no time, "Plan B" no size, and "price_lb" no weight.
  const isWord = /^(?:min|lb|ub)$/i.test(text) || (!bracketed && /^(?:[A-Z]|[dstylh]|in|pt)$/.test(text));
  return isWord ? undefined : unitNamed(text);
}
