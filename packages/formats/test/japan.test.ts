import { readFileSync } from "node:fs";
import { meshCodeAt, meshCorner, readGrid, writeGrid } from "@datumgrid/formats";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { expectFailure, shiftSet } from "../../../test/support/grids.js";

describe("mesh codes", () => {
  it("are the paper's for its example", () => {
    const place = [135, 30 + 12.3 / 60];
    expect([meshCodeAt(place), meshCodeAt(place, { revised: true })]).toEqual([45352040, 19441200]);
    expect([meshCorner(45352040), meshCorner(19441200, { revised: true })]).toEqual([
      [135, 30.2],
      [135, 30.2],
    ]);
  });

  it("lead back to themselves from a mesh's corner", () => {
    const property = fc.property(fc.integer({ min: 0, max: 4320 }), fc.integer({ min: 0, max: 3280 }), (row, col) => {
      const corner = meshCorner(row * 1e4 + col, { revised: true });
      expect(meshCodeAt(corner, { revised: true })).toBe(row * 1e4 + col);
      expect(meshCorner(meshCodeAt(corner))).toEqual(corner);
    });
    fc.assert(property, { seed: 6, numRuns: 500 });
  });

  it("are refused where there are none", () => {
    for (const call of [
      () => meshCorner(53398610),
      () => meshCodeAt([5, 52]),
      () => meshCodeAt([110, 30], { revised: true }),
    ])
      expect(call).toThrow(/mesh code/);
  });
});

// The fixtures were packed, without our writer, from the layouts in docs/formats.md. They must open in every later release.
describe.each([
  [
    "version-1.jhd",
    "horizontal",
    [
      [0.5, NaN, NaN, NaN, 1.5, 2.5],
      [-0.25, NaN, NaN, NaN, -1.25, -2.25],
    ],
  ],
  ["version-1.jsl", "mask", [[1, 0, 1, 0, 1, 1]]],
])("%s", (name, kind, values) => {
  const file = readFileSync(new URL(`fixtures/${name}`, import.meta.url));

  it("opens whole or in part, and is written back the same", async () => {
    const set = await readGrid(file);
    expect(set).toMatchObject({ kind, grids: [{ west: 135, south: 30.2, dx: 1 / 80, dy: 1 / 120, cols: 3, rows: 2 }] });
    expect(set.grids[0].bands.map((band) => [...band.values])).toEqual(values);
    const part = await readGrid(file, { bbox: { west: 135.02, south: 30.2, east: 136, north: 31 } });
    expect([...part.grids[0].bands[0].values]).toEqual(values[0].filter((_, i) => i % 3 > 0));
    expect(Buffer.from(await writeGrid(set, { name })).equals(file)).toBe(true);
  });

  it("is refused when cut, disordered or of a later version", async () => {
    for (let length = 1; length < file.length; length++)
      await expectFailure(readGrid(file.subarray(0, length), { name }), "truncated", name);
    await expectFailure(readGrid(Uint8Array.from(file).fill(2, 8, 9)), "unsupported", /version 2.*update/);
    await expectFailure(readGrid(Uint8Array.from(file).fill(9, 26, 28)), "malformed", /out of order or out of bounds/);
  });
});

it("refuses to write a grid that is not on the mesh", () =>
  expectFailure(writeGrid(shiftSet(), { format: "jhd-mesh" }), "incompatible", /`resampleGrid` 45s,30s/));
