export { flag, flagsOf } from "../settings/flags.js";
