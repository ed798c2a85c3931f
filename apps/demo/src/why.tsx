import { explanationInWords, type TableProblem } from "@matroidal/io";
import type { Counterexample, Explanation } from "@matroidal/solver";
import type { JSX } from "preact";
import { Sign } from "./verdict.js";

interface Props {
  readonly problem: TableProblem;
  readonly row: number;
  readonly explanation: Explanation<number>;
  readonly proof: Counterexample<number> | undefined;
  /** The rows of `proof` to show. */
  readonly decisive: readonly number[];
}

/** The selected row's verdict in words, and the two outcomes that force its measurement. */
export function Why({ problem, row, explanation, proof, decisive }: Props): JSX.Element {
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
                <td>
                  {proof.chosen.get(other)} <Sign verdict={other === row ? "in" : "out"} />{" "}
                  {other === row ? "in" : "out"}
                </td>
                <td>
                  {proof.rejected.get(other)} <Sign verdict={other === row ? "out" : "in"} />{" "}
                  {other === row ? "out" : "in"}
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </section>
  );
}
