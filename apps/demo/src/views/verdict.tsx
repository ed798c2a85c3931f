import type { Verdict } from "@matroidal/solver";
import type { JSX } from "preact";

/** Each verdict has its own words, sign and line pattern, so colour is never the only difference. */
export const VERDICTS: Record<Verdict, { readonly label: string; readonly sign: string }> = {
  in: { label: "surely in", sign: "✓" },
  measure: { label: "undecided", sign: "?" },
  group: { label: "all but one of these", sign: "≈" },
  depends: { label: "others decide", sign: "…" },
  out: { label: "surely out", sign: "✕" },
};

export function Sign({ verdict }: { verdict: Verdict }): JSX.Element {
  return (
    <span class={`sign ${verdict}`} aria-hidden="true">
      {VERDICTS[verdict].sign}
    </span>
  );
}
