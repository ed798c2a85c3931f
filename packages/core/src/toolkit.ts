// For authors of oracle packages and solvers: what the shipped ones are built from.
export { defineMatroid, indexMatroid } from "./boundary.js";
export { DisjointSets } from "./disjoint-sets.js";
export { checkCount, describe, elementError } from "./errors.js";
export { linkingSet } from "./fundamental-graph.js";
export { type GroundSet, groundSet } from "./ground-set.js";
export { dropSteps, IndexedMatroid, workOfPass } from "./indexed.js";
export { Numbering } from "./numbering.js";
export { complement, concat, firstIndex, flags, gather, range, select, where } from "./positions.js";
export { sortByKey, sortWithKeys } from "./sort.js";
