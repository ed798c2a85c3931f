import { resolve } from "node:path";
import { defineConfig } from "vitest/config";

const source = (path) => resolve(import.meta.dirname, path);
const project = (name, test) => ({ extends: true, test: { name, ...test } });

export default defineConfig({
  resolve: {
    alias: [
      { find: /^@matroidal\/(\w+)$/, replacement: source("packages/$1/src/index.ts") },
      { find: /^@matroidal\/(\w+)\/(\w+)$/, replacement: source("packages/$1/src/$2.ts") },
      { find: /^#support\/(.+)$/, replacement: source("test/support/$1.js") },
    ],
  },
  test: {
    projects: [
      project("quick", {
        include: ["{packages,apps}/*/test/*.test.js", "test/*.test.js"],
        isolate: false,
        maxWorkers: "100%",
        testTimeout: 120_000,
      }),
      project("slow", {
        include: ["apps/*/test/slow/*.test.js", "test/slow/*.test.js"],
        testTimeout: 600_000,
        hookTimeout: 600_000,
        sequence: { groupOrder: 1 },
      }),
    ],
  },
});
