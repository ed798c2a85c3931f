import type { JSX } from "preact";
import { inPageWords } from "../state/controls.js";
import { Action } from "./fields.js";

/** What just happened, until it is dismissed. */
export interface Notice {
  readonly lines: readonly string[];
  readonly isError?: boolean;
  /** Why the answer on screen cannot be relied on meanwhile. */
  readonly obstacle?: string;
  readonly offer?: { readonly label: string; act(): void };
}

export function NoticeCard({
  notice: { lines, isError, offer },
  onDismiss,
}: {
  notice: Notice;
  onDismiss?(): void;
}): JSX.Element {
  return (
    <div class="card notice">
      <p class={isError ? "error" : ""} role="alert">
        {inPageWords(lines.join("\n"))}
      </p>
      {offer && <Action label={offer.label} onAct={offer.act} />}
      {onDismiss && <Action label="Dismiss" onAct={onDismiss} />}
    </div>
  );
}
