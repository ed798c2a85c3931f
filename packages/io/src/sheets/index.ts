export { amend } from "./amend.js";
export { isBlankSheet } from "./blank-sheet.js";
export { formatWeight } from "./csv.js";
export { afterMeasuring, readMeasured, readValue } from "./measured.js";
export { type Measurements, readIds, readMeasurements } from "./read-sheet.js";
export { writeSheet } from "./write-sheet.js";
