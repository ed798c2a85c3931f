import { resolve } from "node:path";
import { viteSingleFile } from "vite-plugin-singlefile";

const source = (path) => resolve(import.meta.dirname, "../../packages", path);

export default {
  // One file, which can be mailed and opened from disk.
  plugins: [viteSingleFile()],
  build: { modulePreload: false },
  // The packages' built files are too coarse for tree shaking: the page would get a second copy of much of the worker.
  resolve: {
    alias: [
      { find: /^@matroidal\/(\w+)$/, replacement: source("$1/src/index.ts") },
      { find: /^@matroidal\/(\w+)\/(\w+)$/, replacement: source("$1/src/$2.ts") },
    ],
  },
};
