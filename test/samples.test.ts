import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { makeSamples } from "../scripts/samples.js";
import { sample, scratch } from "./support/run.js";

it("holds in samples/ exactly what the script makes", async () => {
  const folder = scratch();
  await makeSamples(folder);
  const names = readdirSync(folder);
  expect(readdirSync(sample("")).filter((name) => name !== "README.md")).toEqual(names);
  expect(names.filter((name) => !readFileSync(join(folder, name)).equals(readFileSync(sample(name))))).toEqual([]);
  expect(names.filter((name) => !readFileSync(sample("README.md"), "utf8").includes(name))).toEqual([]);
});
