import { readFileSync } from "node:fs";
import { gridCoverage } from "@datumgrid/inspect";
import { createSampler } from "@datumgrid/interp";
import { polygonContains } from "d3-polygon";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { GEOMETRY, geoidSet, makeGrid, makeSet, nestedSet } from "../../../test/support/grids.js";
import { data, hasAll, hasPeers } from "../../../test/support/references.js";
import { cliOutput, output, scratchFile } from "../../../test/support/run.js";

const polygonsOf = (set, options?) =>
  gridCoverage(set, options).features.flatMap(({ geometry }) => geometry.coordinates);
const holds = (polygons, point) =>
  polygons.some(
    ([shell, ...holes]) => polygonContains(shell, point) && !holes.some((hole) => polygonContains(hole, point)),
  );
const spans = (polygons) =>
  polygons.map(([shell]) =>
    [0, 1].flatMap((axis) => [Math.min, Math.max].map((end) => end(...shell.map((point) => point[axis])))),
  );

function invalidInGdal(path) {
  const sql = "select count(*) as n from outline where not st_isvalid(geometry)";
  return Number(/n \(\w+\) = (\d+)/.exec(output("ogrinfo", ["-q", path, "-dialect", "sqlite", "-sql", sql]))[1]);
}

const SIDE = 14;
const holed = (blanks, method) => {
  const value = (x, y) => (blanks.includes(y * SIDE + x) ? NaN : 1);
  const grid = makeGrid(
    "a",
    { west: 0, south: 0, dx: 1, dy: 1, cols: SIDE, rows: SIDE },
    { "latitude_offset arc-second": value, "longitude_offset arc-second": value },
  );
  return makeSet("horizontal", [grid], { method });
};
const BLANKS = fc.array(fc.nat(SIDE * SIDE - 1), { maxLength: 30, size: "max" });

it("holds exactly the cells that have a value throughout", () => {
  const property = fc.property(BLANKS, fc.constantFrom("bilinear", "overhauser", "biquadratic"), (blanks, method) => {
    const set = holed(blanks, method);
    const [polygons, { samplePoint }] = [polygonsOf(set), createSampler(set)];
    for (let cell = 0; cell < SIDE * SIDE; cell++) {
      const [x, y] = [cell % SIDE, Math.floor(cell / SIDE)];
      const covered = [0.25, 0.75].every((s) => [0.25, 0.75].every((t) => samplePoint([x + s, y + t])));
      if (holds(polygons, [x + 0.5, y + 0.5]) !== covered) return false;
    }
    return true;
  });
  fc.assert(property, { seed: 7, numRuns: 150 });
});

it.skipIf(!hasPeers)("is valid for GDAL however the holes touch", () => {
  const features = fc
    .sample(BLANKS, { seed: 7, numRuns: 400 })
    .flatMap((blanks) => gridCoverage(holed(blanks, "bilinear")).features);
  expect(features.some(({ geometry }) => geometry.coordinates.some((rings) => rings.length > 2))).toBe(true);
  expect(invalidInGdal(scratchFile("outline.geojson", JSON.stringify({ type: "FeatureCollection", features })))).toBe(
    0,
  );
});

it("gives each sub-grid a feature, anticlockwise and closed", () => {
  const { features } = gridCoverage(nestedSet());
  expect(features[1].properties).toEqual({ name: "COUNTY", parent: "COUNTRY", cells: 16 });
  expect(features[0].geometry.coordinates[0][0].join(" ")).toBe("7,52 7,53 4,53 4,52 7,52");
});

it("leaves out what a child has beyond its parent", () => {
  const set = geoidSet();
  set.grids[0].children = geoidSet({ ...GEOMETRY, west: 6 }).grids;
  expect(spans(polygonsOf(set))[1]).toEqual([6, 7, 52, 53]);
});

it("splits at the antimeridian, and closes around the globe", () => {
  expect(spans(polygonsOf(geoidSet({ ...GEOMETRY, west: 178.75 })))).toEqual([
    [-180, -178.25, 52, 53],
    [178.75, 180, 52, 53],
  ]);
  for (const west of [0, -180, 5, -185]) {
    const globe = geoidSet({ west, south: -95, dx: 10, dy: 10, cols: 36, rows: 20 });
    expect(spans(polygonsOf(globe))).toEqual([[-180, 180, -90, 90]]);
  }
});

it("takes zero fill for empty on request, but not a line where the values cross zero", () => {
  const set = geoidSet(GEOMETRY, (x) => (x > 6 ? 0 : x - 5));
  expect([spans(polygonsOf(set)), spans(polygonsOf(set, { zeroEmpty: true }))]).toEqual([
    [[4, 7, 52, 53]],
    [[4, 6, 52, 53]],
  ]);
});

it("names the system of a projected grid", () => {
  const set = { ...geoidSet({ ...GEOMETRY, west: 155000 }), axes: "projected", sourceCrs: { epsg: 28992 } };
  expect([gridCoverage(set).crs.properties.name, spans(polygonsOf(set))[0][0]]).toEqual([
    "urn:ogc:def:crs:EPSG::28992",
    155000,
  ]);
});

describe.skipIf(!hasAll)("TKY2JGD", () => {
  it("is the outline of Japan, from the text and from its zero-filled copy", () => {
    const [fromText, fromCopy] = [["jp/TKY2JGD.par"], ["jp/TKY2JGD.tif", "--zero-empty"]].map(([name, ...flags]) => {
      const path = scratchFile("outline.geojson");
      cliOutput(["coverage", data(name), "-o", path, ...flags]);
      expect(invalidInGdal(path)).toBe(0);
      return JSON.parse(readFileSync(path, "utf8")).features[0];
    });
    const inside = (place) => holds(fromText.geometry.coordinates, place.split(" ").map(Number));
    // Tokyo, Sapporo, Kumamoto and Naha; then Seoul, the Sea of Japan and the Pacific.
    expect(["139.7 35.7", "141.35 43.06", "130.7 32.8", "127.7 26.21"].filter(inside)).toHaveLength(4);
    expect(["127 37.5", "135 39", "142 34"].filter(inside)).toEqual([]);
    expect(fromCopy.properties.cells).toBe(fromText.properties.cells);
  });
});
