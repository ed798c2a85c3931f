export type { Forecast } from "./belief/forecast.js";
export type { Readings } from "./belief/readings.js";
export { type LikelyBasis, likelyBasis } from "./choice/likely-basis.js";
export { drawOutcome } from "./choice/outcome.js";
export type { Limits } from "./query/limits.js";
export type { PlanStop } from "./query/planner.js";
export { type ValuableQuery, valuableQuery } from "./query/valuable-query.js";
