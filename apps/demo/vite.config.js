import { viteSingleFile } from "vite-plugin-singlefile";

// One file, which can be mailed and opened from disk.
export default { plugins: [viteSingleFile()], build: { modulePreload: false } };
