export { type ErrorCode, isMatroidalError, MatroidalError } from "./errors.js";
export type { FastPaths, Matroid, Side } from "./matroid.js";
export { components, cospan, fundamentalCircuit, minimumBasis, rank, span } from "./operations.js";
