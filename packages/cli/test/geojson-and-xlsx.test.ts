import { readdirSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { hasPeers } from "../../../test/support/references.js";
import {
  cli,
  cliOutput,
  oneLine,
  output,
  sample,
  scratch,
  scratchFile,
  transformed,
} from "../../../test/support/run.js";
import { workbook, workbookOf } from "../../../test/support/workbook.js";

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

  const crsNamed = (name) => ({ crs: { type: "name", properties: { name } } });
  const inUtm = (more) => collection([feature(point(500000, 5785300, 10))], more);

  it.each([
    ["a URN", named(25832)],
    ["a URI", crsNamed("http://www.opengis.net/def/crs/EPSG/0/25832")],
    ["a URN with a version", crsNamed("urn:ogc:def:crs:EPSG:6.6:25832")],
    ["a code", { crs: { type: "EPSG", properties: { code: "25832" } } }],
  ])("is in the CRS that it names by %s, and in no other", (_, crs) => {
    const { features } = JSON.parse(run(inUtm(crs), "--output-crs", "EPSG:4258").stdout);
    expect(features[0].geometry.coordinates).toEqual([9, 52.218132666, 10]);
    expect(run(inUtm(crs), "--input-crs", "EPSG:25831", "--output-crs", "EPSG:4258")).toMatchObject({
      status: 1,
      stderr: oneLine("in EPSG:25832, but would be read in another CRS; give --input-crs EPSG:25832"),
    });
  });

  it("is not read on another datum, or with other heights", () => {
    const degrees = collection([feature(point(5.1, 52.2))], named(4258));
    expect(run(degrees, ...SHIFT, "--input-crs", "EPSG:4230").stderr).toEqual(oneLine("the file is in EPSG:4258"));
    const compound = inUtm(crsNamed("urn:ogc:def:crs,crs:EPSG::25832,crs:EPSG::5709"));
    expect(run(compound, "--input-crs", "EPSG:25832+7837", "--output-crs", "EPSG:4258+7837").status).toBe(1);
    const { crs } = JSON.parse(
      run(compound, "--input-crs", "EPSG:25832+5709", "--output-crs", "EPSG:4258+5709").stdout,
    );
    expect(crs.properties.name).toBe("urn:ogc:def:crs,crs:EPSG::4258,crs:EPSG::5709");
  });

  it.each([
    ["across the antimeridian", [177, -20, -178, -16], [177, 179.5, -179.5, -178]],
    ["around the world", [-170, -20, 170, -16], [-170, -60, 60, 170]],
  ])("keeps a box %s", (_, bbox, longitudes) => {
    const coordinates = longitudes.map((lon, i) => [lon, i === 0 ? -20 : -16]);
    const text = JSON.stringify({ bbox, ...feature({ type: "MultiPoint", coordinates }) });
    expect(JSON.parse(run(text, "--input-crs", "EPSG:4326", "--output-crs", "EPSG:4326").stdout).bbox).toEqual(bbox);
  });

  it("removes the box of a feature that has lost its geometry, wherever it stands", () => {
    const [lost, bbox] = [feature(point(20, 60)), [20, 60, 20, 60]];
    const { features } = JSON.parse(
      run(
        collection([
          { bbox, ...lost },
          { ...lost, bbox },
        ]),
        ...SHIFT,
      ).stdout,
    );
    expect(features).toEqual([feature(null), feature(null)]);
  });

  it.each([
    ["is not a position", collection([feature(point("5", 52))])],
    ["is not a position", collection([feature(point(5))])],
    ["a position is not covered", JSON.stringify(point(52, 5))],
    ["not GeoJSON", '{"a": 1}'],
    ["not valid JSON", collection([feature(point(5, 52))]).slice(0, -9)],
  ])("is refused: %s", (message, text) => {
    expect(run(text, ...SHIFT)).toMatchObject({ status: 1, stdout: "", stderr: oneLine(message) });
  });
});

it("warns of an output whose name promises another format", () => {
  const { stderr } = cli(["transform", ...SHIFT, "-o", scratchFile("a.geojson")], { input: "5 52\n" });
  expect(stderr).toEqual(oneLine("written as a text table"));
});

it.skipIf(!hasPeers).each([
  ["headings", "Pkt;R;H;Z\n7;500000,5;5785300,5;10,5\n"],
  ["no headings", "7,5785300.5,500000.5,10.5,IP\n"],
  ["spaces", "500000.5 5785300.5 10.5\n"],
])("refuses to write a layer, and gives the line that makes one of a table with %s", (_, input) => {
  const cwd = scratch();
  const args = ["transform", "--input-crs", "EPSG:25832", "--output-crs", "EPSG:4258", "-o"];
  const { status, stderr } = cli([...args, "my points.gpkg"], { input, cwd });
  expect([status, readdirSync(cwd)]).toEqual([2, []]);
  cliOutput([...args, "my points.csv"], { input, cwd });
  output("sh", ["-c", /then run: (.*)/.exec(stderr)[1]], { cwd });
  expect(output("ogrinfo", ["-al", "my points.gpkg"], { cwd })).toMatch(
    /"EPSG",4258.*POINT Z \(9.0000073\d* 52.218137\d* 10.5\)/s,
  );
});

describe("a workbook", () => {
  const [OLD, NEW] = ["old", "new"].map((name) => [
    ["id", "lon", "lat"],
    [name, 5.1, 52.2],
  ]);
  const sheets = workbookOf([
    { name: "Hidden", rows: OLD, hidden: true },
    { name: "Cover", rows: [["Survey of 2024"], ["Project", 2024, 5], ["Crew", 3, 12]] },
    { name: "Points", rows: NEW },
  ]);
  const read = (bytes, ...flags) => cli(["transform", scratchFile("a.xlsx", bytes), ...SHIFT, ...flags]);

  it("gives its first visible sheet with points, or the one that is named", () => {
    expect(read(sheets).stdout).toMatch(/^new,5.098714667/m);
    expect(read(sheets, "--sheet", "hidden").stdout).toMatch(/^old,5.098714667/m);
    expect(read(sheets, "--sheet", "Other").stderr).toEqual(oneLine('no sheet "Other".*"Hidden", "Cover", "Points"'));
  });

  it("shows a number as its cell does, unless that loses a digit", () => {
    const cells = [
      [7, "0000"],
      [7, '"P"000'],
      [12.5, "0.000"],
      [12.3456, "0.00"],
      [0.4376736111111111, "hh:mm:ss"],
      [45352.43767361111, "yyyy-mm-dd h:mm"],
      [45352, "dd/mm/yy"],
      [1.5, "[h]:mm"],
      [3.5, '0.0" m"'],
      [3.5, '0.0" ft"'],
      [3.5, '0.0" W"'],
    ].map(([value, format]) => ({ value, format }));
    const rows = [
      ["lon", "lat"],
      [{ value: 5.1 / 24, format: `[h]°mm'ss\\"` }, 52.2, ...cells],
    ];
    expect(read(workbook(rows)).stdout.split("\n")[1]).toBe(
      "5.098714667,52.199203667,0007,P007,12.500,12.3456,10:30:15,2024-03-01T10:30:15,2024-03-01,36:00:00,3.5,3.5 ft,3.5 W",
    );
  });

  it("is refused at once for a cell far from its table", () => {
    const rows = Object.assign([...NEW], { 1048575: Object.assign([], { 16383: "x" }) });
    expect(read(workbook(rows))).toMatchObject({ status: 1, stderr: oneLine("row 1048576 and column 16384") });
  });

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
