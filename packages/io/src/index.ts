export { writeAnswer } from "./advice/answer-file.js";
export { type Choice, type Means, Study } from "./advice/study.js";
export type { ReadOptions } from "./formats/detect-format.js";
export { type Contents, peek } from "./problem/peek.js";
export { readProblem } from "./problem/problem.js";
export type { TableProblem } from "./problem/table-problem.js";
export type { Oracle, Row } from "./rules/custom-oracle.js";
export type { MatroidKind, MatroidOptions, ProblemOptions } from "./rules/options.js";
export { amend } from "./sheets/amend.js";
export { isBlankSheet } from "./sheets/blank-sheet.js";
export {
  afterMeasuring,
  type Measurements,
  readIds,
  readMeasured,
  readMeasurements,
  readValue,
} from "./sheets/measurements.js";
export { writeSheet } from "./sheets/write-sheet.js";
export { type Fault, FileError } from "./table/faults.js";
export { LIMITS } from "./table/limits.js";
export { formatNumber, printable, shellWord } from "./table/text.js";
export { decisiveRows, explanationInWords } from "./words/explanation.js";
export { formatRegret, lossInWords } from "./words/guarantee.js";
export { readingInWords } from "./words/reading.js";
