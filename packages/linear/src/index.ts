export { type ColumnSource, type LinearMatroid, type LinearOptions, linear } from "./linear.js";
export type { Vector } from "./vectors.js";
