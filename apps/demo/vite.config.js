import { createRequire } from "node:module";
import { resolve } from "node:path";
import { viteSingleFile } from "vite-plugin-singlefile";

const source = (path) => resolve(import.meta.dirname, "../../packages", path);
const mlMatrix = createRequire(source("linear/package.json")).resolve("ml-matrix");

export default {
  // One file, which can be mailed and opened from disk.
  plugins: [viteSingleFile()],
  build: { modulePreload: false },
  // The packages' built files are too coarse for tree shaking: the page would get a second copy of much of the worker.
  resolve: {
    alias: [
      { find: /^@matroidal\/(\w+)$/, replacement: source("$1/src/index.ts") },
      { find: /^@matroidal\/(\w+)\/(\w+)$/, replacement: source("$1/src/$2.ts") },
      // Its `exports` give only CommonJS, with every decomposition. Its `module` lets the unused ones be left out.
      { find: "ml-matrix", replacement: resolve(mlMatrix, "../src/index.js") },
      {
        find: /^\.\/features\/(images|conditionalFormatting)\.js$/,
        replacement: resolve(import.meta.dirname, "no-feature.js"),
      },
    ],
  },
};
