export type { Forecast } from "./forecast.js";
export { type LikelyBasis, likelyBasis } from "./likely-basis.js";
export type { Limits } from "./limits.js";
export { drawOutcome } from "./outcome.js";
export type { Readings } from "./readings.js";
export { type ValuableQuery, valuableQuery } from "./valuable-query.js";
