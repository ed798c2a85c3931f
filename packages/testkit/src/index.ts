export { type CheckOptions, checkMatroid, type Violation } from "./check.js";
