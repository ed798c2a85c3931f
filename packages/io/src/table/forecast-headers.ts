// Headers that say what kind of estimate they hold: a percentile, a mean, or a standard deviation.
import { ROLES_TABLE } from "../settings/roles.js";
import { hasRarerName, plainName } from "./headers.js";

/** How often a normal value lies within one standard deviation of its mean. */
export const ONE_SD = 0.6827;
const USUAL_COVERAGE = 0.8;

const PERCENTILE =
  /(?<![\p{L}\d])(?:p|q|pct|pctl|percentile|quantile)[ _.-]?(0[012]5|9[79]5|\d\d?(?:[._]\d+)?)(?![\p{L}\d])|(?<![\d.])(\d\d?(?:\.\d+)?) ?(?:(?:st|nd|rd|th)?[ _-]?(?:percentile|pctl?|%ile)|% quantile)|^(?:hdi_)?(\d\d?(?:\.\d+)?) ?%$/iu;
const LEVEL =
  /(?<![\d.])(\d\d(?:\.\d+)?) ?%?[ _-]?(?:(?:ci|pi|cri|hdi)(?!\p{L})|confidence|credible|prediction|interval)|(?<!\p{L})(?:ci|pi|cri|hdi)[ _-]?(\d\d)(?!\d)|^(?:lo|low|lower)[ _.-]?(80|9[059])%? (?:hi|high|upper)/iu;
const SD = new RegExp(`(?<!\\p{L})(?:${ROLES_TABLE.sd.words})(?!\\p{L})`, "iu");

/** The share of true values that a column such as `P10` or `90th percentile` is above. */
export function percentileOf(header: string): number | undefined {
  const [text, ...numbers] = PERCENTILE.exec(header.trim().slice(0, 100)) ?? [];
  const number = numbers
    .find(Boolean)
    ?.replace("_", ".")
    .replace(/^\d\d(?=5$)/, "$&.");
  // Q1 is a quarter or a quartile, and q0.1 is a share already.
  if (!text || !number || /^q ?[1-4]$/i.test(text)) return undefined;
  const share = /^q/i.test(text) && /^0\./.test(number) ? Number(number) : Number(`${number}e-2`);
  return share > 0 ? share : undefined;
}

/** How often ranges hold, by the headers that they come from: `P10` and `P90`, `95% CI`, or a margin of one `sd`. */
export function statedCoverage(headers: readonly string[]): number | undefined {
  const [first, second] = headers.map(percentileOf);
  if (first && second && first !== second && Math.abs(first + second - 1) < 1e-9)
    return Number(Math.abs(second - first).toFixed(9));
  const [, ...levels] = LEVEL.exec(headers.join(" ").slice(0, 200)) ?? [];
  const level = levels.find(Boolean);
  if (level) return Number(`${level}e-2`);
  return headers.length === 2 &&
    isSdName(headers[1]) &&
    !isSdName(headers[0]) &&
    !/\d ?[×x*]? ?(?:s|σ)/i.test(headers[1])
    ? ONE_SD
    : undefined;
}

/** The headers of two percentiles that miss evenly on both sides. Of several pairs, the nearest to `coverage`. */
export function percentilePair(headers: readonly string[], coverage = USUAL_COVERAGE): string[] | undefined {
  const subjectOf = (header: string): string => plainName(header.replace(PERCENTILE, ""));
  const percentiles = headers.filter(percentileOf).slice(0, 200);
  // With percentiles of both a price and a time, the names cannot say which is meant.
  if (new Set(percentiles.map(subjectOf)).size > 1) return undefined;
  const lows = percentiles.filter((header) => (percentileOf(header) ?? 1) < 0.5);
  const pairs = lows.flatMap((low) => percentiles.map((high) => [low, high])).filter(statedCoverage);
  const distance = (pair: string[]): number => Math.abs((statedCoverage(pair) ?? 0) - coverage);
  return pairs.sort((a, b) => distance(a) - distance(b))[0];
}

export function isSdName(header: string): boolean {
  return SD.test(header.slice(0, 100));
}

export const isMeanName = (header: string): boolean => hasRarerName("estimate", header);
export const isLikelyName = (header: string): boolean =>
  percentileOf(header) === 0.5 || hasRarerName("likely", header);

/** Whether these are the headers of raw means and their standard errors. A model's predictions are none. */
export function namesSampleMeans([estimate, error]: readonly string[]): boolean {
  return /err|fehler|(?<!\p{L})s\.?e\.?m?(?!\p{L})/iu.test(error) && !/pred|forecast/i.test(estimate);
}
