export { directSum } from "./direct-sum.js";
export { dual } from "./dual.js";
export { contraction, deletion, restriction } from "./minor.js";
export { truncation } from "./truncation.js";
