export { laminar } from "./laminar.js";
export type { CountLimit, LimitConflict } from "./limits.js";
