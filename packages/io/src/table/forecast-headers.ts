// Headers that say what kind of estimate they hold: a percentile, an end at some level, a mean, or its deviation.
import { ROLES_TABLE } from "../settings/roles.js";
import { hasRarerName, plainName } from "./headers.js";

/** How often a normal value lies within one standard deviation of its mean. */
export const ONE_SD = 0.6827;
export const USUAL_COVERAGE = 0.8;

// P10, q025, 90th percentile; or nothing but 2.5% or [0.025.
const PERCENTILE =
  /(?<![\p{L}\d])(?:p|q|pct|pctl|percentile|quantile)[ _.-]?(0[012]5|9[79]5|\d\d?(?:[._]\d+)?)(?![\p{L}\d])|(?<![\d.])(\d\d?(?:\.\d+)?) ?(?:(?:st|nd|rd|th)?[ _-]?(?:percentile|pctl?|%ile)|% quantile)|^(?:hdi_)?(\d\d?(?:[.,]\d+)?) ?%$|^\[?(0[.,]\d+)\]?$/iu;
const INTERVAL = "c[il]|pi|cri|hdi|hpdi?|conf(?:idence)?|credible|prediction|interval|[lu]c[il]";
const ERROR = "err(?:or)?|moe";
const LEVEL_WORD = `(?:${INTERVAL}|${ERROR}|uncertainty|margin|lo|low|lower|lwr|hi|high|upper|upr|[lu]b?|bound|limit)`;
const SIDE = `${ROLES_TABLE.low.words}|${ROLES_TABLE.high.words}`;
const NUMBER = "(\\d\\d?(?:\\.\\d+)?)";
// A number beside a side or a word for an interval, in either order: lo-80, 80%_lower, l-95% CI. "Low 90 days" is none.
const LEVEL = new RegExp(
  `(?<![\\d.])${NUMBER} ?%?[ _.-]*${LEVEL_WORD}(?!\\p{L})|(?<!\\p{L})${LEVEL_WORD}[ _.([-]*${NUMBER}(?![\\d\\p{L}]|\\.\\d| \\p{L})|(?<!\\p{L})(?:${SIDE})[ _]${NUMBER} ?%`,
  "iu",
);
const asWords = (words = ""): RegExp => new RegExp(`(?<!\\p{L})(?:${words})(?!\\p{L})`, "iu");
const [SD, CAN_MISS] = [ROLES_TABLE.sd.words, `${INTERVAL}|${ERROR}`].map(asWords);
const MANY_SDS = /(?:^|[±(]) ?(?!1(?![\d.]))\d[\d.]* ?[×x*]? ?[sσ]/i;

/** With a space in `lowerCI`. */
const spaced = (header: string): string =>
  header
    .trim()
    .slice(0, 100)
    .replace(/(?<=\p{Ll}{2})(?=\p{Lu})/gu, " ");

/** The share of true values that a column such as `P10` or `90th percentile` is above. */
export function percentileOf(header: string): number | undefined {
  const [text, ...numbers] = PERCENTILE.exec(header.trim().slice(0, 100)) ?? [];
  const number = numbers
    .find(Boolean)
    ?.replace(/[_,]/, ".")
    .replace(/^\d\d(?=5$)/, "$&.");
  // Q1 is a quarter or a quartile, and q0.1 is a share already.
  if (!text || !number || /^q ?[1-4]$/i.test(text)) return undefined;
  const share =
    /^[q[]|^[\d.,\]]+$/i.test(text) && /^0\./.test(number) ? Number(number) : Number(`${number}e-2`);
  return share > 0 ? share : undefined;
}

/** A percentile that is nothing but its share, such as 0.1. */
export const isBareShare = (header: string): boolean => /^\[?0[.,]\d+\]?$/.test(header.trim());

/** The share that a header states, be it a percentile or the level of an interval. Only its partner tells which. */
export function shareIn(header: string): number | undefined {
  const number = LEVEL.exec(spaced(header))?.slice(1).find(Boolean);
  return percentileOf(header) ?? (number ? Number(/^0\./.test(number) ? number : `${number}e-2`) : undefined);
}

/** What is left of a header without its percentile or its level: "price" of `price_p10`, "ETS-lo-" of `ETS-lo-80`. */
export function withoutShare(header: string): string {
  if (percentileOf(header)) return header.trim().replace(PERCENTILE, " ");
  return shareIn(header) ? spaced(header).replace(LEVEL, (text) => text.replace(/[\d.%]+/g, " ")) : header;
}

const areOpposite = (first = 0, second = 0): boolean =>
  first !== second && Math.abs(first + second - 1) < 1e-9;

/** Whether two percentiles lie on both sides of the median, but one further out than the other. */
export function areUneven(headers: readonly string[]): boolean {
  const [first, second] = headers.map(percentileOf);
  return Boolean(first && second && (first - 0.5) * (second - 0.5) < 0 && !areOpposite(first, second));
}

/** How often ranges hold, by the headers that they come from: `P10` and `P90`, `95% CI`, or a margin of one `sd`. */
export function statedCoverage(headers: readonly string[]): number | undefined {
  const [first = 0, second = 0] = headers.map(shareIn);
  if (areOpposite(first, second) || areUneven(headers)) return Number(Math.abs(second - first).toFixed(9));
  // "Low -50%" beside "High +50%" is no level, so a lone number needs a word such as CI.
  const levels = headers
    .filter(
      (header) =>
        !percentileOf(header) &&
        (first === second || /margin|uncertainty/i.test(header) || saysItCanMiss(header)),
    )
    .flatMap((header) => shareIn(header) ?? []);
  if (levels.length > 0) return levels[0] >= 0.5 && new Set(levels).size === 1 ? levels[0] : undefined;
  const [estimate, error] = headers.length === 1 ? headers[0].split(/±|\+\/?-/) : headers;
  return error !== undefined && headers.length < 3 && isSdName(error) && !isSdName(estimate)
    ? ONE_SD
    : undefined;
}

/** Whether a header speaks of a confidence interval or of an error, with or without a level. */
export const saysItCanMiss = (header: string): boolean =>
  CAN_MISS.test(spaced(header)) || SD.test(spaced(header));

/** The pairs of headers that state a coverage, the nearest to `coverage` first. Those that miss unevenly come last. */
export function statedPairs(headers: readonly string[], coverage = USUAL_COVERAGE): string[][] {
  const stating = headers.filter(shareIn).slice(0, 200);
  const pairs = stating
    .flatMap((first, i) => stating.slice(i + 1).map((second) => [first, second]))
    .filter(statedCoverage);
  const distance = (pair: string[]): number =>
    Math.abs((statedCoverage(pair) ?? 0) - coverage) + Number(areUneven(pair));
  return pairs.sort((a, b) => distance(a) - distance(b));
}

/** The headers of two percentiles that miss evenly on both sides, the lower first. */
export function percentilePair(headers: readonly string[], coverage?: number): string[] | undefined {
  const percentiles = headers.filter(percentileOf);
  // With percentiles of both a price and a time, the names cannot say which is meant.
  if (new Set(percentiles.map((header) => plainName(withoutShare(header)))).size > 1) return undefined;
  const [pair] = statedPairs(percentiles, coverage);
  if (!pair || areUneven(pair)) return undefined;
  return pair.sort((a, b) => (percentileOf(a) ?? 0) - (percentileOf(b) ?? 0));
}

/** "2 SD" is a margin, and no standard deviation. */
export const isSdName = (header: string): boolean => SD.test(spaced(header)) && !MANY_SDS.test(header);
/** What a deviation is of: "time" in `time_sd`. */
export const subjectOfSd = (header: string): string => spaced(header).replace(SD, " ");
export const isStandardError = (header: string): boolean =>
  isSdName(header) && /err|fehler|(?<!\p{L})s\.?e\.?m?(?!\p{L})/iu.test(spaced(header));
export const isMeanName = (header: string): boolean => hasRarerName("estimate", header);
export const isLikelyName = (header: string): boolean =>
  percentileOf(header) === 0.5 || hasRarerName("likely", header);

/** Whether these are the headers of raw means and their standard errors. A model's predictions are none. */
export function namesSampleMeans([estimate, error]: readonly string[]): boolean {
  return isStandardError(error) && !/pred|forecast/i.test(estimate);
}
