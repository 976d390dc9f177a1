// The library as it is published, called wrongly.
import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { geoidSet, nestedSet, shiftSet, warningsOf } from "../../../test/support/grids.js";
import { cli, sample } from "../../../test/support/run.js";
import * as portable from "../src/entry/index.js";
import * as node from "../src/entry/node.js";

const library = { ...portable, ...node };
const bytes = readFileSync(sample("synthetic-shift.gsb"));
const HELMERT = { sourceCrs: "ED50", targetCrs: "WGS84", bbox: { west: 4, south: 52, east: 5, north: 53 } };
const withGrid = (changes) => ({ ...shiftSet(), grids: [{ ...shiftSet().grids[0], ...changes }] });

it.each([
  ["readGrid", ["a.gsb"], /^readGrid: input cannot be "a.gsb"; give a Uint8Array.*datumgrid\/node/],
  ["readGrid", [new Map()], /input cannot be Map/],
  ["readGrid", [bytes, { nodata: 9 }], /options.nodata is not known; use .*noData/],
  ["readGrid", [bytes, { bbox: [4, 52, 5, 53] }], /options.bbox cannot be Array; give an object/],
  ["readGrid", [bytes, { bbox: { west: 4 } }], /options.bbox.south is missing; give it/],
  ["readGrid", [bytes, { sourceCrs: 4230 }], /sourceCrs cannot be 4230; give "EPSG:CODE"/],
  ["readGridFile", [7], /path cannot be 7; give /],
  ["writeGrid", [shiftSet()], /options is missing/],
  ["writeGrid", [shiftSet(), { format: "ntv2", fill: "foo" }], /fill cannot be "foo"; give .*"nearest"/],
  ["createTransformer", [Promise.resolve(shiftSet())], /with await/],
  ["createTransformer", [[withGrid({ children: undefined })]], /grids.0.grids.0.children is missing/],
  ["createTransformer", [withGrid({ cols: 2 })], /needs bands of 2 × 5 values/],
  ["validateGrid", [withGrid({ rows: 9 })], /needs bands of 7 × 9 values/],
  ["resampleGrid", [shiftSet(), { step: 0.1 }], /step cannot be 0.1/],
  ["createSystem", ["rdnap2018", { data: "folder" }], /dataFolder\(path\)/],
  ["generateHelmert", [{ ...HELMERT, helmert: { x: 100 } }], /helmert.x is not known; use tx, ty/],
  ["generateHelmert", [{ ...HELMERT, helmert: [100, 0, 0] }], /helmert cannot be Array/],
  ["fitGrid", [[], { name: "a.gsb", parameters: 4 }], /parameters cannot be 4/],
])("%s says what is wrong (%#)", async (name, args, message) => {
  await expect(async () => library[name](...args)).rejects.toMatchObject({
    name: "DatumgridError",
    message: expect.stringMatching(message),
  });
});

it("gives its own error for nonsense in any function", async () => {
  for (const name of Object.keys(library).filter((each) => !/^(?:list|DatumgridError)/.test(each))) {
    await expect(async () => library[name](null, null), name).rejects.toMatchObject({ code: "invalid-option" });
  }
});

it("takes neither null for a height nor a number for the options", () => {
  const { forward, forwardPoint } = portable.createTransformer(geoidSet());
  expect(() => forwardPoint([5, 52.5, null])).toThrow(/not a point/);
  expect(() => forward(new Float64Array(6), 3)).toThrow(/\{ stride: 3 \}/);
});

it("knows the ellipsoid of a bare EPSG code in a hand-built set", async () => {
  const file = await portable.writeGrid({ ...shiftSet(), sourceCrs: { epsg: 4230 } }, { format: "ntv2" });
  expect((await portable.readGridInfo(file)).header).toMatchObject({ SYSTEM_F: "ED50", MAJOR_F: 6378388 });
});

it("lets sound calls through to the generators", async () => {
  const points = await portable.readControlPoints(readFileSync(sample("synthetic-control-points.csv")));
  const { helmert } = await portable.fitGrid(points, { name: "a.gsb", ...HELMERT });
  const { maxError } = await portable.generateHelmert({
    ...HELMERT,
    helmert,
    convention: "coordinate-frame",
    linear: true,
  });
  expect(maxError).toBeLessThan(0.001);
});

describe("warns", () => {
  it("of fallbacks for other systems", async () => {
    const sets = [4314, 4275].map((epsg) => ({ ...shiftSet(), sourceCrs: { epsg } }));
    expect(await warningsOf((on) => portable.createTransformer(sets, on))).toMatch(
      /source CRSs differ: DHDN .* and NTF/,
    );
  });

  it("of detail that resampling loses, and only then", async () => {
    const resampled = (set) => warningsOf((on) => portable.resampleGrid(set, { step: { dx: 0.25, dy: 0.25 }, ...on }));
    expect(await resampled(shiftSet())).toBe("");
    expect(await resampled({ ...nestedSet(), grids: nestedSet().grids.slice(0, 1) })).toMatch(
      /^inexact: .*up to \d+\.\d+ m/,
    );
  });

  it("that an inverted geoid is none", async () => {
    const geoid = { ...geoidSet(), sourceCrs: { epsg: 4937 }, targetCrs: { epsg: 5709 } };
    expect(await warningsOf((on) => portable.invertGrid(geoid, on))).toMatch(/do not use it as a geoid/);
    const file = await portable.writeGrid(portable.invertGrid(geoid), { format: "geotiff" });
    expect((await portable.projUsage(file, { name: "a.tif" })).crs).toBeUndefined();
  });
});

it("takes a projection's ellipsoid from its datum, and notes a conflict with the grid", async () => {
  const usage = (sourceProj) => portable.projUsage(bytes, { name: "a.gsb", sourceProj });
  expect(await usage("+proj=utm +zone=15 +datum=NAD27")).toMatchObject({
    crs: "+proj=utm +zone=15 +ellps=clrk66 +nadgrids=./a.gsb +type=crs",
    notes: [expect.stringContaining("a different ellipsoid from the grid's source, ED50")],
  });
  expect((await usage("+proj=utm +zone=31 +ellps=intl")).notes).toEqual([]);
});

describe("transformTable", () => {
  const { transformTable } = portable;
  const UTM = { inputCrs: "EPSG:25832", outputCrs: "EPSG:4258" };

  it("does what the command does", async () => {
    const input = "7,5785300.5,500000.5,10.5,IP\n8,1.5,2.5,10.5,IP\n";
    const { text, bytes, points, uncovered } = await transformTable(input, { ...UTM, layout: "PNEZD" });
    const flags = ["--input-crs", UTM.inputCrs, "--output-crs", UTM.outputCrs, "--layout", "PNEZD"];
    expect([text, points, uncovered]).toEqual([cli(["transform", ...flags], { input }).stdout, 2, 1]);
    expect(Buffer.from(bytes).toString()).toBe(text);
  });

  it("takes a national procedure", async () => {
    const input = "5.25 52.15\n";
    const { text } = await transformTable(Buffer.from(input), { system: "rd-approx", inverse: true });
    expect(text).toBe(cli(["transform", "--system", "rd-approx", "--inverse"], { input }).stdout);
  });

  it.each([
    { epoch: 2020 },
    { layuot: "PNEZD" },
    { columns: ["1"] },
    { decimals: -1 },
    { columns: ["1", "2"], layout: "EN" },
  ])("refuses %j", (options) =>
    expect(transformTable("500000 5785300\n", { ...UTM, ...options })).rejects.toMatchObject({
      code: "invalid-option",
    }),
  );
});
