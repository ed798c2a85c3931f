import { gzipSync } from "node:zlib";
import { LIMITS } from "@matroidal/io";
import { expect, test } from "vitest";
import { read, refusalOf } from "#support/files";
import { range } from "#support/property";

test("gzip is held to the limit once unpacked", async () => {
  const piece = gzipSync(Buffer.alloc(LIMITS.fileBytes / 50, "1\n"));
  const reading = read(Buffer.concat(range(51).map(() => piece)), { choose: 2 });
  expect(await refusalOf(reading)).toMatch(/limit of 500,000,000 bytes once unpacked/);
});
