import { minimumBasis } from "@matroidal/core";
import { type Counterexample, type Explanation, formatArea, type Verdict } from "@matroidal/solver";
import type { TableProblem } from "../problem/problem.js";
import { formatNumber, printable } from "../table/text.js";

const MOST_NAMED = 8;

/** The solver's explanation of a row as plain sentences, the verdict first. They are safe to print. */
export function explanationInWords(
  problem: TableProblem,
  row: number,
  explanation: Explanation<number>,
): string[] {
  const { verdict, surelyIn, surelyOut, inRival, outRival, group } = explanation;
  const name = (at: number): string => printable(problem.idOf(at));
  const area = problem.area(row);
  const isKnown = area.low === area.high;
  const headline: Record<Verdict, string> = {
    in: "is surely in: take it without measuring",
    out: "is surely out: drop it without measuring",
    measure: "must be measured",
    group: "is in a group of which all but one must be measured",
    depends: "need not be measured, but whether it is in depends on the others",
  };
  const sentences = [
    `${name(row)} ${headline[verdict]}.`,
    `Its weight is ${isKnown ? "" : "in "}${formatArea(area)}.`,
  ];

  if (inRival === undefined || outRival === undefined) {
    const reason =
      verdict === "in" ? "Nothing can take its place, so it is in" : "The rules never allow it, so it is out";
    return [...sentences, `${reason} whatever it weighs.`];
  }
  const [better, worse] = problem.maximize ? ["Above", "Below"] : ["Below", "Above"];
  sentences.push(
    Number.isFinite(surelyIn)
      ? `${better} ${surelyIn} it is surely in: it then beats its rival ${name(inRival)} even at that one's best.`
      : `No weight makes it surely in, since its rival ${name(inRival)} can be better without limit.`,
    Number.isFinite(surelyOut)
      ? `${worse} ${surelyOut} it is surely out: it then loses to its rival ${name(outRival)} even at that one's worst.`
      : `No weight makes it surely out, since its rival ${name(outRival)} can be worse without limit.`,
  );

  const [best, worst] = problem.maximize ? [area.high, area.low] : [area.low, area.high];
  const others = group.filter((member) => member !== row);
  const more = others.length > MOST_NAMED ? ` and ${formatNumber(others.length - MOST_NAMED)} more` : "";
  const reasons: Record<Verdict, string> = {
    in:
      worst === surelyIn
        ? "At its worst it only ties, so taking it loses nothing."
        : "Even at its worst it stays in.",
    out:
      best === surelyOut
        ? "At its best it only ties, so dropping it loses nothing."
        : "Even at its best it stays out.",
    measure: "Even with everything else measured, its own weight could still decide whether it is in.",
    group: `It shares its two possible weights with ${others.slice(0, MOST_NAMED).map(name).join(", ")}${more}. Once all but one of them are known, the last can at most tie.`,
    depends: isKnown
      ? "Its own weight is known, so its rivals' weights will decide."
      : "No rival that matters can fall strictly inside its range, so their measurements will decide.",
  };
  return [...sentences, reasons[verdict]];
}

/** The rows to show of a counterexample: its element, then those that its two best choices differ in. */
export function decisiveRows({ matroid, maximize }: TableProblem, proof: Counterexample<number>): number[] {
  const changes = new Uint8Array(matroid.elements.length);
  for (const weights of [proof.chosen, proof.rejected]) {
    const best = minimumBasis(matroid, (row) => (maximize ? -1 : 1) * (weights.get(row) ?? Number.NaN));
    for (const row of best) changes[row] ^= 1;
  }
  return [proof.element, ...matroid.elements.filter((row) => changes[row] === 1 && row !== proof.element)];
}
