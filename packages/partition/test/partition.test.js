import { minimumBasis, rank } from "@matroidal/core";
import { partition } from "@matroidal/partition";
import { expect, test } from "vitest";
import { thrownBy } from "#support/property";

const words = ["ant", "ape", "bee", "bat", "cat"];
const initial = (word) => word[0];

test("the quota is one number, or one per group", () => {
  expect(rank(partition(words, initial, 1))).toBe(3);
  const matroid = partition(words, initial, (group) => ({ a: 0, b: Infinity, c: 2 ** 32 })[group]);
  expect(minimumBasis(matroid, () => 0)).toEqual(["bee", "bat", "cat"]);
});

test("a missing quota or group is named", () => {
  expect(thrownBy(() => partition(words, initial, (group) => ({ a: 1 })[group])).message).toMatch(
    /group "b"/,
  );
  expect(thrownBy(() => partition(words, (word) => word.kind, 1)).element).toBe("ant");
});
