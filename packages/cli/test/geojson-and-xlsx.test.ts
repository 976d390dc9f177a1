import { describe, expect, it } from "vitest";
import { hasPeers } from "../../../test/support/references.js";
import { cli, cliOutput, oneLine, output, sample, scratchFile, transformed } from "../../../test/support/run.js";
import { workbook } from "../../../test/support/workbook.js";

const [SHIFT, GEOID] = ["synthetic-shift.gsb", "synthetic-geoid.gtx"].map((name) => ["--grid", sample(name)]);
const run = (text, ...flags) => cli(["transform", scratchFile("a.geojson", text), ...flags]);
const feature = (geometry, properties = {}) => ({ type: "Feature", properties, geometry });
const collection = (features, more = {}) => JSON.stringify({ type: "FeatureCollection", ...more, features });
const point = (...coordinates) => ({ type: "Point", coordinates });
const named = (code) => ({ crs: { type: "name", properties: { name: `urn:ogc:def:crs:EPSG::${code}` } } });

describe("GeoJSON", () => {
  it("keeps every byte that is not a position or its box", () => {
    const text = (position, box) => `{ "type": "Feature", "id": 12345678901234567890, "bbox": ${box},
  "properties": { "2": 1.50, "1": "\\u00e9 \\"]}", "geometry": { "type": "Point", "coordinates": [5.1, 52.2] } },
  "geometry": { "coordinates": [ ${position}, 1.0e1, 7 ], "type": "Point" }, "other": { "coordinates": [5, 52] } }\n`;
    const moved = "5.098714667, 52.199203667";
    expect(run(text("5.1, 52.2", "[5, 52, 6, 53]"), ...SHIFT)).toMatchObject({
      status: 0,
      stderr: "",
      stdout: text(moved, `[${moved},${moved}]`.replaceAll(" ", "")),
    });
  });

  it("moves every kind of geometry as it does a table, heights too", () => {
    const ring = [
      [5, 52, 50],
      [6, 52, 51],
      [6, 52.5, 52],
      [5, 52, 50],
    ];
    const geometries = [
      { type: "MultiPolygon", coordinates: [[ring]] },
      { type: "LineString", coordinates: [] },
    ];
    const { features } = JSON.parse(
      run(
        collection([feature({ type: "GeometryCollection", geometries }), feature(null)]),
        ...GEOID,
        ...SHIFT,
        "--decimals",
        "11",
      ).stdout,
    );
    expect(features[0].geometry.geometries[0].coordinates).toEqual([[transformed([...GEOID, ...SHIFT], ring)]]);
    expect(features[1].geometry).toBeNull();
  });

  it.skipIf(!hasPeers)("names its new system, so that GDAL places it", () => {
    const path = scratchFile("out.geojson");
    cliOutput(["transform", ...SHIFT, "--input-crs", "EPSG:23031", "--output-crs", "EPSG:25831", "-o", path], {
      input: collection([feature(point(643600, 5785300))], named(23031)),
    });
    expect(output("ogrinfo", ["-al", path])).toMatch(/ID\["EPSG",25831\].*POINT \(643507.8109 5785088.199\)/s);
  });

  it("takes the geometry from a feature that is not all covered, and keeps the rest", () => {
    const { status, stdout, stderr } = run(
      collection([
        feature(
          {
            type: "LineString",
            coordinates: [
              [5, 52],
              [52, 5],
            ],
          },
          { a: 1 },
        ),
        feature(point(5, 52)),
      ]),
      ...SHIFT,
    );
    expect([status, stderr]).toEqual([3, oneLine("1 of 3 points is not covered .their features have no geometry")]);
    expect(JSON.parse(stdout).features).toMatchObject([
      { geometry: null, properties: { a: 1 } },
      { geometry: { type: "Point" } },
    ]);
  });

  it.each([
    [
      "in EPSG:23031, and would be read otherwise; give --input-crs EPSG:23031",
      collection([feature(point(5, 52))], named(23031)),
    ],
    ["is not a position", collection([feature(point("5", 52))])],
    ["is not a position", collection([feature(point(5))])],
    ["a position is not covered", JSON.stringify(point(52, 5))],
    ["not GeoJSON", '{"a": 1}'],
    ["not JSON", collection([feature(point(5, 52))]).slice(0, -9)],
  ])("is refused: %s", (message, text) => {
    expect(run(text, ...SHIFT)).toMatchObject({ status: 1, stdout: "", stderr: oneLine(message) });
  });
});

it("warns of an output whose name promises another format", () => {
  const { stderr } = cli(["transform", ...SHIFT, "-o", scratchFile("a.geojson")], { input: "5 52\n" });
  expect(stderr).toEqual(oneLine("written as a table in text"));
});

describe("a workbook", () => {
  it("gives its first sheet as CSV, in which text stays text", () => {
    const rows = [
      ["Survey"],
      [],
      ["name", "lat", "lon", "note"],
      ['A, "B"', 52.2, 5.1, "=SUM(A1)"],
      ["-C", "52°12'N", "+5.1", undefined],
    ];
    expect(cliOutput(["transform", scratchFile("a.xlsx", workbook(rows)), ...SHIFT])).toBe(
      `Survey\n\nname,lat,lon,note\n"A, ""B""",52.199203667,5.098714667,'=SUM(A1)\n'-C,52.199203667,5.098714667,\n`,
    );
  });

  it.skipIf(!hasPeers)("from GDAL is read like the table that it was made of", () => {
    const table = "name,easting,northing,h\nTower,643600.25,5785300,60\nÉglise,643700,5785400.5,\n";
    const path = scratchFile("a.xlsx");
    output("ogr2ogr", ["-oo", "AUTODETECT_TYPE=YES", path, scratchFile("a.csv", table)]);
    const flags = [...SHIFT, "--input-crs", "EPSG:23031", "--output-crs", "EPSG:25831"];
    expect(cliOutput(["transform", path, ...flags])).toBe(cliOutput(["transform", ...flags], { input: table }));
  });

  it.each([
    ["first sheet is empty", workbook([])],
    [
      "save it as CSV",
      workbook([
        ["lon", "lat"],
        [5, 52],
      ]).subarray(0, 300),
    ],
  ])("is refused: %s", (message, bytes) => {
    expect(cli(["transform", scratchFile("a.xlsx", bytes), ...SHIFT])).toMatchObject({
      status: 1,
      stderr: oneLine(message),
    });
  });
});
