import type { Means, Outcome } from "@matroidal/advice";
import type { JSX } from "preact";
import type { Advice } from "../engine/board.js";
import { Action } from "./fields.js";
import { Remarks } from "./remarks.js";
import type { Controls } from "./settings.js";

const UNRELIABLE = "Nothing below can be relied on until that is put right.";

interface Props {
  readonly advice: Advice;
  readonly controls: Controls;
  readonly obstacle: string | undefined;
  readonly isStale: boolean;
  onMeans(means: Means): void;
}

/** The plan and the choice, whichever is due first. Only real values, all of which count, can make it green. */
export function Summary({ advice, controls, obstacle, isStale, onMeans }: Props): JSX.Element {
  const { plan, choice, toMeasure, isSimulated } = advice;
  const [first, second] = toMeasure > 0 ? [plan, choice] : [choice, plan];
  const isProved = first.tone === "proved" && !obstacle && !isSimulated && !isStale;
  // A lesser budget needs no offer, since the chart shows them all.
  const offer = first.sections.find((section) => section.offer?.means.worthwhile)?.offer;
  const { cells = [], more = 0 } = choice.sections[0]?.listing ?? {};
  const names = `Chosen: ${cells.map(([id]) => id).join(", ") || "none"}${more > 0 ? ` and ${more} more` : ""}.`;
  return (
    <section
      class={`card summary ${isProved ? "certain" : ""} ${obstacle ? "void" : ""}`}
      aria-label="Answer"
      tabIndex={-1}
    >
      <div role="status">
        {isSimulated && <span class="badge">Simulation, with made-up values</span>}
        <h2>{obstacle ? `No answer yet: ${obstacle}.` : first.headline}</h2>
        {(obstacle ? [UNRELIABLE] : first.lines).map((line) => (
          <p key={line}>{line}</p>
        ))}
        {!obstacle && first === choice && <p class="hint">{names}</p>}
      </div>
      <Remarks remarks={first.notes.filter(({ isDoubt }) => isDoubt)} controls={controls} />
      {!obstacle && offer && (
        <div class="remark">
          <p>{offer.lead + offer.rest}</p>
          <Action label="Do so" onAct={() => onMeans(offer.means)} />
        </div>
      )}
      {!obstacle && first.tone !== "proved" && (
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
