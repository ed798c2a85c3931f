import type { Offer, Outcome } from "@matroidal/advice";
import type { Remedy } from "@matroidal/io";
import type { JSX } from "preact";
import type { Advice } from "../engine/advice.js";
import { withRoundEnded } from "../state/job.js";
import { Action } from "./fields.js";
import { type Controls, Remarks } from "./remarks.js";

const UNRELIABLE = "Nothing below can be relied on until that is put right.";

interface Props extends Controls {
  readonly answer: Advice;
  readonly isTrusted: boolean;
}

/** What belongs with the headline: the plan and the choice, whichever is due first, and every doubt. */
export function Summary({ answer, isTrusted, job, editor, apply }: Props): JSX.Element {
  const { plan, choice, planned, names, notes } = answer;
  const [first, second] = planned.length > 0 ? [plan, choice] : [choice, plan];
  // A lesser budget needs no offer, since the chart shows them all.
  const offers = first.sections.flatMap(({ offer }) => (offer && !offer.means.budget ? offer : []));
  function take({ lead, means, asks }: Offer): void {
    editor.setLimits(
      job,
      Object.fromEntries(Object.entries(means).map(([name, value]) => [name, String(value)])),
    );
    if (asks) apply({ action: lead, asks } as Remedy);
  }
  const [list, listed] = first === plan ? ["To measure", names.planned] : ["Chosen", names.chosen || "none"];
  return (
    <section class="card summary" aria-label="Answer" tabIndex={-1}>
      <div role="status">
        <p>
          {isTrusted ? (
            <>
              <b>{list}:</b> {listed}.
            </>
          ) : (
            UNRELIABLE
          )}
        </p>
        {isTrusted && [...first.lines, ...first.reading.slice(2)].map((line) => <p key={line}>{line}</p>)}
      </div>
      {names.awaited && (
        <div class="remark">
          <p>This round still lacks {names.awaited}.</p>
          <Action
            label="End the round"
            onAct={() => editor.change(job, withRoundEnded, "The round is over.")}
          />
        </div>
      )}
      <Remarks remarks={notes.filter(({ isDoubt }) => isDoubt)} apply={apply} />
      {job.doubts?.[0] && (
        <Action
          label="I have checked the sheet"
          onAct={() =>
            editor.change(job, (now) => ({ ...now, doubts: [] }), "The doubts about the sheet are dropped.")
          }
        />
      )}
      {isTrusted &&
        offers.map((offer) => (
          <div class="remark" key={offer.lead}>
            <p>{offer.lead + offer.rest}</p>
            <Action label="Do so" onAct={() => take(offer)} />
          </div>
        ))}
      {isTrusted && first.tone !== "proved" && !first.lines.includes(second.headline) && (
        <p class="second">
          {second === choice && <span>If you decide now</span>}
          <b>{second.headline}</b> {second === choice && choice.lines[0]}
        </p>
      )}
    </section>
  );
}

/** Why a row stands where it does. */
export function Why({
  outcome: { headline, lines, sections },
  said,
}: {
  outcome: Outcome;
  said: readonly string[];
}): JSX.Element {
  return (
    <section class="card why" aria-label="Why" aria-live="polite">
      <h3>{headline}</h3>
      <p>{lines.filter((line) => !said.includes(line)).join(" ")}</p>
      {sections.map(({ lines = [], listing }) => (
        <table key={lines.join()}>
          <caption>{lines.join(" ")}</caption>
          {[listing?.headings ?? [], ...(listing?.cells ?? [])].map((texts, line) => (
            <tr key={texts.join()}>
              {texts.map((text, at) => (line === 0 ? <th key={at}>{text}</th> : <td key={at}>{text}</td>))}
            </tr>
          ))}
        </table>
      ))}
    </section>
  );
}
