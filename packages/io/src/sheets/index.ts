export { amend } from "./amend.js";
export { isBlankSheet } from "./blank-sheet.js";
export { toCsv } from "./csv.js";
export { type AddedColumn, formatWeight, type Layout } from "./layout.js";
export { readMeasured } from "./measured.js";
export { type Measurements, readIds, readMeasurements, type Sheet } from "./read-sheet.js";
export { type Accuracy, type Readings, readAccuracy } from "./readings.js";
export { toWorkbook } from "./workbook.js";
export { sheetLayout } from "./write-sheet.js";
