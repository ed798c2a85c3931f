export { adaptiveQueries, type NextQuery, nextQuery } from "./adaptive.js";
export { type Audit, auditQuery } from "./audit.js";
export type { Measure } from "./measuring.js";
export { type RoundLimits, roundQuery } from "./rounds.js";
