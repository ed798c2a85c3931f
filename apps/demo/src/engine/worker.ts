import { expose } from "comlink";
import { Engine } from "./engine.js";

expose(new Engine());

// A worker that is killed sends no event, but it lets go of its locks. The page waits for this one.
const lock = `matroidal worker ${Math.random()}`;
navigator.locks?.request(lock, () => new Promise(() => postMessage({ lock }))).catch(() => {});
