export { type ColumnSource, type LinearOptions, linear } from "./linear.js";
export type { Vector } from "./vectors.js";
