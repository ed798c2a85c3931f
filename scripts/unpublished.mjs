import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/**
 * The packages whose versions their registry lacks.
 * @param {string} root
 */
export function unpublished(root) {
  const folders = [...readdirSync(join(root, "packages")).map((name) => join("packages", name)), "apps/cli"];
  return folders.flatMap((folder) => {
    /** @type {{ name: string, version: string }} */
    const { name, version } = JSON.parse(readFileSync(join(root, folder, "package.json"), "utf8"));
    const options = { cwd: root, shell: process.platform === "win32" };
    const { stdout } = spawnSync(
      "npm",
      ["view", `${name}@${version}`, "version", "--prefer-online"],
      options,
    );
    return String(stdout).trim() === version ? [] : [{ name, folder: join(root, folder) }];
  });
}
