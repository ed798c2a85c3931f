export { readAmount } from "./amounts.js";
export { answerLayout, writeAnswer } from "./answer-file.js";
export { type Choice, type Means, Study, type StudyOptions } from "./study.js";
