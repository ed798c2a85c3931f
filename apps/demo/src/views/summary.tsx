import { formatNumber, lossInWords, type Study } from "@matroidal/io";
import type { JSX } from "preact";
import type { Plan, View } from "../state/view.js";

const MOST_NAMED = 24;

interface Props {
  readonly view: View;
  readonly plan: Plan;
  /** What else keeps the answer from being trusted, such as a sheet that could not be read. */
  readonly obstacle: string | undefined;
}

/** The plan or the choice in a sentence. Only real values, all of which count, can make it certain. */
export function Summary({ view: { study, real, refusals }, plan, obstacle }: Props): JSX.Element {
  const isSimulated = study !== real;
  const names = refusals.slice(0, 5).map(({ row }) => study.table.idOf(row));
  const doubt =
    refusals.length > 0
      ? `the entry for ${names.join(", ")}${refusals.length > 5 ? " and others" : ""} is refused`
      : obstacle;
  const [headline, detail] = doubt
    ? [`Not certain: ${doubt}`, "Nothing below can be relied on until that is put right."]
    : wordsFor(study, plan);
  const isCertain = !doubt && !isSimulated && study.choice().isCertain;
  return (
    <div role="status" class={`verdict ${isCertain ? "certain" : ""} ${doubt ? "void" : ""}`}>
      {isSimulated && <span class="badge">Simulation, with made-up values</span>}
      <h2>{headline}</h2>
      <p>{detail}</p>
    </div>
  );
}

function wordsFor(study: Study, { query, cost, regret, spent, tolerance, rounds }: Plan): [string, string] {
  const { table, measured } = study;
  const now = study.choice();
  const of = `of ${formatNumber(table.matroid.elements.length)}`;
  if (now.isCertain) {
    const effort =
      measured.size === 0
        ? "without measuring anything"
        : `after measuring ${formatNumber(measured.size)} ${of} at a cost of ${formatNumber(spent)}`;
    return [`Certain, ${effort}`, `The best choice is ${choiceInWords(study)}.`];
  }
  if (query.length === 0) {
    const reason =
      now.regret <= (tolerance ?? -1)
        ? "Good enough"
        : study.survey().query.length === 0
          ? "The errors are too wide to decide"
          : "The budget buys nothing more";
    return [
      `${reason}: you can lose ${lossInWords(now.regret)}`,
      `This choice is not certain: ${choiceInWords(study)}.`,
    ];
  }
  const headline = `Measure ${formatNumber(query.length)} ${measured.size > 0 ? "more " : ""}${of}${rounds > 1 ? " now" : ""}, at a cost of ${formatNumber(cost)}`;
  const today = `Deciding now could lose ${lossInWords(now.regret)}.`;
  const when = rounds > 1 ? "after this round" : "afterwards";
  if (regret === 0) return [headline, `Whatever they show, the best choice is then certain. ${today}`];
  if (regret < now.regret)
    return [
      headline,
      `Guaranteed: whatever they show, you can lose ${lossInWords(regret)} ${when}. ${today}`,
    ];
  const typical = study.typicalRegret(query, table.matroid.elements.length > 2000 ? 2 : 20);
  const simulated = Number.isFinite(typical)
    ? ` Simulated, not guaranteed: it typically leaves about ${formatNumber(Number(typical.toPrecision(2)))}.`
    : "";
  return [headline, `That buys no better guarantee. ${today}${simulated}`];
}

function choiceInWords(study: Study): string {
  const { table } = study;
  const { basis } = study.choice();
  const slots = table.assign?.(basis);
  const names = basis
    .slice(0, MOST_NAMED)
    .map((row) => table.idOf(row) + (slots ? ` (${slots.get(row)})` : ""));
  const more = basis.length > MOST_NAMED ? ` and ${formatNumber(basis.length - MOST_NAMED)} more` : "";
  const { low, high } = study.weightOf(basis);
  const total =
    low === high ? `of ${formatNumber(low)}` : `between ${formatNumber(low)} and ${formatNumber(high)}`;
  return `${names.join(", ") || "empty"}${more}, with a total weight ${total}`;
}
