// For Matroidal's own packages only. Any release may change what is here.

export { refusal } from "./notes/wording.js";
export { type Outline, outlineOf } from "./problem/outline.js";
export { RULES, type RuleKind } from "./rules/kinds.js";
export { type Control, controls } from "./settings/controls.js";
export { type NamedSettings, SETTINGS, type Setting, type Topic } from "./settings/declarations.js";
export { flagName, flagsIn } from "./settings/flags.js";
export { ROLES_TABLE, type RoleNames } from "./settings/roles.js";
export { notesOnTolerance } from "./study/amounts.js";
export { verdictsLayout } from "./study/answer-file.js";
export { fixedAs, notesOnRounding, placeOf, rankOf, sourcesOf, tableFlags, toBounds } from "./study/facts.js";
export { madeFor } from "./table/sheet-mark.js";
