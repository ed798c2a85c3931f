// What kind of number a column holds, by its header and its contents together.
import { ROLES_TABLE } from "../settings/roles.js";
import { isLikelyName, isMeanName, isSdName, subjectOfSd } from "../table/forecast-headers.js";
import { namesFee } from "../table/headers.js";
import { anyWord, type Profile, wordsFor, wordsOf } from "./profile.js";

const END_WORDS = `${ROLES_TABLE.low.words}|${ROLES_TABLE.high.words}|q ?[1-4]`;
const [END, SIDE] = [END_WORDS, `${END_WORDS}|[lu]`].map(anyWord);
const [SPREAD, ESTIMATE, LIKELY] = (["margin", "estimate", "likely"] as const).map(wordsFor);
const CENTRE = anyWord("mode|modal|mid|middle|central|typical|probable|realistic|point|base");
const WEIGHT = anyWord("length|dist(?:ance)?|weight|price|cost|score|time|duration|value|bid|quote|yield");
// Numbers that name or place a row.
const NO_AMOUNT = anyWord(
  "id|uid|key|no|nr|number|index|rank|code|zip|phone|[xyz]\\d?|[xy] ?coord\\p{L}*|lat(?:itude?)?|lon(?:gitude?)?|lng|(?:breiten|längen)grad|(?:rechts|hoch)wert|jahr|année|año|easting|northing|year|month|date|season|age|quantile|percentile|probability|node|[uvij]",
);
// Numbers that tell how an estimate was made.
const COUNTS = "n|num|count|nobs|obs|samples|rep(?:licate)?s|runs|trials|votes";
const SAMPLE_SIZE = anyWord(`${COUNTS}|df|dof|ess|mcse`);
const COUNT = anyWord(`${COUNTS}|sample size|^size$|observations|repeats|seeds|folds`);
const LEVEL = /^(?:(?:interval )?width|ci|(?:conf\S*|ci) level|level|confidence|coverage|prob)(?: %)?$/;

const without = (words: string, word: RegExp): string =>
  words.replace(new RegExp(word, "gu"), " ").replace(/ +/g, " ").trim();

export const namesNoAmount = ({ words, share }: Profile): boolean =>
  !share && NO_AMOUNT.test(words.replace(/per \S+/, ""));
export const isAmount = (column: Profile): boolean =>
  column.holds === "numbers" && !namesNoAmount(column) && !isLevel(column);
export const isFee = ({ holds, words }: Profile): boolean => holds === "numbers" && namesFee(words);
export const isEstimate = ({ words }: Profile): boolean => ESTIMATE.test(words);
export const isWeight = (column: Profile): boolean => isEstimate(column) || WEIGHT.test(column.words);
export const isSampleSize = (column: Profile): boolean =>
  SAMPLE_SIZE.test(column.words) && !isEstimate(column);
/** How many values a mean is of. A sampler's `n_eff` is none: the deviation beside it is the error already. */
export const isCount = ({ holds, words, values }: Profile): boolean =>
  holds === "numbers" &&
  COUNT.test(words) &&
  !/\beff/.test(words) &&
  values.some((value) => value > 1) &&
  !values.some((value) => value % 1);
export const isLikely = ({ header, words, share }: Profile): boolean =>
  isLikelyName(header) || (!share && LIKELY.test(words));

/** A mean, a median or a mode. */
export const isCentre = (column: Profile): boolean =>
  isLikely(column) || isMeanName(column.header) || CENTRE.test(column.words);

/** One end of a range, such as "Best case", "P10", "l-95% CI" or "CI 2.5%". "95% CI" alone is a margin. */
export function isEnd(column: Profile, others: readonly Profile[]): boolean {
  const { words, share, isPercentile } = column;
  if (isLikely(column) && (isPercentile || /likely/.test(words))) return false;
  if (/probable/.test(words)) return false;
  if (!share) return END.test(words);
  return (
    isPercentile || SIDE.test(words) || others.some((other) => other.words === words && other !== column)
  );
}

/** A standard deviation, or a margin. "Error" is the weight itself beside "Error SD". */
export function isSpread(column: Profile, others: readonly Profile[]): boolean {
  const { header, words, values, share } = column;
  if (/profit|gross|net/.test(words) || values.some((value) => value < 0)) return false;
  if ((share || /\bci\b/.test(words)) && isEnd(column, others)) return false;
  if (isSdName(header)) return true;
  const hasOwnSd = others.some((other) => isSdName(other.header) && subjectOf(other) === subjectOf(column));
  return (
    (SPREAD.test(words) || /\+\/-/.test(header) || /^[\d ]+(?:x )?(?:sd|se|σ|sigma)$/.test(words)) &&
    !hasOwnSd
  );
}

/** A column that says in each row how often that row's range holds. */
export function isLevel({ words, values, share }: Profile): boolean {
  const isShare = (value: number): boolean => (value >= 0.5 && value < 1) || (value >= 50 && value < 100);
  const areFew = new Set(values).size <= Math.max(1, Math.min(4, values.length / 2));
  return !share && LEVEL.test(words) && values.length > 0 && values.every(isShare) && areFew;
}

/** What a column is about: "score" for `mean_score`, `score_sd` and `score_low`. It may be empty. */
export function subjectOf({ header, words, share }: Profile): string {
  const rest = isSdName(header) ? wordsOf(subjectOfSd(header)) : without(words, share ? SIDE : END);
  return without(rest, ESTIMATE);
}

/** What an end is about. Unlike `subjectOf`, it tells `mean_low` from `low`. */
export const subjectOfEnd = ({ words, share }: Profile): string => without(words, share ? SIDE : END);

/** Those of `columns` whose subject `words` repeat: of several subjects, the longest. */
export function namesakesOf(words: string, columns: readonly Profile[]): Profile[] {
  const lengths = columns
    .map(subjectOf)
    .map((name) => (` ${words} `.includes(` ${name} `) ? name.length : 0));
  return columns.filter((_, i) => lengths[i] > 0 && lengths[i] === Math.max(...lengths));
}

/** Those that are named as estimates, or else as weights, or else all. */
export function estimatesAmong(columns: readonly Profile[]): readonly Profile[] {
  return (
    [isEstimate, isWeight].map((test) => columns.filter(test)).find(({ length }) => length > 0) ?? columns
  );
}
