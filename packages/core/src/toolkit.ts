// For authors of oracle packages and solvers: what the shipped ones are built from.

export { defineMatroid, indexMatroid } from "./boundary.js";
export { withBlanks } from "./constructions/blanks.js";
export { truncated } from "./constructions/truncation.js";
export { checkCount, describe, elementError } from "./errors.js";
export { linkingSet } from "./fundamental-graph.js";
export { type GroundSet, groundSet } from "./ground-set.js";
export { dropSteps, IndexedMatroid, workOfPass } from "./indexed.js";
export { floatArray, intArray } from "./tools/arrays.js";
export { DisjointSets } from "./tools/disjoint-sets.js";
export { midpoint } from "./tools/midpoint.js";
export { Numbering } from "./tools/numbering.js";
export { once } from "./tools/once.js";
export { complement, concat, firstIndex, flags, gather, range, select, where } from "./tools/positions.js";
export { Random } from "./tools/random.js";
export { sortByKey, sortWithKeys } from "./tools/sort.js";
