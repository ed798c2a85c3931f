// For Matroidal's own packages only. Any release may change what is here.
export { CORRELATION } from "./inference/priors.js";
export { roughQuery } from "./query/valuable-query.js";
