export { Advisor, type Answer } from "./advisor/advisor.js";
export type { Card, Chart, Overview } from "./advisor/overview.js";
export { PICTURE_STYLE } from "./pictures/style.js";
export type { Values } from "./words/analysis.js";
export type {
  AuditFigures,
  CheckFigures,
  CommonFigures,
  CompareFigures,
  ExplainFigures,
  NextFigures,
  PlanFigures,
  SolveFigures,
} from "./words/figures.js";
export { flagsFor, type Means } from "./words/means.js";
export type { Listing, Offer, Outcome, Section } from "./words/outcome.js";
export type { Claims, Request } from "./words/result.js";
