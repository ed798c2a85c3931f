// For Matroidal's own command and page only. Any release may change what is here.
export { AmountFormat } from "./words/amounts.js";
export { type Limit, limitsIn, MEANS } from "./words/means.js";
