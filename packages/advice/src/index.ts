export { Advisor, type Answer } from "./advisor/advisor.js";
export type { Card, Chart, Overview } from "./advisor/overview.js";
export { PICTURE_STYLE } from "./pictures/style.js";
export type { Claims, Request } from "./words/draft.js";
export { flagsFor } from "./words/flags.js";
export type { Means } from "./words/means.js";
export type { Listing, Offer, Outcome, Section } from "./words/outcome.js";
export type { Values } from "./words/situation.js";
