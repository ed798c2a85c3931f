export type { RunStop } from "./adaptive/run.js";
export { type MeasuredOdds, measureUntilLikely, type UntilLikelyOptions } from "./adaptive/until-likely.js";
export { type LikelyBasis, likelyBasis } from "./choice/likely-basis.js";
export { drawOutcome } from "./choice/outcome.js";
export type { Forecast } from "./input/forecast.js";
export type { Readings } from "./input/readings.js";
export type { Limits } from "./query/limits.js";
export type { PlanStop } from "./query/stop.js";
export { type ValuableQuery, valuableQuery } from "./query/valuable-query.js";
