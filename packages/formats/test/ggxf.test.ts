import { readFileSync } from "node:fs";
import { allGrids, readGrid, readGridInfo, writeGrid } from "@datumgrid/formats";
import { validateGrid } from "@datumgrid/inspect";
import { createSampler } from "@datumgrid/interp";
import { describe, expect, it } from "vitest";
import {
  expectFailure,
  expectValues,
  GEOMETRY,
  geoidSet,
  height,
  makeGrid,
  makeSet,
  nestedSet,
  northShift,
  readText,
  textBytes,
  tree,
  writeText,
} from "../../../test/support/grids.js";
import { data, hasData, hasNetcdf, hasPeers, PYTHON } from "../../../test/support/references.js";
import { cli, cliJson, convert, oneLine, output, sample, scratchFile } from "../../../test/support/run.js";
import { holed } from "../../../test/support/vendor-files.js";

const crs = (axes) =>
  `GEOGCRS["ED50",DATUM["European Datum 1950",ELLIPSOID["x",6378388,297]],CS[ellipsoidal,2],${axes},ANGLEUNIT["degree",0.0174532925199433]]`;
const [LAT_LON, LON_LAT] = ['AXIS["lat",north],AXIS["lon",east]', 'AXIS["lon",east],AXIS["lat",north]'].map(crs);
const grid = (more = {}) => ({
  gridName: "a",
  affineCoeffs: [50, 1, 0, 10, 0, 1],
  iNodeCount: 2,
  jNodeCount: 2,
  data: [1, 2, 3, 4],
  ...more,
});

/** JSON is YAML. */
const document = (groups, more = {}) =>
  JSON.stringify({
    ggxfVersion: "GGXF-1.0",
    interpolationCrsWkt: LAT_LON,
    parameters: [{ parameterName: "geoidHeight", unitName: "metre" }],
    ggxfGroups: groups.map((group, i) => ({ ggxfGroupName: `g${i}`, ...group })),
    ...more,
  });
const valueAt = async (text, point, options?) => createSampler(await readText(text, options)).samplePoint(point)?.[0];

describe("a GGXF file", () => {
  const turns = [LAT_LON, LON_LAT].flatMap((wkt) => [0, 1, 2, 3, 4, 5, 6, 7].map((bits) => [bits, wkt]));

  it.each(turns)("may start in any corner, along either axis (%i)", async (bits, wkt) => {
    const [alongX, fromEast, fromNorth] = [1, 2, 4].map((bit) => (bits & bit) > 0);
    const line = (origin, step, first) => [origin, first ? step : 0, first ? 0 : step];
    const [x, y] = [
      line(fromEast ? 7 : 4, fromEast ? -0.5 : 0.5, alongX),
      line(fromNorth ? 53 : 52, fromNorth ? -0.25 : 0.25, !alongX),
    ];
    const [iNodeCount, jNodeCount] = alongX ? [7, 5] : [5, 7];
    const values = Array.from({ length: iNodeCount }, (_, i) =>
      Array.from({ length: jNodeCount }, (_, j) => [height(...[x, y].map(([a, b, c]) => a + i * b + j * c))]),
    );
    const affineCoeffs = wkt === LAT_LON ? [...y, ...x] : [...x, ...y];
    const text = document([{ grids: [grid({ affineCoeffs, iNodeCount, jNodeCount, data: values })] }], {
      interpolationCrsWkt: wkt,
    });
    expect((await readText(text)).grids[0]).toMatchObject(GEOMETRY);
    for (const bbox of [undefined, { west: 4.6, south: 52.3, east: 5.4, north: 52.4 }])
      expectValues((await readText(text, { bbox })).grids[0], "geoid_undulation", height);
  });

  it("gives the grid with the highest priority, and nothing beside a blank node", async () => {
    const grids = [grid({ gridPriority: 1 }), grid({ gridName: "b", gridPriority: 2, data: [7, 7, 7, 7] })];
    expect(await valueAt(document([{ grids }]), [10.5, 50.5])).toBe(7);
    const parameters = [{ parameterName: "geoidHeight", unitName: "metre", noDataFlag: 4 }];
    expect(await valueAt(document([{ grids: [grid()] }], { parameters }), [10.1, 50.1])).toBeUndefined();
  });

  it("has its units by name, or else by their ratio", async () => {
    const inUnit = (unitName, unitSiRatio) =>
      readText(
        document([{ grids: [grid()] }], { parameters: [{ parameterName: "geoidHeight", unitName, unitSiRatio }] }),
      );
    expect((await inUnit("foot", 1)).grids[0].bands[0]).toMatchObject({
      unit: "foot",
      values: Float64Array.of(1, 2, 3, 4),
    });
    expect((await inUnit("half", 0.5)).grids[0].bands[0]).toMatchObject({
      unit: "metre",
      values: Float64Array.of(0.5, 1, 1.5, 2),
    });
  });

  it.each([
    [
      "time functions \\(linear\\)",
      [{ grids: [grid()] }, { timeFunctions: [{ functionType: "linear" }], grids: [grid({ gridName: "b" })] }],
    ],
    ['"g0" and "g1" must be added together', [{ grids: [grid()] }, { grids: [grid({ gridName: "b" })] }]],
  ])("with %s is shown, and refused unless one grid is taken", async (cause, groups) => {
    const path = scratchFile("a.yaml", document(groups));
    expect(cli(["info", path])).toMatchObject({
      status: 0,
      stderr: oneLine(`warning.*${cause}`),
      stdout: expect.stringContaining("2 grids"),
    });
    for (const args of [
      ["convert", path, scratchFile("a.tif")],
      ["sample", path],
      ["transform", "--grid", path],
      ["proj", path],
    ])
      expect(cli(args, { input: "10.5 50.5 0\n" })).toMatchObject({ status: 1, stderr: oneLine(cause) });
    expect(await valueAt(document(groups), [10.5, 50.5], { subgrids: ["a"] })).toBe(2.5);
  });

  it.each([
    [{ affineCoeffs: [50, 1, 0.1, 10, 0, 1] }, "unsupported", /rotated relative to the axes of its CRS/],
    [{ data: [1, 2, 3] }, "malformed", /3 values where 2 × 2 nodes need 4/],
    [
      {
        jNodeCount: 3,
        data: [
          [1, 2],
          [3, 4],
          [5, 6],
        ],
      },
      "malformed",
      /neither one node nor the 3/,
    ],
    [
      { dataSource: { dataSourceType: "ggxf-csv", gridFilename: "../a.csv" } },
      "malformed",
      /not in the file's own folder/,
    ],
    [{ dataSource: { dataSourceType: "ggxf-csv", gridFilename: "a.csv" } }, "missing-data", /are in a.csv/],
  ])("is refused with %j", (more, code, message) =>
    expectFailure(readText(document([{ grids: [grid(more)] }])), code, message),
  );

  it("is refused if its table has the nodes in another order", () => {
    const text = document([{ grids: [grid({ dataSource: { dataSourceType: "ggxf-csv", gridFilename: "a.csv" } })] }]);
    const input = textBytes("nodeLatitude,nodeLongitude,geoidHeight\n50,10,1\n51,10,3\n50,11,2\n51,11,4\n");
    return expectFailure(
      readText(text, { with: [{ name: "a.csv", input }] }),
      "malformed",
      /a.csv: line 3: nodeLatitude is 51/,
    );
  });

  it("has its own check points run", async () => {
    const parameters = ["latitudeOffset", "longitudeOffset"].map((parameterName) => ({
      parameterName,
      unitName: "degree",
    }));
    const checkPoints = [
      { sourceCrsCoordinates: [50.5, 10.5], targetCrsCoordinates: [10.502, 50.501] },
      { interpolationCrsCoordinates: [50.5, 10.5], parameterCheckValues: { longitudeOffset: 0.002 } },
      { sourceCrsCoordinates: [50.5, 10.5], targetCrsCoordinates: [10.50200005, 50.501] },
      {
        sourceCrsCoordinates: [50.5, 10.5],
        parameterCheckValues: [{ parameterName: "latitudeOffset", parameterValue: 0.00105 }],
      },
    ];
    const text = document([{ grids: [grid({ data: Array(4).fill([0.001, 0.002]) })] }], {
      parameters,
      checkPoints,
      sourceCrsWkt: LAT_LON,
      targetCrsWkt: LON_LAT,
    });
    const findings = (await validateGrid(textBytes(text))).filter(({ code }) => code.startsWith("check-point"));
    expect(findings.map(({ severity, message }) => `${severity}: ${message}`)).toEqual([
      "error: check point 3, at 10.5, 50.5: the target's x is 10.502, not 10.50200005",
      "error: check point 4, at 10.5, 50.5: latitude_offset is 0.001, not 0.00105",
      "info: 2 of the file's 4 check points passed",
    ]);
  });
});

describe("GGXF that we write", () => {
  it("has an offset of depths pointing down", async () => {
    const grids = [makeGrid("a", GEOMETRY, { "vertical_offset metre": () => -2 })];
    const text = await writeText(makeSet("vertical", grids, { sourceCrs: { epsg: 5861 }, targetCrs: { epsg: 5715 } }), {
      format: "ggxf-yaml",
    });
    expect(text).toMatch(/parameterName: depthOffset.*data: \[\s+2, 2/s);
  });

  it.each(["ggxf", "ggxf-yaml"])(
    "as %s keeps the tree, the systems and any text, in the same bytes each time",
    async (format) => {
      const metadata = { description: 'Géoïde: "x"\n- y # z', copyright: "© nobody" };
      const set = { ...nestedSet(), sourceCrs: { epsg: 4230 }, targetCrs: { epsg: 4258 }, metadata };
      const bytes = await writeGrid(set, { format });
      const back = await readGrid(bytes);
      expect([(await readGridInfo(bytes)).format, tree(back.grids), back]).toMatchObject([
        format,
        tree(set.grids),
        { sourceCrs: set.sourceCrs, targetCrs: set.targetCrs, metadata },
      ]);
      expectValues(allGrids(back.grids)[2], "latitude_offset", (x, y) => northShift(x, y) + 2, 1e-6);
      await new Promise((resume) => setTimeout(resume, 1100));
      expect(await writeGrid(set, { format })).toEqual(bytes);
    },
  );

  it.skipIf(!hasNetcdf)("is read by ncdump, and by Python's netCDF4 and YAML", async () => {
    const set = { ...geoidSet(GEOMETRY, holed), sourceCrs: { epsg: 4937 }, targetCrs: { epsg: 5709 } };
    const [binary, text] = await Promise.all(
      ["a.ggxf", "a.yaml"].map(async (name) => scratchFile(name, await writeGrid(set, { name }))),
    );
    const dump = output("ncdump", [binary]);
    for (const part of [
      '\t:Conventions = "GGXF-1.0, ACDD-1.3"',
      "iNodeCount = 5",
      "float geoidHeight(iNodeCount, jNodeCount)",
      "52.031",
    ])
      expect(dump).toContain(part);
    const program = `
import json, netCDF4, sys, yaml
root = netCDF4.Dataset(sys.argv[1], "a")
root.comment = "netCDF can add to it"
grid = root["group1/grid1"]
other = yaml.safe_load(open(sys.argv[2]))["ggxfGroups"][0]["grids"][0]
print(json.dumps([root.content, [grid.affineCoeffs.tolist(), sum(grid["geoidHeight"][:].tolist(), [])], [other["affineCoeffs"], other["data"]]]))`;
    const [content, ...encodings] = JSON.parse(output(PYTHON, ["-c", program, binary, text]));
    expect(content).toBe("geoidModel");
    for (const [[a0, a1, a2, b0, b1, b2], values] of encodings) {
      expect(values).toHaveLength(35);
      for (const [n, value] of values.entries()) {
        const [i, j] = [Math.floor(n / 7), n % 7];
        expect(value ?? 9999999).toBeCloseTo(holed(b0 + b1 * i + b2 * j, a0 + a1 * i + a2 * j) || 9999999, 4);
      }
    }
  });

  it.skipIf(!hasPeers)("has systems that PROJ knows", () => {
    const path = convert(
      sample("synthetic-geoid.gtx"),
      "a.yaml",
      "--source-crs",
      "EPSG:4937",
      "--target-crs",
      "EPSG:5709",
    );
    const texts = [...readFileSync(path, "utf8").matchAll(/CrsWkt: (.*)/g)].map(([, wkt]) =>
      wkt.replace(/,ID\["EPSG",\d+\]/, ""),
    );
    expect(
      texts.map((wkt) => /EPSG:\d+(?=: (?:100|[79]0) %)/.exec(output("projinfo", ["--identify", wkt]))?.[0]),
    ).toEqual(["EPSG:4258", "EPSG:4937", "EPSG:5709"]);
  });

  it
    .skipIf(!hasData)
    .each([
      "ntv2/BETA2007.gsb",
      "fr/gr3df97a.txt",
      "vendor/vertcon94/vertcone.94",
      "vendor/noaa-b/nadcon5.nad83_1997.nad83_2002.prvi.lat.trn.20160901.b",
      "ggxf/real/alaska_velocity.ggxf",
      "ggxf/real/PRVI_DOV18.ggxf",
      "../cases/proj-geoid.tif",
    ])("equals %s", (name) => {
    const info = (path) => cliJson(["info", path])[0];
    const { kind, axes, method } = info(data(name));
    for (const path of ["a.ggxf", "a.yaml"].map((output) => convert(data(name), output))) {
      expect(info(path)).toMatchObject({ kind, axes, method: method ?? "bilinear" });
      expect(cliJson(["diff", data(name), path]).max).toBeLessThan(2e-5);
    }
  });
});
