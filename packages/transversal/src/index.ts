export { type NeighborSource, type TransversalMatroid, transversal } from "./transversal.js";
