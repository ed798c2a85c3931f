export { bases } from "./bases.js";
export { type ErrorCode, isMatroidalError, MatroidalError } from "./errors.js";
export { incrementalMatroid } from "./incremental.js";
export type { Condensed, FastPaths, GrowingSet, Matroid, Screened, Side } from "./matroid.js";
export { components, cospan, fundamentalCircuit, minimumBasis, rank, span } from "./operations.js";
