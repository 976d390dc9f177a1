import { readFileSync } from "node:fs";
import { allGrids, FORMATS, FORMATS_WITHOUT_NO_DATA, readGrid, writeGrid } from "@datumgrid/formats";
import { createSampler } from "@datumgrid/interp";
import { describe, expect, it } from "vitest";
import {
  GEOMETRY,
  geoidSet,
  height,
  makeGrid,
  makeSet,
  nestedSet,
  shiftGrid,
  shiftSet,
  tree,
  warningsOf,
} from "../../../test/support/grids.js";
import { hgridshift, vgridshift } from "../../../test/support/peers.js";
import { largestDistance, pointsIn, random } from "../../../test/support/points.js";
import { data, hasData, hasPeers } from "../../../test/support/references.js";
import { cli, cliJson, convert, oneLine, scratchFile, transformed } from "../../../test/support/run.js";

const saved = async (name, set) => scratchFile(name, await writeGrid(set, { name }));
const read = (path) => readGrid(readFileSync(path));
const merge = (name, ...args) => cliJson(["merge", ...args, "-o", scratchFile(name)]);
const shifts = (name, geometry, extra, more = {}) =>
  makeSet("horizontal", [shiftGrid(name, geometry, [], extra)], more);
const CITY = { west: 5, south: 52.25, dx: 0.125, dy: 0.0625, cols: 9, rows: 9 };

describe("merge", () => {
  const quarters = ([west, south, east, north]) => {
    const [x, y] = [west + 0.43 * (east - west), south + 0.58 * (north - south)];
    return [
      [x - 0.2, y - 0.2, east, north],
      [west, south, x, y],
      [west, y - 0.1, x, north],
      [x - 0.1, south, east, y],
    ];
  };

  it.skipIf(!hasData).each([
    ["ntv2/BETA2007.gsb", "gsb", [5.5, 47, 15.7, 55.3]],
    ["nl/rdtrans2018.gsb", "gsb", [2, 50, 8, 56]],
    ["nl/nlgeo2018.gtx", "gtx", [2, 50, 8, 56]],
    ["de/de_bkg_gcg2016.tif", "tif", [3, 47, 16, 56]],
    ["fr/fr_ign_gr3df97a.tif", "tif", [-5.5, 41, 10, 52]],
  ])("puts the overlapping tiles of %s together bit for bit", async (name, extension, box) => {
    const tiles = quarters(box).map((part) => convert(data(name), `tile.${extension}`, `--bbox=${part}`));
    const report = merge(`whole.${extension}`, ...tiles);
    expect(report).toMatchObject({ resampled: false, seam: { maxStep: expect.closeTo(0, 6) } });
    const [before, after] = (await Promise.all([data(name), report.output].map(read))).map(({ grids }) =>
      allGrids(grids),
    );
    expect(after.length).toBe(before.length);
    for (const [i, { bands, name, ...geometry }] of before.entries()) {
      for (const key of ["west", "south", "dx", "dy", "cols", "rows"])
        expect(after[i][key]).toBeCloseTo(geometry[key], 11);
      for (const [b, { values }] of bands.entries())
        expect(values.findIndex((value, node) => !Object.is(value, after[i].bands[b].values[node]))).toBe(-1);
    }
    if (extension !== "tif")
      expect(readFileSync(report.output).equals(readFileSync(convert(data(name), `copy.${extension}`)))).toBe(true);
  });

  it.skipIf(!hasPeers).each(["gsb", "tif"])("lets the first win in PROJ, as %s", async (extension) => {
    const astride = { ...CITY, west: 6.53, dx: 0.11 };
    const paths = await Promise.all(
      [shifts("CITY", CITY, 1), shifts("EDGE", astride, 2), shiftSet()].map((set) => saved("a.gsb", set)),
    );
    const report = merge(`all.${extension}`, ...paths);
    expect(tree((await read(report.output)).grids)).toEqual(["EDGE", { grid1: ["CITY"] }]);
    const points = pointsIn({ west: 3.9, south: 51.9, east: 7.6, north: 53.1 }, 3000);
    expect(largestDistance(hgridshift(report.output, points), hgridshift(paths.join(), points))).toBeLessThan(1e-6);
    // Two arc-seconds north and east.
    expect(report.seam.maxStep).toBeCloseTo(Math.hypot(61.8, 37.9), 0);
  });

  it.skipIf(!hasPeers)("resamples heights, and fills the first's blanks from the next", async () => {
    const fine = await saved(
      "fine.gtx",
      geoidSet(CITY, (x, y) => (x > 5.8 ? NaN : height(x, y) + 0.25)),
    );
    const coarse = await saved("coarse.gtx", geoidSet());
    const report = merge("both.gtx", fine, coarse);
    expect(report).toMatchObject({ resampled: true, grids: 1, seam: { maxStep: expect.closeTo(0.25, 4) } });
    const points = [
      [5.3, 52.4],
      [5.95, 52.4],
      [6.8, 52.9],
    ];
    for (const [i, [x, y, z]] of vgridshift(report.output, points).entries())
      expect(-z).toBeCloseTo(height(x, y) + (i === 0 ? 0.25 : 0), 4);
  });

  it("fades a seam over the width that is given", async () => {
    const [city, country] = await Promise.all(
      [geoidSet(CITY, () => 41), geoidSet(GEOMETRY, () => 40)].map((set) => saved("a.gtx", set)),
    );
    const report = merge("both.gtx", city, country, "--blend", "13910");
    expect(report.seam.maxStep).toBeLessThan(1e-6);
    const { samplePoint } = createSampler(await read(report.output));
    for (const [y, value] of [
      [52.2, 40],
      [52.25, 40],
      [52.3125, 40.5],
      [52.375, 41],
      [52.5, 41],
    ])
      expect(samplePoint([5.5, y])[0]).toBeCloseTo(value, 2);
  });

  it.skipIf(!hasPeers).each(["gsb", "tif"])(
    "keeps a grid that lies among the blanks of an earlier one, as %s",
    async (extension) => {
      const holed = shiftSet();
      for (const { values } of holed.grids[0].bands) values.fill(NaN, 24, 28).fill(NaN, 31);
      const corner = shifts("CORNER", { west: 6.03, south: 52.8, dx: 0.07, dy: 0.03, cols: 9, rows: 5 }, 3);
      const paths = await Promise.all([holed, corner].map((set) => saved("a.tif", set)));
      const points = [
        [6.2, 52.85, 0],
        [4.3, 52.9, 0],
        [6.2, 52.3, 0],
        [6.9, 52.9, 0],
      ];
      const exact = transformed(
        paths.flatMap((path) => ["--grid", path]),
        points,
        [3],
      );
      expect(largestDistance(hgridshift(merge(`m.${extension}`, ...paths).output, points), exact)).toBeLessThan(1e-4);
    },
  );

  it("makes no overlapping sub-grids, and names a grid that is never used", async () => {
    const sets = [shifts("A", CITY, 1), shifts("B", { ...CITY, west: 5.53 }, 2), shiftSet(), shifts("LAST", CITY, 3)];
    const paths = await Promise.all(sets.map((set, i) => saved(`${i}.gsb`, set)));
    const { output, warnings } = merge("m.gsb", ...paths);
    expect(tree((await read(output)).grids)).toEqual(["A", { grid1: ["B"] }]);
    expect(warnings[0].message).toMatch(/3.gsb: earlier grids cover all of this grid/);
  });

  it("reports and fades the step between tiles that only abut, and doubts a useless width", async () => {
    const tiles = await Promise.all(
      [4, 7.5].map((west, i) =>
        saved(
          "a.gtx",
          geoidSet({ ...GEOMETRY, west }, (x) => x + i),
        ),
      ),
    );
    expect(merge("m.gtx", ...tiles).seam.maxStep).toBeCloseTo(1, 5);
    expect(merge("m.gtx", ...tiles, "--blend", "100000")).toMatchObject({
      seam: { maxStep: expect.closeTo(0.34, 1) },
      warnings: [],
    });
    expect(merge("m.gtx", ...tiles, "--blend", "100").warnings[0].message).toMatch(
      /--blend is narrower than one cell.*give the width of several cells/,
    );
    expect(merge("m.gtx", ...tiles, "--blend", "900000").warnings[0].message).toMatch(/give a smaller --blend/);
  });

  it("keeps a global grid round", async () => {
    const globe = geoidSet({ west: -180, south: -90, dx: 2, dy: 2, cols: 180, rows: 91 }, () => 20);
    const paths = await Promise.all([geoidSet(), globe].map((set) => saved("a.gtx", set)));
    expect(transformed(["--grid", merge("m.gtx", ...paths).output], [[179.95, 0, 0]])[0][2]).toBe(-20);
  });

  it("leaves no invented corner in an NTv2 of three tiles", async () => {
    const tiles = await Promise.all(
      [
        [4, 52],
        [7, 52],
        [4, 53],
      ].map(([west, south]) => saved("a.gsb", shiftSet({ ...GEOMETRY, west, south }))),
    );
    const found = transformed(
      ["--grid", merge("l.gsb", ...tiles).output],
      [
        [9, 52.5],
        [5, 53.5],
        [9, 53.5],
      ],
      [3],
    );
    expect(found.map(([x]) => Number.isNaN(x))).toEqual([false, false, true]);
  });

  it("takes other units and the other turn of longitude, and records its inputs", async () => {
    const feet = makeGrid("a", { ...GEOMETRY, west: 263 }, { "geoid_undulation foot": () => 100 });
    const sets = [geoidSet({ ...GEOMETRY, west: -100 }, () => 30.48), makeSet("vertical", [feet])].map((set, i) => ({
      ...set,
      metadata: { copyright: `Owner ${i}` },
    }));
    const { grids, metadata } = await read(
      merge("m.tif", await saved("m.tif", sets[0]), await saved("f.tif", sets[1])).output,
    );
    expect(grids).toMatchObject([{ west: -100, cols: 13 }]);
    for (const value of grids[0].bands[0].values) expect(value).toBeCloseTo(30.48, 5);
    expect(metadata).toMatchObject({ made_from: "m.tif; f.tif", copyright: "Owner 0; Owner 1" });
  });

  it.each([
    ["the source CRS is .*4275.*4314", shifts("b", CITY, 0, { sourceCrs: { epsg: 4275 }, targetCrs: { epsg: 4258 } })],
    ["the target CRS is", shifts("b", CITY, 0, { sourceCrs: { epsg: 4314 }, targetCrs: { epsg: 4230 } })],
    ["merge only grids of the same kind", geoidSet()],
  ])("refuses: %s", async (message, other) => {
    const first = await saved(
      "a.tif",
      shifts("a", GEOMETRY, 0, { sourceCrs: { epsg: 4314 }, targetCrs: { epsg: 4258 } }),
    );
    expect(cli(["merge", first, await saved("b.tif", other), "-o", scratchFile("m.tif")])).toMatchObject({
      status: 1,
      stderr: oneLine(message),
    });
  });

  it("refuses geoids of two height systems", async () => {
    const paths = await Promise.all(
      [5709, 5710].map((epsg) => saved("a.tif", { ...geoidSet(), sourceCrs: { epsg: 4937 }, targetCrs: { epsg } })),
    );
    expect(cli(["merge", ...paths, "-o", scratchFile("m.tif")]).stderr).toEqual(oneLine("the target CRS is"));
  });
});

describe("--clip", () => {
  const FINE = { west: 4, south: 52, dx: 0.05, dy: 0.025, cols: 61, rows: 41 };
  const outer = [
    [4.52, 52.11],
    [6.61, 52.33],
    [5.43, 52.93],
    [4.52, 52.11],
  ];
  const hole = [
    [5.1, 52.35],
    [5.8, 52.38],
    [5.4, 52.7],
    [5.1, 52.35],
  ];
  const polygon = (rings, more = {}) =>
    scratchFile(
      "area.geojson",
      JSON.stringify({
        type: "FeatureCollection",
        ...more,
        features: [{ type: "Feature", geometry: { type: "Polygon", coordinates: rings } }],
      }),
    );
  const within = (ring, [x, y]) =>
    ring
      .slice(1)
      .every(([toX, toY], i) => (toX - ring[i][0]) * (y - ring[i][1]) >= (toY - ring[i][1]) * (x - ring[i][0]));

  it.each(["bilinear", "biquadratic", "overhauser"])("keeps every node that %s needs, and no hole", async (method) => {
    const noise = random(3);
    const set = { ...geoidSet(FINE, () => 40 + noise()), method };
    const after = await read(convert(await saved("a.tif", set), "b.tif", "--clip", polygon([outer, hole])));
    const [whole, part] = [set, after].map((each) => createSampler(each, { method }));
    const points = pointsIn({ west: 4, south: 52, east: 7, north: 53 }, 20_000).filter(
      (point) => within(outer, point) && !within(hole, point),
    );
    expect(points.length).toBeGreaterThan(3000);
    expect(
      points.filter(([x, y]) => !(Math.abs(part.samplePoint([x, y])?.[0] - whole.samplePoint([x, y])[0]) < 1e-9)),
    ).toEqual([]);
    for (const point of [
      [5.42, 52.48],
      [6.5, 52.9],
      [4.1, 52.5],
    ])
      expect(part.samplePoint(point)).toBeUndefined();
    expect(after.metadata.made_from).toBe("a.tif, clipped to area.geojson");
  });

  it("keeps a polygon that is smaller than a cell, and true values in a format without no-data", async () => {
    const path = await saved("a.gsb", nestedSet());
    const clip = polygon([
      [
        [5.27, 52.38],
        [5.28, 52.38],
        [5.28, 52.39],
        [5.27, 52.38],
      ],
    ]);
    const points = [[5.278, 52.382]];
    expect(transformed(["--grid", convert(path, "b.gsb", "--clip", clip)], points)).toEqual(
      transformed(["--grid", path], points),
    );
  });

  it("takes degrees for a projected grid, and a named projection for one in degrees", async () => {
    const geometry = { west: 100_000, south: 400_000, dx: 1000, dy: 1000, cols: 100, rows: 100 };
    const rd = await saved("rd.tif", {
      ...geoidSet(geometry, () => 43),
      axes: "projected",
      interpolationCrs: { epsg: 28992 },
    });
    const around = (x, y, half) => [
      [
        [x - half, y - half],
        [x + half, y - half],
        [x + half, y + half],
        [x - half, y + half],
        [x - half, y - half],
      ],
    ];
    expect((await read(convert(rd, "b.tif", "--clip", polygon(around(5.3876, 52.1562, 0.002))))).grids).toMatchObject([
      { west: 154_000, south: 462_000, cols: 3, rows: 3 },
    ]);
    const crs = { type: "name", properties: { name: "urn:ogc:def:crs:EPSG::28992" } };
    const degrees = await saved("a.tif", geoidSet(FINE));
    expect(
      (await read(convert(degrees, "b.tif", "--clip", polygon(around(155_000, 463_000, 100), { crs })))).grids,
    ).toMatchObject([{ west: expect.closeTo(5.35), cols: 2 }]);
  });

  it.each([
    ["no polygon meets the grid.*longitude comes first", () => polygon([outer.map(([x, y]) => [y, x])])],
    ["not longitude and latitude", () => polygon([outer.map(([x, y]) => [x * 1e4, y * 1e4])])],
    ["has no polygons", () => scratchFile("a.json", '{"type":"Point","coordinates":[5,52]}')],
    ["a.json: .*not rings", () => scratchFile("a.json", '{"type":"Polygon","coordinates":[5,52]}')],
    ["is not JSON", () => scratchFile("a.json", "POLYGON((5 52,\n6 52))")],
  ])("refuses: %s", async (message, file) => {
    expect(cli(["convert", await saved("a.gtx", geoidSet()), scratchFile("b.gtx"), "--clip", file()])).toMatchObject({
      status: 1,
      stderr: oneLine(message),
    });
  });

  it("knows the formats that fill blanks", async () => {
    const holed = (x, y) => (x === 5 && y === 52.5 ? NaN : 1);
    const roles = {
      horizontal: ["latitude_offset arc-second", "longitude_offset arc-second"],
      vertical: ["geoid_undulation metre"],
      geocentric: ["x", "y", "z"].map((axis) => `${axis}_translation metre`),
    };
    const filling = [];
    for (const { name, kinds } of FORMATS.filter(({ name, writable }) => writable && !/^jhd|gsi-par/.test(name))) {
      const kind = kinds.includes("vertical") ? "vertical" : kinds[0];
      const set = makeSet(
        kind,
        [makeGrid("a", GEOMETRY, Object.fromEntries(roles[kind].map((role) => [role, holed])))],
        {
          sourceCrs: { epsg: 4275 },
          targetCrs: { epsg: 4171 },
          interpolationCrs: kind === "geocentric" ? { epsg: 4171 } : undefined,
        },
      );
      if (/^filled/m.test(await warningsOf((listeners) => writeGrid(set, { format: name, ...listeners }))))
        filling.push(name);
    }
    expect(filling.sort()).toEqual(FORMATS_WITHOUT_NO_DATA.toSorted());
  });
});

describe("--set", () => {
  const edits = (...pairs) => pairs.flatMap((pair) => ["--set", pair]);

  it("edits the records of an NTv2, and no value", async () => {
    const path = await saved("a.gsb", nestedSet());
    const edited = convert(
      path,
      "b.gsb",
      ...edits("version=V2", "SYSTEM_F=OLD", "target=NEW", "name.COUNTY=SHIRE", "updated=20260101"),
    );
    const [before, after] = await Promise.all([path, edited].map(read));
    expect(after).toMatchObject({
      metadata: { version: "V2" },
      sourceCrs: { name: "OLD" },
      targetCrs: { name: "NEW" },
    });
    expect(tree(after.grids)).toEqual([{ COUNTRY: [{ SHIRE: ["TOWN"] }] }, "ISLAND"]);
    expect(after.grids[1].metadata.updated).toBe("20260101");
    expect(allGrids(after.grids).map(({ bands }) => bands)).toEqual(allGrids(before.grids).map(({ bands }) => bands));
  });

  it("keeps text as text in a GeoTIFF, and removes an item that is left empty", async () => {
    const path = await saved("a.tif", { ...geoidSet(), metadata: { version: "1" } });
    const { metadata, grids } = await read(
      convert(path, "b.tif", ...edits("description=<a> & b=c", "accuracy=0.02", "version=", "name=Île")),
    );
    expect(metadata).toEqual({ description: "<a> & b=c", accuracy: "0.02" });
    expect(grids[0].name).toBe("Île");
  });

  it.each([
    ["colour=red", "KEY is one of description"],
    ["version", "is not a valid edit"],
    ["version=far too long", "up to 8"],
    ["name=A", "name.OLD=NEW"],
    ["name.TOWN=ISLAND", "choose another name"],
    ["accuracy=good", "number of metres"],
  ])("refuses %s", async (edit, message) => {
    expect(cli(["convert", await saved("a.gsb", nestedSet()), scratchFile("b.gsb"), "--set", edit]).stderr).toEqual(
      oneLine(message),
    );
  });
});
