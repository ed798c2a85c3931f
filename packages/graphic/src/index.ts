export { type EdgeSource, graphic } from "./graphic.js";
