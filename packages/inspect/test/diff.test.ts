import { readFileSync } from "node:fs";
import { readGrid, writeGrid } from "@datumgrid/formats";
import { resampleGrid } from "@datumgrid/generators";
import { diffGrids, subtractGrids } from "@datumgrid/inspect";
import { createSampler } from "@datumgrid/interp";
import { describe, expect, it } from "vitest";
import {
  band,
  GEOMETRY,
  geoidSet,
  height,
  makeGrid,
  makeSet,
  nestedSet,
  shiftSet,
  warningsOf,
} from "../../../test/support/grids.js";
import { data, hasData } from "../../../test/support/references.js";
import { cli, cliJson, sample, scratchFile } from "../../../test/support/run.js";

it("finds no difference between steps, units and turns of longitude", () => {
  const set = shiftSet();
  expect(diffGrids(set, resampleGrid(set, { step: { dx: 0.1, dy: 0.05 } })).max).toBeLessThan(1e-5);
  const millimetres = makeGrid(
    "a",
    { ...GEOMETRY, west: -356 },
    { "geoid_undulation millimetre": (x, y) => 1000 * height(x + 360, y) },
  );
  expect(diffGrids(geoidSet(), makeSet("vertical", [millimetres]))).toMatchObject({
    max: expect.closeTo(0, 5),
    unit: "metre",
  });
});

it("gives the second minus the first, and counts what only one covers", () => {
  const later = geoidSet({ ...GEOMETRY, cols: 8 }, (x, y) => (x === 4 && y === 52 ? NaN : height(x, y) + 0.25));
  expect(diffGrids(geoidSet(), later)).toMatchObject({
    max: 0.25,
    rms: expect.closeTo(0.25, 9),
    components: [{ name: "up", min: 0.25, max: 0.25, mean: expect.closeTo(0.25, 9) }],
    onlyInFirst: 2,
    onlyInSecond: 5,
  });
});

it("sees a sub-grid that only the second has", () => {
  const flat = nestedSet();
  flat.grids[0].children[0].children = [];
  const { max, at, components } = diffGrids(flat, nestedSet());
  // One second each way, at 52.375° N.
  expect([max, at[1], ...components.map((each) => each.max)]).toEqual(
    [36.24, 52.375, 30.91, 18.92].map((value) => expect.closeTo(value, 1)),
  );
  const sampler = createSampler(subtractGrids(flat, nestedSet()));
  expect(sampler.bands.map(({ role }) => role)).toEqual(["latitude_offset", "longitude_offset", "distance"]);
  expect(sampler.samplePoint([5.375, 52.4375])).toEqual([1, 1, 36.2].map((value) => expect.closeTo(value, 1)));
});

it("writes a difference on the nodes of whichever is finer in each place", () => {
  const dense = resampleGrid(nestedSet(), {
    step: { dx: 0.1, dy: 0.1 },
    bbox: { west: 4, south: 52, east: 7, north: 53 },
  });
  const { max, at } = diffGrids(nestedSet(), dense);
  expect([max > 1, createSampler(subtractGrids(nestedSet(), dense)).samplePoint(at)[2]]).toEqual([
    true,
    expect.closeTo(max, 4),
  ]);
  expect(subtractGrids(geoidSet(), resampleGrid(geoidSet(), { step: { dx: 0.125, dy: 0.125 } })).grids).toMatchObject([
    { dx: 0.125 },
  ]);
});

it("can describe the first file alone", async () => {
  const [millimetres, metres] = await Promise.all(
    [1, 0.001].map(async (factor) =>
      scratchFile(
        "a.gtx",
        await writeGrid(
          geoidSet(GEOMETRY, (x, y) => factor * height(x, y)),
          { format: "gtx" },
        ),
      ),
    ),
  );
  expect(cliJson(["diff", millimetres, metres, "--unit", "mm", "--first-only"]).max).toBeLessThan(1e-8);
});

it("refuses what cannot be compared, and warns of what may mislead", async () => {
  expect(() => diffGrids(geoidSet(), shiftSet())).toThrow(/no quantity in common/);
  expect(() => diffGrids(geoidSet(), geoidSet({ ...GEOMETRY, west: 40 }))).toThrow(/no node where both have data/);
  expect(() => diffGrids(geoidSet(), { ...geoidSet(), axes: "projected" })).toThrow(/projected/);
  const [a, b] = [4230, 4289].map((epsg) => ({ ...shiftSet(), sourceCrs: { epsg } }));
  expect(await warningsOf((listeners) => diffGrids(a, b, listeners))).toMatch(/source CRSs differ/);
});

it("checks a tolerance, and writes the difference", async () => {
  const set = await readGrid(readFileSync(sample("synthetic-geoid.gtx")));
  set.grids[0].bands[0].values[20] -= 0.03;
  const [changed, out] = [scratchFile("b.tif", await writeGrid(set, { format: "geotiff" })), scratchFile("d.gtx")];
  const run = (...flags) => cli(["diff", sample("synthetic-geoid.gtx"), changed, ...flags]).status;
  expect([run("--tolerance", "0.029"), run("--tolerance", "0.031"), run("-o", out)]).toEqual([1, 0, 0]);
  const { values } = (await readGrid(readFileSync(out))).grids[0].bands[0];
  expect([values[19], values[20]]).toEqual([0, expect.closeTo(-0.03, 5)]);
});

describe.skipIf(!hasData)("IGN's grids", () => {
  const NTF = data("fr/ntf_r93.gsb");
  it("are the same as NTv2 and as GeoTIFF, and nearly so as GR3D", () => {
    expect(cliJson(["diff", NTF, data("fr/fr_ign_ntf_r93.tif")])).toMatchObject({ max: 0, rms: 0, points: 156 * 111 });
    expect(cliJson(["diff", data("fr/gr3df97a.txt"), NTF]).max).toBeLessThan(1e-4);
  });

  // At 47° N a second is 30.881 m of latitude and 21.127 m of longitude.
  it.each([
    ["latitude_offset", 30.881],
    ["longitude_offset", 21.127],
  ])("show 3 cm planted in %s at its place", async (role, metres) => {
    const set = await readGrid(readFileSync(NTF));
    band(set.grids[0], role).values[60 * 156 + 75] += 0.03 / metres;
    const report = cliJson(["diff", NTF, scratchFile("b.tif", await writeGrid(set, { format: "geotiff" }))]);
    expect(report).toMatchObject({ max: expect.closeTo(0.03, 5), at: [2, 47] });
  });
});

it("finds the difference between two interpolation methods, which agree at every node", () => {
  const bilinear = geoidSet(undefined, (x, y) => 40 + Math.sin(5 * x) + Math.cos(7 * y));
  const curved = { ...bilinear, method: "biquadratic" };
  const { max, at } = diffGrids(bilinear, curved);
  const [a, b] = [bilinear, curved].map((set) => createSampler(set).samplePoint(at)[0]);
  expect(max).toBeGreaterThan(0.01);
  expect(max).toBeCloseTo(Math.abs(a - b), 9);
});
