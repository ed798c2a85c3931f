export * from "../settings/shell.js";
