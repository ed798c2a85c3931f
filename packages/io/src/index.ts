export type { ReadOptions } from "./formats/detect-format.js";
export type { Oracle, Row } from "./problem/custom-oracle.js";
export type { MatroidKind, MatroidOptions } from "./problem/kind.js";
export { type ProblemOptions, readProblem, type TableProblem } from "./problem/problem.js";
export { amend } from "./sheets/amend.js";
export { isBlankSheet } from "./sheets/blank-sheet.js";
export {
  afterMeasuring,
  type Measurements,
  readIds,
  readMeasurements,
  readValue,
} from "./sheets/measurements.js";
export { writeSheet } from "./sheets/write-sheet.js";
export { type Fault, FileError } from "./table/faults.js";
export { LIMITS } from "./table/limits.js";
export { formatNumber, printable } from "./table/text.js";
export { decisiveRows, explanationInWords } from "./words/explanation.js";
