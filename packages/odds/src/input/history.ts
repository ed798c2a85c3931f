// Past estimates and what came true, checked and read into arrays.
import { describe, midpoint } from "@matroidal/core/toolkit";
import { demand, invalid } from "@matroidal/solver/internal";
import { type Estimates, type Stated, toInner } from "./estimates.js";
import { extremesOf, faultInRange, type PastEstimate } from "./forecast.js";

/** In inner weights. */
export interface History extends Stated {
  readonly actual: Float64Array;
}

/** An empty history is none. */
export function readHistory<E>({ forecast, unit }: Estimates<E>): History | undefined {
  const { history = [] } = forecast;
  demand(Array.isArray(history), "history", "a list of { low, likely, high, actual }", history);
  if (history.length === 0) return undefined;
  for (const [index, past] of history.entries()) {
    const fault = faultInPast(past) ?? faultInRange(past, past.likely, extremesOf(forecast));
    if (fault) throw invalid(`history[${index}]: ${fault}`);
  }
  const stated = {
    low: Float64Array.from(history, ({ low }) => low),
    median: Float64Array.from(history, ({ low, likely, high }) => likely ?? midpoint(low, high)),
    high: Float64Array.from(history, ({ high }) => high),
  };
  return { ...toInner(stated, unit), actual: Float64Array.from(history, ({ actual }) => actual / unit) };
}

function faultInPast(past: PastEstimate): string | undefined {
  const lacking = (["low", "high", "actual"] as const).find((name) => !Number.isFinite(past?.[name]));
  if (lacking) return `its \`${lacking}\` must be a finite number, not ${describe(past?.[lacking])}`;
  return past.low > past.high ? `its low end ${past.low} is above its high end ${past.high}` : undefined;
}
