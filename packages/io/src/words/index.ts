export { decisiveRows, explanationInWords } from "./explanation.js";
export { formatRegret, lossInWords } from "./guarantee.js";
export { noteOf } from "./note.js";
export { readingInWords } from "./reading.js";
