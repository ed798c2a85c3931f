export { decisiveRows, explanationInWords } from "./explanation.js";
export { formatRegret, lossInWords } from "./guarantee.js";
export { readingInWords, ruleInWords } from "./reading.js";
