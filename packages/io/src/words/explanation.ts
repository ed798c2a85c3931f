import { minimumBasis } from "@matroidal/core";
import {
  type Area,
  type Counterexample,
  type Explanation,
  formatArea,
  type Problem,
  type Verdict,
} from "@matroidal/solver";
import { formatNumber, printable } from "../notes/text.js";
import type { TableProblem } from "../problem/table-problem.js";
import { Fixed } from "../rows/fixed.js";

const MOST_NAMED = 8;
const EMPTY = "an empty place";

/** How an explanation says its amounts, and that a row is decided. */
interface ExplanationTerms {
  amount(weight: number | Area): string;
  side(side: "in" | "out"): string;
}

const PLAIN: ExplanationTerms = {
  amount: (weight) =>
    typeof weight === "number"
      ? String(weight)
      : `${weight.low < weight.high ? "in " : ""}${formatArea(weight)}`,
  side: (side) => `surely ${side}`,
};

/** The solver's explanation of a row as plain sentences, the verdict first. They are safe to print. */
export function explanationInWords(
  problem: TableProblem,
  row: number,
  explanation: Explanation<number>,
  { amount, side }: ExplanationTerms = PLAIN,
): string[] {
  const { verdict, surelyIn, surelyOut, inRival, outRival, group } = explanation;
  const name = (at: number): string => printable(problem.idOf(at));
  const area = problem.area(row);
  const isKnown = area.low === area.high;
  const isMeasured = problem.reading?.measured?.has(row) ?? false;
  const fixed = problem.reading?.fixed[row];
  const weight = `${isMeasured ? "As measured, its" : "Its"} weight is ${amount(area)}.`;
  if (fixed)
    return [
      `${name(row)} is ${fixed === Fixed.required ? "required, so it is in" : "forbidden, so it is out"} whatever it weighs.`,
      weight,
    ];

  const unseen = isKnown || isMeasured ? "" : " without measuring";
  const headline: Record<Verdict, string> = {
    in: `is ${side("in")}: take it${unseen}`,
    out: `is ${side("out")}: drop it${unseen}`,
    measure: isMeasured ? "stays open, as its measurement's error is too wide" : "must be measured",
    group: "is in a group of which all but one must be measured",
    depends:
      isKnown || isMeasured
        ? "is in or out depending on the others"
        : "need not be measured, but whether it is in depends on the others",
  };
  const sentences = [`${name(row)} ${headline[verdict]}.`, weight];
  const hasThreshold = (rival: number | undefined, at: number): boolean =>
    rival !== undefined || Number.isFinite(at);
  if (!hasThreshold(inRival, surelyIn) || !hasThreshold(outRival, surelyOut)) {
    const reason =
      verdict === "in" ? "Nothing can take its place, so it is in" : "The rules never allow it, so it is out";
    return [...sentences, `${reason} whatever it weighs.`];
  }

  // With optional picks, a row that has no rival must still beat the 0 of an empty place.
  const nameOrEmpty = (rival: number | undefined): string => (rival === undefined ? EMPTY : name(rival));
  const against = (rival: number | undefined, end: "best" | "worst"): string =>
    rival === undefined ? EMPTY : `its rival ${name(rival)} even at that one's ${end}`;

  // Only a threshold that its own weight can pass is worth a sentence.
  const sign = problem.maximize ? -1 : 1;
  const [best, worst] = problem.maximize ? [area.high, area.low] : [area.low, area.high];
  const [better, worse] = problem.maximize ? ["Above", "Below"] : ["Below", "Above"];
  const [canWin, canLose] = [sign * best < sign * surelyIn, sign * worst > sign * surelyOut];
  if (canWin)
    sentences.push(
      `${better} ${amount(surelyIn)} it is ${side("in")}: it then beats ${against(inRival, "best")}.`,
    );
  if (canLose)
    sentences.push(
      `${worse} ${amount(surelyOut)} it is ${side("out")}: it then loses to ${against(outRival, "worst")}.`,
    );
  const isOpen = verdict !== "in" && verdict !== "out";
  const reach = (rival: number | undefined, limit: number, word: string): string =>
    rival === undefined
      ? `An empty place gives ${amount(0)}`
      : `Its rival ${name(rival)} can be ${Number.isFinite(limit) ? `as ${word} as ${amount(limit)}` : `${word} without limit`}`;
  if (isOpen && !canWin)
    sentences.push(
      `${reach(inRival, surelyIn, "good")}, so no weight of its own makes it ${best === surelyIn ? "win outright" : side("in")}.`,
    );
  if (isOpen && !canLose)
    sentences.push(
      `${reach(outRival, surelyOut, "bad")}, so no weight of its own makes it ${worst === surelyOut ? "lose outright" : side("out")}.`,
    );

  const others = group.filter((member) => member !== row);
  const more = others.length > MOST_NAMED ? ` and ${formatNumber(others.length - MOST_NAMED)} more` : "";
  const even = (text: string): string => (isKnown ? "" : `Even at its ${text}.`);
  const reasons: Record<Verdict, string> = {
    in:
      worst === surelyIn
        ? `At worst it ties with ${nameOrEmpty(inRival)}, so taking it loses nothing.`
        : even("worst it stays in"),
    out:
      best === surelyOut
        ? `At best it ties with ${nameOrEmpty(outRival)}, so dropping it loses nothing.`
        : even("best it stays out"),
    measure: "Even with everything else measured, its own weight could still decide whether it is in.",
    group: `It shares its two possible weights with ${others.slice(0, MOST_NAMED).map(name).join(", ")}${more}. Once all but one of them are known, the last can at most tie.`,
    depends: isKnown
      ? "Its own weight is known, so its rivals' weights will decide."
      : "No rival that matters can fall strictly inside its range, so their measurements will decide.",
  };
  return [...sentences, reasons[verdict]].filter(Boolean);
}

/** The rows to show of a counterexample: its element, then those that its two best choices differ in. */
export function decisiveRows(
  { matroid, maximize, optional }: Problem<number>,
  proof: Counterexample<number>,
): number[] {
  const changes = new Set<number>();
  for (const weights of [proof.chosen, proof.rejected]) {
    const lossOf = (row: number): number => (maximize ? -1 : 1) * (weights.get(row) ?? Number.NaN);
    const best = minimumBasis(matroid, lossOf).filter((row) => !optional || lossOf(row) < 0);
    for (const row of best) if (!changes.delete(row)) changes.add(row);
  }
  changes.delete(proof.element);
  return [proof.element, ...[...changes].sort((a, b) => a - b)];
}
