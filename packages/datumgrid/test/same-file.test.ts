import { statSync } from "node:fs";
import { expect, it } from "vitest";
import { sample } from "../../../test/support/run.js";
import { isSameFile } from "../src/files/platform.js";

it("tells files apart whose numbers differ by less than a double shows", () => {
  const [one, other] = ["synthetic-shift.gsb", "synthetic-geoid.gtx"].map(sample);
  // No file system here has such numbers, so they are made up.
  const statOf = (path) => ({ dev: 1n, ino: 2n ** 62n + (statSync(path).size === statSync(one).size ? 1n : 2n) });
  expect([isSameFile(one, other, statOf), isSameFile(one, one, statOf)]).toEqual([false, true]);
});
