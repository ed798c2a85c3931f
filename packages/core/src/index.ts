export { type ErrorCode, isMatroidalError, MatroidalError } from "./errors.js";
export { incrementalMatroid } from "./incremental.js";
export type { FastPaths, GrowingSet, Matroid, Side } from "./matroid.js";
export { components, cospan, fundamentalCircuit, minimumBasis, rank, span } from "./operations.js";
