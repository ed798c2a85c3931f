// What the solver shares with the other @matroidal packages. It is no part of the public interface.
export {
  checkMeasuring,
  type Measure,
  measureInBatches,
  type Signal,
} from "./adaptive/measuring.js";
export { ThresholdPass } from "./decide/threshold-pass.js";
export { faultInArea } from "./problem/area.js";
export { areaOf, checkLimit, checkProblem, costOf, demand, invalid } from "./problem/checks.js";
export { type Ground, readGround } from "./problem/ground.js";
