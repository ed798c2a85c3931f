export { OddsAnalysis } from "./analysis.js";
export { compare } from "./compare.js";
export { explain } from "./explain.js";
export { next } from "./next.js";
export { plan } from "./plan.js";
export { solve } from "./solve.js";
