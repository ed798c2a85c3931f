export { type ErrorCode, isMatroidalError, type Matroid, MatroidalError } from "@matroidal/core";
export * from "./adaptive/index.js";
export {
  budgetedQuery,
  type Guarantee,
  type GuaranteedQuery,
  tolerantQuery,
  tradeOff,
} from "./budget/limits.js";
export { stakes } from "./budget/stakes.js";
export { uniformlyOptimalBasis, uniformlyOptimalMatroid } from "./decide/optimal-basis.js";
export { lowRegretBasis, maximumRegret } from "./decide/regret.js";
export { type Reserve, reserves } from "./decide/reserves.js";
export { type Colors, colors, type Thresholds, thresholds } from "./decide/thresholds.js";
export type { Choice } from "./inquiry/choice.js";
export { Inquiry, type InquiryOptions, type Means } from "./inquiry/inquiry.js";
export { fitOf, type Measured } from "./inquiry/measured.js";
export { type Played, type SimulationOptions, simulate, type Way } from "./inquiry/simulation.js";
export { type MeasuredBasis, type MeasureOptions, measureUntilCertain } from "./inquiry/until-certain.js";
export { type Counterexample, counterexample } from "./plan/counterexample.js";
export { type Explanation, explain, type Survey, survey, type Verdict } from "./plan/explain.js";
export { isFeasibleQuery, minimalQueries, minimumCostQuery, type Plan } from "./plan/queries.js";
export {
  type Area,
  exactly,
  type IntervalOptions,
  interval,
  oneOf,
  type Piece,
  union,
} from "./problem/area.js";
export { decimalSum } from "./problem/decimal.js";
export { drawWeights } from "./problem/draw.js";
export { formatArea } from "./problem/format-area.js";
export { intersection } from "./problem/intersection.js";
export { type NumberStyle, parseArea, parseAreaIn } from "./problem/parse-area.js";
export type { Problem } from "./problem/problem.js";
export { reveal } from "./problem/reveal.js";
