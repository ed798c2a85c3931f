import { decisiveRows, explanationInWords, type Study } from "@matroidal/io";
import {
  type Counterexample,
  counterexample,
  type Explanation,
  explain,
  isMatroidalError,
} from "@matroidal/solver";
import type { JSX } from "preact";
import { Sign } from "./verdict.js";

interface Props {
  readonly study: Study;
  readonly row: number;
  readonly explanation: Explanation<number>;
  readonly proof: Counterexample<number> | undefined;
  readonly decisive: readonly number[];
}

/** Apart from `Why`, since the page shows that in two places. */
export function reasonsFor(study: Study, row: number): Props {
  const proof = proofFor(study, row);
  const decisive = proof ? decisiveRows(study.undecided(), proof) : [];
  return { study, row, explanation: explain(study.problem, row), proof, decisive };
}

/** A row's verdict in words, and the two outcomes that force its measurement. */
export function Why({ study: { problem }, row, explanation, proof, decisive }: Props): JSX.Element {
  const [headline, ...reasons] = explanationInWords(problem, row, explanation);
  return (
    <section class="card why" aria-label="Why" aria-live="polite">
      <h3>
        <Sign verdict={explanation.verdict} /> {headline}
      </h3>
      <p>{reasons.join(" ")}</p>
      {proof && (
        <table>
          <caption>
            Skip {explanation.verdict === "group" ? "these two" : "it"}, and no other measurement tells these
            apart:
          </caption>
          <thead>
            <tr>
              <th scope="col">Weight of</th>
              <th scope="col">Outcome A</th>
              <th scope="col">Outcome B</th>
            </tr>
          </thead>
          <tbody>
            {decisive.map((other) => (
              <tr key={other}>
                <th scope="row">{problem.idOf(other)}</th>
                <Outcome weight={proof.chosen.get(other)} isIn={other === row} />
                <Outcome weight={proof.rejected.get(other)} isIn={other !== row} />
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </section>
  );
}

function Outcome({ weight, isIn }: { weight: number | undefined; isIn: boolean }): JSX.Element {
  const verdict = isIn ? "in" : "out";
  return (
    <td>
      {weight} <Sign verdict={verdict} /> {verdict}
    </td>
  );
}

/** Two outcomes that agree on all but `row`, and on one other of its group, with `row` in under the first. */
function proofFor(study: Study, row: number): Counterexample<number> | undefined {
  const { verdicts, groups } = study.survey();
  if ((verdicts[row] !== "measure" && verdicts[row] !== "group") || study.measured.has(row)) return undefined;
  const open = study.undecided();
  const twin = groups.find((group) => group.includes(row))?.find((member) => member !== row);
  try {
    const proof = counterexample(
      open,
      open.matroid.elements.filter((other) => other !== row && other !== twin),
    );
    // Two members of a group trade places between the outcomes.
    return proof && proof.element !== row
      ? { element: row, chosen: proof.rejected, rejected: proof.chosen }
      : proof;
  } catch (error) {
    if (isMatroidalError(error) && error.code === "not-representable") return undefined;
    throw error;
  }
}
