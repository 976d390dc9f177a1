// What derived grids say of themselves, on published grids and against PROJ.
import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { allGrids, readGrid, writeGrid } from "@datumgrid/formats";
import { describe, expect, it } from "vitest";
import { geoidSet, makeGrid, makeSet, nestedSet, shiftSet, tree, warningsOf } from "../../../test/support/grids.js";
import { proj98 } from "../../../test/support/newer-peers.js";
import { asPrinted, gdalinfo, hgridshift, vgridshift } from "../../../test/support/peers.js";
import { distance, largest, largestDistance, planeDistance, pointsIn, random } from "../../../test/support/points.js";
import { brokenRules } from "../../../test/support/proj-data-rules.js";
import { data, hasAll, hasPeers, known, ROOT } from "../../../test/support/references.js";
import {
  cli,
  cliJson,
  cliOutput,
  convert,
  oneLine,
  output,
  sample,
  scratchFile,
  transformed,
} from "../../../test/support/run.js";

const published = (name) => known(`published/${name}`);
const saved = async (name, set) => scratchFile(name, await writeGrid(set, { name }));
const compose = (name, ...flags) => cliJson(["compose", ...flags, "-o", scratchFile(name)]);
const library = () => import(join(ROOT, "dist/index.js"));
const PORTUGAL = [
  ...["DLx", "D73"].flatMap((name) => ["--grid", published(`${name}_ETRS89_geo.gsb`)]),
  ...["--input-crs", "EPSG:4207", "--output-crs", "EPSG:4274"],
];

describe.skipIf(!hasAll)("the report holds as PROJ applies the file", () => {
  it("beside no-data in a composed grid", async () => {
    const [geoid, chart] = [data("nl/nl_nsgi_nlgeo2018.tif"), published("nl_nsgi_nllat2018.tif")];
    const crss = ["--input-crs", "EPSG:4258+5709", "--output-crs", "EPSG:4258+9287"];
    const { checks, usage, warnings } = compose("lat.tif", "--grid", geoid, "--grid", chart, ...crss);
    const [{ maxError, besideNoData }] = checks;
    const points = [
      [3.022331, 53.406576, 0],
      [...besideNoData.at, 0],
    ];
    const exact = (await proj98(chart)).apply(
      `+proj=pipeline +step +proj=unitconvert +xy_in=deg +xy_out=rad +step +proj=vgridshift +grids=${chart} +step +proj=unitconvert +xy_in=rad +xy_out=deg`,
      vgridshift(geoid, points, { inverse: true }),
    );
    const [known, worst] = asPrinted(usage[1].cct, points).map((point, i) => distance(point, exact[i]));
    expect(maxError).toBeLessThan(1e-4);
    expect(known).toBeGreaterThan(0.02);
    expect(besideNoData.maxError).toBeGreaterThan(known);
    expect(besideNoData.maxError).toBeCloseTo(worst, 3);
    expect(warnings).toContainEqual({ code: "inexact", message: expect.stringMatching(/no-data at a corner/) });
  });

  it.each(["gsb", "tif"])("in a merge as %s, where only the second grid covers a point", (extension) => {
    const inputs = ["wo", "cn"].map((state) => published(`us_noaa_${state}hpgn.tif`));
    const { output: path, ramp } = cliJson(["merge", ...inputs, "-o", scratchFile(`m.${extension}`)]);
    const points = [[-122.3, 40.9, 0], ...pointsIn({ west: -124, south: 40, east: -117, north: 43 }, 2000)];
    expect(largestDistance(hgridshift(path, points), hgridshift(inputs.join(), points))).toBeLessThan(1e-5);
    expect(ramp).toBeNull();
  });

  it("in the margin of a clip", () => {
    const [original, path] = [published("no_kv_HREF2018B_NN2000_EUREF89.tif"), scratchFile("x.gtx")];
    const { margin } = cliJson(["convert", original, path, "--clip", known("derived/norway.geojson")]);
    const points = [
      [7.0802177, 61.898591, 0],
      [...margin.at, 0],
    ];
    const exact = vgridshift(original, points);
    const [outside, worst] = vgridshift(path, points).map((point, i) => distance(point, exact[i]));
    expect(outside).toBeGreaterThan(0.2);
    expect(margin.maxError).toBeGreaterThan(outside);
    expect(margin.maxError).toBeCloseTo(worst, 3);
  });
});

describe("merged heights", () => {
  const inputs = () => {
    const city = { west: 5, south: 52.25, dx: 0.125, dy: 0.0625, cols: 9, rows: 9 };
    return Promise.all([geoidSet(city, () => 41), geoidSet(undefined, () => 40)].map((set) => saved("a.gtx", set)));
  };

  it("have a ramp in GTX, whose width and size are reported", async () => {
    expect(cliOutput(["merge", ...(await inputs()), "-o", scratchFile("m.gtx")])).toMatch(
      /strip up to 11\d{3} m wide, .* by up to 1\.000 m/,
    );
  });

  it.skipIf(!hasPeers)("have none in GeoTIFF", async () => {
    const { output: path, ramp, warnings } = cliJson(["merge", ...(await inputs()), "-o", scratchFile("m.tif")]);
    const heights = vgridshift(path, [
      [4.99, 52.5],
      [5.01, 52.5],
    ]).map(([, , z]) => z);
    expect([heights, ramp, warnings[0].code]).toEqual([[-40, -41], null, "split"]);
  });
});

describe("the size of a composed grid", () => {
  /** Two rough shifts on one set of nodes. The first moves a point by a tenth of a cell, off the second's nodes. */
  async function roughPair(cols) {
    const next = random(3);
    const geometry = { west: 4, south: 52, dx: 0.02, dy: 0.02, cols, rows: cols };
    const rough = (base) => () => base + 0.004 * next();
    const shift = (north, east) =>
      makeGrid("a", geometry, {
        "latitude_offset arc-second": rough(north),
        "longitude_offset arc-second": rough(east),
      });
    const paths = await Promise.all(
      [shift(0, 7.2), shift(0, 0)].map((grid) => saved("a.gsb", makeSet("horizontal", [grid]))),
    );
    return paths.flatMap((path) => ["--then", path]);
  }

  it("is small where a second grid's cell edges cross the first's cells", { tags: "long" }, async () => {
    const { checks, maxError } = compose("a.gsb", ...(await roughPair(260)), "--bbox", "4.1,52.1,9.12,57.12");
    // Ten columns to a cell put nodes on both. Halving both axes would need 32 × 32 nodes.
    expect(checks[0].nodes / 252 ** 2).toBeLessThan(12);
    expect(maxError).toBeLessThan(0.001);
  });

  it.each(["a.gsb", "a.tif"])("keeps within --max-size as %s, and is better with more room", async (name) => {
    const flags = await roughPair(40);
    const [least, small, large] = [0.01, 0.06, 0.15].map((size) => {
      const { files, maxError } = compose(name, ...flags, "--max-size", String(size));
      expect(statSync(files[0]).size).toBeLessThanOrEqual(size * 1e6);
      return maxError;
    });
    expect(large).toBeLessThan(small);
    expect(small).toBeLessThan(least);
  });

  it.each([
    ["no grid fits in 1.0 kB", ["--max-size", "0.001"]],
    ["no grid fits in", ["--max-size", "0"]],
    ["--step and --max-size both set the size", ["--max-size", "1", "--step", "0.1"]],
  ])("is refused: %s", (message, flags) => {
    expect(
      cli(["compose", "--grid", sample("synthetic-shift.gsb"), "-o", scratchFile("a.gsb"), ...flags]).stderr,
    ).toEqual(oneLine(message));
  });

  it.skipIf(!hasAll)("is foretold for Portugal's pair, and is under 44 MB at 1 mm", { tags: "long" }, () => {
    const { checks, files, warnings } = compose("a.gsb", ...PORTUGAL);
    const [, megabytes] = /likely to need (\d+) MB .* or --max-size/.exec(warnings[0].message);
    expect(checks[0].bytes).toBeLessThan(44e6);
    expect((megabytes * 1e6) / checks[0].bytes).toBeGreaterThan(0.75);
    const points = pointsIn({ west: -9.4, south: 37, east: -6.3, north: 42.1 }, 5000);
    const exact = hgridshift(PORTUGAL[3], hgridshift(PORTUGAL[1], points), { inverse: true });
    expect(largestDistance(hgridshift(files[0], points), exact)).toBeLessThan(0.001);
  });
});

describe.skipIf(!hasAll)("PROJ-data's rules", () => {
  const ITEMS = ["date=2026-01-31", "area_of_use=Somewhere", "description=A grid", "copyright=CC0"].flatMap((item) => [
    "--set",
    item,
  ]);
  const offered = (path, ...flags) => convert(path, "offered.tif", ...ITEMS, ...flags);

  it.each([
    "ntv2/BETA2007.gsb",
    "nl/rdtrans2018.gsb",
    "nl/nl_nsgi_nlgeo2018.tif",
    "fr/fr_ign_gr3df97a.tif",
    "velocity/eur_nkg_nkgrf17vel.tif",
  ])("hold for %s when it is converted", (name) => {
    expect(brokenRules(offered(data(name)))).toEqual([]);
  });

  it("are broken by a file without its notes", () => {
    expect(brokenRules(convert(data("ntv2/BETA2007.gsb"), "a.tif"))).toEqual([
      "the area of use, a description and the copyright",
      "a date",
    ]);
  });

  it.each([
    ["a national procedure", ["--system", "ntf", "--data", data("fr")], [2, 47, 2.5, 47.5]],
    [
      "velocities",
      [
        "--grid",
        data("velocity/eur_nkg_nkgrf17vel.tif"),
        "--from-epoch",
        "2000",
        "--to-epoch",
        "2025",
        "--input-crs",
        "EPSG:4977",
      ],
      [15, 60, 17, 62],
    ],
  ])("hold for a shift with heights from %s, which PROJ 9.8 applies", async (_, flags, [west, south, east, north]) => {
    const { files, proj } = compose(
      "a.tif",
      ...flags,
      "--bbox",
      `${[west, south, east, north]}`,
      "--tolerance",
      "0.003",
    );
    expect(brokenRules(offered(files[0]))).toEqual([]);
    const points = pointsIn({ west, south, east, north }, 200);
    const ours = transformed(["--grid", files[0]], points);
    const newer = await proj98(files[0]);
    const inOneStep = proj.replace(/\+proj=vgridshift.*\+proj=hgridshift/, "+proj=gridshift");
    for (const pipeline of [proj, inOneStep])
      expect(largestDistance(newer.apply(pipeline, points), ours)).toBeLessThan(1e-4);
  });

  it("hold for an offset between vertical CRSs", () => {
    const grids = [data("nl/nl_nsgi_nlgeo2018.tif"), published("nl_nsgi_nllat2018.tif")].flatMap((path) => [
      "--grid",
      path,
    ]);
    const { files } = compose(
      "a.tif",
      ...grids,
      "--input-crs",
      "EPSG:4258+5709",
      "--output-crs",
      "EPSG:4258+9287",
      "--bbox",
      "4,52,5,53",
    );
    expect(brokenRules(offered(files[0]))).toEqual([]);
  });
});

describe("--set date", () => {
  it.skipIf(!hasPeers)("is recorded in GeoTIFF, and survives a conversion", () => {
    const dated = convert(sample("synthetic-shift.gsb"), "a.tif", "--set", "date=2026-01-31");
    expect(gdalinfo(convert(dated, "b.tif")).metadata[""].TIFFTAG_DATETIME).toBe("2026:01:31 00:00:00");
  });

  it("is recorded in NTv2, and must be a date", async () => {
    const [input, set] = [sample("synthetic-shift.gsb"), (date) => ["--set", `date=${date}`]];
    expect(
      (await readGrid(readFileSync(convert(input, "a.gsb", ...set("2026-01-31"))))).grids[0].metadata.updated,
    ).toBe("20260131");
    for (const date of ["31.1.2026", "2026-02-30"])
      expect(cli(["convert", input, scratchFile("a.tif"), ...set(date)]).stderr).toEqual(oneLine("is not a date"));
  });
});

describe("the library", () => {
  const square = (west, south, size) => ({
    type: "Polygon",
    coordinates: [
      [
        [west, south],
        [west + size, south],
        [west + size, south + size],
        [west, south + size],
        [west, south],
      ],
    ],
  });

  it("clips as the command does, and warns of the margin", async () => {
    const { clipGrid } = await library();
    const triangle = {
      type: "Polygon",
      coordinates: [
        [
          [4.6, 52.1],
          [6.4, 52.1],
          [4.6, 52.9],
          [4.6, 52.1],
        ],
      ],
    };
    const path = convert(
      await saved("a.gtx", geoidSet()),
      "b.gtx",
      "--clip",
      scratchFile("a.geojson", JSON.stringify(triangle)),
    );
    expect((await clipGrid(geoidSet(), triangle)).grids).toEqual((await readGrid(readFileSync(path))).grids);
    expect(await warningsOf((on) => clipGrid(geoidSet(), triangle, on))).toMatch(/^inexact: outside the polygons/);
  });

  it("keeps a sub-grid wherever its parent still answers", async () => {
    const { clipGrid } = await library();
    const clipped = await clipGrid(nestedSet(), square(5.01, 52.26, 0.05), { format: "ntv2" });
    expect(tree(clipped.grids)).toEqual([{ COUNTRY: [{ COUNTY: ["TOWN"] }] }]);
  });

  it("edits a header, and leaves the set that it was given", async () => {
    const { editGrid } = await library();
    const set = shiftSet();
    const edited = editGrid(set, { version: "V2", name: "MINE" });
    expect([edited.metadata, allGrids(edited.grids)[0].name, set.metadata]).toEqual([{ version: "V2" }, "MINE", {}]);
    expect(() => editGrid(set, { version: "FAR TOO LONG" }, { format: "ntv2" })).toThrow(
      /NTv2 cannot store "FAR TOO LONG" as its version/,
    );
  });
});

it("warns of a Helmert scale that looks like a factor", () => {
  const flags = ["--source-ellipsoid", "bessel", "--target-ellipsoid", "GRS80", "--bbox", "5,50,6,51"];
  const warningsFor = (scale) =>
    cliJson(["generate", "helmert", ...flags, "--scale", scale, "-o", scratchFile("a.gsb")]).warnings.filter(
      ({ code }) => code === "suspect",
    );
  expect(warningsFor("0.999979511")[0].message).toMatch(/looks like a factor; if it is a factor, give -20.489 /);
  expect(warningsFor("1.05")).toEqual([]);
});

describe("a site fit", () => {
  const fit = (points, ...flags) =>
    cliJson([
      "fit",
      points,
      "--source-crs",
      "LOCAL:Site",
      "--target-crs",
      "EPSG:25832",
      "-o",
      scratchFile("site.gsb"),
      ...flags,
    ]);
  const bySite = ({ prj, files }) => ["--input-crs", prj, "--output-crs", "EPSG:25832", "--grid", files[0]];

  /** The table of a site that is turned by `degrees`, with 2 mm of noise, and its true transformation. */
  function site(degrees, metres = 1, mirror = false) {
    const [next, [cos, sin]] = [random(5), [Math.cos, Math.sin].map((of) => metres * of((degrees * Math.PI) / 180))];
    const exact = ([x, y]) => [612_000 + cos * x - sin * y, 5_300_000 + sin * x + cos * y];
    const points = pointsIn({ west: -100, south: 1000, east: 400, north: 1400 }, 15).map((point) => point.slice(0, 2));
    const rows = points.map((point, i) => [
      `P${i}`,
      ...(mirror ? point.toReversed() : point),
      ...exact(point).map((value) => value + 0.007 * (next() - 0.5)),
    ]);
    return { path: scratchFile("site.csv", ["id,local_x,local_y,easting,northing", ...rows].join("\n")), exact };
  }
  const INSIDE = pointsIn({ west: 0, south: 1100, east: 300, north: 1300 }, 50).map((point) => point.slice(0, 2));

  it.each([
    [0, 1],
    [45, 1],
    [135, 0.3048],
    [180, 1],
    [-100, 1.0004],
  ])("takes a rotation of %d degrees and a unit of %d m", (degrees, metres) => {
    const { path, exact } = site(degrees, metres);
    const report = fit(path);
    const ours = transformed(bySite(report), INSIDE);
    expect(largest(ours.map((point, i) => planeDistance(point, exact(INSIDE[i]))))).toBeLessThan(0.005);
    if (!hasPeers) return;
    // PROJ reads the .prj itself, and is given the grid.
    const definition = output("projinfo", ["-q", "-o", "PROJ", readFileSync(report.prj, "utf8")])
      .replace("+type=crs", "")
      .trim();
    const line = `cct -d 6 +proj=pipeline +step +inv ${definition} +step +proj=hgridshift +grids=${report.files[0]} +step +proj=utm +zone=32 +ellps=GRS80`;
    const withCrs = `cs2cs -d 6 ${report.usage[0].crs} +to EPSG:25832`;
    for (const each of [line, report.usage[0].cct, withCrs])
      expect(largest(asPrinted(each, INSIDE).map((point, i) => planeDistance(point, ours[i]))), each).toBeLessThan(
        0.001,
      );
  });

  it.each([
    ["a mirror image of the target", site.bind(null, 30, 1, true)],
    ["is \\S+ units of the site", site.bind(null, 30, 0.001)],
  ])("is refused: %s", (message, make) => {
    const flags = ["--source-crs", "LOCAL:Site", "--target-crs", "EPSG:25832", "-o", scratchFile("a.gsb")];
    expect(cli(["fit", make().path, ...flags]).stderr).toEqual(oneLine(message));
  });

  it("is refused if the site's columns are taken for the target's", () => {
    const flags = ["--source-crs", "LOCAL:Site", "--target-crs", "EPSG:25832", "--columns", "4,5,2,3"];
    expect(cli(["fit", site(30).path, ...flags, "-o", scratchFile("a.gsb")]).stderr).toEqual(
      oneLine("far outside the area"),
    );
  });

  it.skipIf(!hasAll)("meets the known point of a site with a blunder", () => {
    const report = fit(known("derived/site.csv"));
    expect(report.suspects.map(({ id }) => id)).toEqual(["S5"]);
    expect(planeDistance(transformed(bySite(report), [[1400, 5300]])[0], [513247.199, 5403434.618])).toBeLessThan(
      0.015,
    );
  });

  it.skipIf(!hasAll)("has a report that opens with the accuracy, as any fit has", () => {
    const crss = ["--source-crs", "EPSG:31467", "--target-crs", "EPSG:25832"];
    expect(cliOutput(["fit", known("derived/cp.csv"), ...crss, "-o", scratchFile("a.gsb")])).toMatch(
      /^Accuracy: RMS .*Do not use these parameters without the grid.*tx/s,
    );
  });
});

it("asks to check a point at the edge of a site, where a blunder looks like distortion", () => {
  const site = [
    [261, 82],
    [42, 157],
    [84, 264],
    [13, 109],
    [33, 286],
    [8, 77],
    [73, 207],
    [396, 45],
    [246, 223],
    [12, 135],
  ];
  const rows = site.map(([x, y], i) => [
    `S${i}`,
    x,
    y,
    642_000 + x + 0.003 * Math.sin(7 * i) + (i === 4 ? 0.15 : 0),
    5_782_000 + y + 0.003 * Math.cos(5 * i),
  ]);
  const table = scratchFile("site.csv", `id,site_x,site_y,easting,northing\n${rows.join("\n")}\n`);
  const { stdout } = cli([
    "fit",
    table,
    "-o",
    scratchFile("a.gsb"),
    "--source-crs",
    "LOCAL:Site",
    "--target-crs",
    "EPSG:25831",
  ]);
  expect(stdout).toMatch(/Check point S4|Suspect points: S4/);
});
