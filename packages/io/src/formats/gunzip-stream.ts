// Loaded on demand. Importing fflate itself that way would keep a bundler from leaving out the rest of it.
export { Gunzip } from "fflate";
