export { laminar } from "./laminar.js";
export type { Limit, LimitConflict } from "./limits.js";
