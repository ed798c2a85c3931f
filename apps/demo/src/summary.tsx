import { formatNumber, writeSheet } from "@matroidal/io";
import { nextQuery, type Verdict } from "@matroidal/solver";
import type { JSX } from "preact";
import { drawFrom, type Study } from "./study.js";
import { Sign, VERDICTS } from "./verdict.js";

const MOST_NAMED = 24;

interface Props {
  readonly study: Study;
  onMeasure(values: ReadonlyMap<number, number>): void;
}

const total = (rows: Iterable<number>, amountOf: (row: number) => number): string =>
  formatNumber([...rows].reduce((sum, row) => sum + amountOf(row), 0));

/** The plan or the certain choice in a sentence, and the ways to go on. */
export function Summary({ study, onMeasure }: Props): JSX.Element {
  const { table, measured, plan, verdicts, basis } = study;
  const draw = (rows: readonly number[]): void =>
    onMeasure(new Map([...measured, ...rows.map((row) => [row, drawFrom(table.area(row))] as const)]));
  const counts = (Object.keys(VERDICTS) as Verdict[]).map((verdict) => ({
    verdict,
    count: verdicts.filter((other) => other === verdict).length,
  }));

  function download(): void {
    const link = document.createElement("a");
    link.href = URL.createObjectURL(
      new Blob([writeSheet(table, plan.query, measured)], { type: "text/csv" }),
    );
    link.download = "sheet.csv";
    link.click();
    URL.revokeObjectURL(link.href);
  }

  // A disabled button would drop the keyboard's focus at the very moment the choice becomes certain.
  const action = (label: string, isAvailable: boolean, act: () => void, look = ""): JSX.Element => (
    <button type="button" class={look} aria-disabled={!isAvailable} onClick={() => isAvailable && act()}>
      {label}
    </button>
  );
  return (
    <section class={`card summary ${basis ? "certain" : ""}`} aria-label="Plan">
      <div role="status">{basis ? <Certain study={study} basis={basis} /> : <Open study={study} />}</div>
      <ul class="legend">
        {counts
          .filter(({ count }) => count > 0)
          .map(({ verdict, count }) => (
            <li key={verdict}>
              <Sign verdict={verdict} /> {VERDICTS[verdict].label}: <b>{formatNumber(count)}</b>
            </li>
          ))}
      </ul>
      <div class="actions">
        {action("Draw all at random", !basis, () => draw(plan.query), "primary")}
        {action("Draw the next one", !basis, () => draw(nextQuery(table, measured).query.slice(0, 1)))}
        {action("Clear values", measured.size > 0, () => onMeasure(new Map()))}
        {action("Download sheet", true, download)}
      </div>
    </section>
  );
}

function Open({ study: { table, measured, plan } }: { study: Study }): JSX.Element {
  const { elements } = table.matroid;
  const isStarted = measured.size > 0;
  return (
    <>
      <h2>
        Measure {formatNumber(plan.query.length)} {isStarted && "more "}of {formatNumber(elements.length)}, at
        a cost of {formatNumber(plan.cost)}
      </h2>
      <p>
        {isStarted
          ? `You have measured ${formatNumber(measured.size)}, at a cost of ${total(measured.keys(), table.cost)}. One at a time, the rest may cost less.`
          : `Whatever they show, the best choice is then certain. Measuring everything would cost ${total(elements, table.cost)}. Type measured values below, or draw some.`}
      </p>
    </>
  );
}

function Certain({
  study: { table, problem, measured },
  basis,
}: {
  study: Study;
  basis: number[];
}): JSX.Element {
  const [low, high] = [
    total(basis, (row) => problem.area(row).low),
    total(basis, (row) => problem.area(row).high),
  ];
  const slots = table.assign?.(basis);
  const names = basis
    .slice(0, MOST_NAMED)
    .map((row) => table.idOf(row) + (slots ? ` (${slots.get(row)})` : ""));
  const more = basis.length > MOST_NAMED ? ` and ${formatNumber(basis.length - MOST_NAMED)} more` : "";
  return (
    <>
      <h2>
        {measured.size === 0
          ? "Certain, without measuring anything"
          : `Certain, after measuring ${formatNumber(measured.size)} of ${formatNumber(table.matroid.elements.length)} at a cost of ${total(measured.keys(), table.cost)}`}
      </h2>
      <p>
        The best choice is <b>{names.join(", ") || "empty"}</b>
        {more}, with a total weight {low === high ? `of ${low}` : `between ${low} and ${high}`}.
      </p>
    </>
  );
}
