/** @module-tag long */
import { listFormats, readGridInfo } from "@datumgrid/formats";
import { beforeAll, expect, it } from "vitest";
import { scratch } from "../support/run.js";
import { runCase } from "./mutate.js";
import { seedFiles } from "./seeds.js";

let seeds = [];
beforeAll(async () => {
  seeds = await seedFiles(scratch());
});

it("has a seed for every format", async () => {
  const formats = await Promise.all(
    seeds.map(async ([name, bytes, others]) => (await readGridInfo(bytes, others && { name, with: others })).format),
  );
  expect(new Set(formats)).toEqual(new Set(listFormats().map(({ name }) => name)));
});

it("gives a grid or our own error for every damaged file", async () => {
  const outcomes = new Set();
  for (let number = 0; number < 4000; number++) outcomes.add(await runCase(seeds, number));
  expect([...outcomes]).toEqual(
    expect.arrayContaining(["read", "truncated", "malformed", "too-large", "unknown-format"]),
  );
});
