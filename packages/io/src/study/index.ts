export { readAmount } from "./amounts.js";
export { answerLayout } from "./answer-file.js";
export { type Choice, type Means, Study, type StudyOptions } from "./study.js";
