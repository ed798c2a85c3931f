export { writeAnswer } from "./answer-file.js";
export { type Choice, type Means, Study } from "./study.js";
