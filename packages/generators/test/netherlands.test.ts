import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { projWords } from "@datumgrid/crs";
import { allGrids, boundsOf, readGrid, writeGrid } from "@datumgrid/formats";
import { createSystem } from "@datumgrid/generators";
import { beforeAll, describe, expect, it } from "vitest";
import { makeGrid, makeSet } from "../../../test/support/grids.js";
import { insideRing, pointsOnLand } from "../../../test/support/land.js";
import { asPrinted, cct, cs2cs, gdalinfo } from "../../../test/support/peers.js";
import {
  distance,
  distances,
  largest,
  largestDistance,
  planeDistance,
  pointsIn,
  rms,
} from "../../../test/support/points.js";
import { data, hasAll, hasData, hasPeers, table } from "../../../test/support/references.js";
import { cli, cliJson, generate, scratch, scratchFile, transformed } from "../../../test/support/run.js";
import { dataFolder } from "../../datumgrid/src/files/data-folder.js";
import { project, RD_PROJECTION, unproject } from "../src/netherlands/projection.js";
import { loadProcedure } from "../src/netherlands/rdnap2008.js";

const NL = data("nl");
const system = (name, ...more) => ["--system", name, "--data", NL, ...more];
const inPlace = (change) => (point) => {
  const copy = Float64Array.of(point[0], point[1], point[2] ?? 0);
  change(copy);
  return [...copy];
};
const largestOnPlane = (a, b) => largest(a.map((point, i) => planeDistance(point, b[i])));

it.skipIf(!hasPeers)("projects as PROJ does, far beyond the country too", () => {
  const points = pointsIn({ west: -15, south: 30, east: 30, north: 75 }, 500);
  const plane = cct(projWords(RD_PROJECTION).join(" "), points);
  expect(largestOnPlane(points.map(inPlace(project)), plane)).toBeLessThan(1e-6);
  expect(largestDistance(plane.map(inPlace(unproject)), points)).toBeLessThan(2e-5);
});

describe("the approximating polynomials", () => {
  const [amsterdam, groningen] = [
    [120700.723, 487525.501],
    [233883.131, 582065.167],
  ];

  it.each([
    ["rd-approx", amsterdam, [4.88352559, 52.37453253], [120700.723, 487525.502], 1e-8],
    ["rd-approx", groningen, [6.56820053, 53.21938317], [233883.131, 582065.168], 1e-8],
    ["rd-approx-utm31", amsterdam, [628217.312, 5804365.552], amsterdam, 1e-3],
    ["rd-approx-utm32", groningen, [337643.235, 5899435.841], [233883.131, 582065.163], 1e-3],
  ])("%s meets the worked example at %j to its last digit", async (name, rd, there, back, digit) => {
    const { forwardPoint, inversePoint } = await createSystem(name);
    expect(planeDistance(forwardPoint(rd), there)).toBeLessThan(digit);
    expect(planeDistance(inversePoint(there), back)).toBeLessThan(0.001);
  });

  it("refuse points outside their domain", async () => {
    const { forwardPoint, inversePoint } = await createSystem("rd-approx");
    expect([
      forwardPoint([4000, 400000]),
      forwardPoint([155000, 626000]),
      inversePoint([2.35, 48.85]),
      inversePoint([140, -30]),
    ]).toEqual(Array(4).fill(undefined));
  });
});

it("names the missing grids and their publisher", () => {
  const { status, stderr } = cli(["transform", "--system", "rdnap2008", "--data", scratch()], {
    input: "155000 463000\n",
  });
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(/^[^\n]*x2c.grd, y2c.grd, nlgeo04.grd, from Kadaster[^\n]*--data\n$/),
  ]);
  expect(cliJson(["systems"]).find(({ name }) => name === "rdnap2018").files[0].origin).toContain("NSGI");
});

it("renames headings, and orders columns, when the axes change", () => {
  const run = (input, ...flags) => cli(["transform", "--system", "rd-approx", "--decimals", "3", ...flags], { input });
  expect(run("id,Y,X\n1,463000,155000\n").stdout).toBe("id,lat,lon\n1,52.155,5.387\n");
  expect(run("155000 463000\n", "--order", "lat-lon").stdout).toBe("52.155 5.387\n");
  expect(run("52.1551744 5.38720621\n", "--order", "lat-lon", "--inverse").stdout).toBe("155000.000 463000.000\n");
  expect(run("lon,lat\n5.4,52.2\n").stderr).toContain("--inverse");
});

describe.skipIf(!hasData)("RDNAPTRANS", () => {
  it("2008 meets its 12 test points, both ways", () => {
    const rows = readFileSync(table("nl-rdnap2008-test-points.csv"), "utf8")
      .trim()
      .split("\n")
      .slice(1)
      .map((line) => line.split(",").map(Number));
    const [etrs89, rd] = [rows.map((row) => [row[2], row[1], row[3]]), rows.map((row) => row.slice(4))];
    expect(rows).toHaveLength(12);
    expect(largestDistance(transformed(system("rdnap2008"), rd), etrs89)).toBeLessThan(0.001);
    expect(largestOnPlane(transformed(system("rdnap2008", "--inverse"), etrs89), rd)).toBeLessThan(0.001);
    expect(cli(["transform", ...system("rdnap2008")], { input: "400000 100000 5\n" }).stderr).toMatch(
      /outside the geoid/,
    );
  });

  it("2004 differs from 2008 by its parameters, and finds files in any letter case", async () => {
    const folder = scratch();
    for (const name of ["x2c.grd", "y2c.grd", "nlgeo04.grd"])
      symlinkSync(join(NL, name), join(folder, name.toUpperCase()));
    const [old, current] = await Promise.all(
      ["rdnap2004", "rdnap2008"].map((name) => createSystem(name, { data: dataFolder(folder) })),
    );
    const [a, b] = [old, current].map((each) => each.forwardPoint([155000, 463000, 0]));
    // At the pivot only the translations count: 4.9, 5.4 and 7.5 mm, most of it upward.
    expect([distance(a.slice(0, 2), b.slice(0, 2)), a[2] - b[2]]).toEqual([
      expect.closeTo(0.0049, 3),
      expect.closeTo(0.0088, 6),
    ]);
    expect(planeDistance(old.inversePoint(a), [155000, 463000, 0])).toBeLessThan(1e-4);
  });

  it("2018 meets NSGI's 10,000 validation points, and those with a NAP height back again", () => {
    const rows = readFileSync(data("nl/Z001_ETRS89andRDNAP.txt"), "utf8")
      .trim()
      .split("\n")
      .map((line) => line.split("\t").map(Number));
    const [etrs89, rd] = [rows.map((row) => [row[2], row[1], row[3]]), rows.map((row) => row.slice(4))];
    const found = transformed(system("rdnap2018", "--inverse"), etrs89, [3]);
    expect(found.map((point) => Number.isNaN(point[2]))).toEqual(rd.map((point) => Number.isNaN(point[2])));
    const levelled = (points) => points.map(([x, y, z]) => [x, y, z || 0]);
    expect([rows.length, largestOnPlane(levelled(found), levelled(rd)) < 0.001]).toEqual([10_000, true]);
    const withNap = (points) => points.filter((_, i) => !Number.isNaN(rd[i][2]));
    expect(withNap(rd)).toHaveLength(7959);
    expect(largestDistance(transformed(system("rdnap2018"), withNap(rd)), withNap(etrs89))).toBeLessThan(0.001);
  });
});

describe.skipIf(!hasAll)("generate rd, applied by PROJ", () => {
  /** Table 4 of de Bruijne and others, "Geodetic reference frames in the Netherlands", in kilometres. */
  const REGION = [
    [141, 629],
    [100, 600],
    [80, 500],
    [-7, 392],
    [-7, 336],
    [101, 336],
    [161, 289],
    [219, 289],
    [300, 451],
    [300, 614],
    [259, 629],
  ];
  const shared = {};
  beforeAll(async () => {
    const options = { data: dataFolder(NL) };
    shared.exact = (await createSystem("rdnap2008", options)).forwardPoint;
    shared.land = pointsOnLand("Netherlands", { west: 3.3, south: 50.7, east: 7.3, north: 53.6 }, 200_000).map(
      inPlace(project),
    );
    const { correct } = await loadProcedure("rdnap2008", "", options);
    const ring = Array.from({ length: 16 }, (_, i) => [Math.cos((i * Math.PI) / 8), Math.sin((i * Math.PI) / 8)]);
    shared.awayFromContour = (metres, count) =>
      pointsIn({ west: -7000, south: 289000, east: 300000, north: 629000 }, count).filter(
        ([x, y]) =>
          insideRing(REGION, [x / 1000, y / 1000]) &&
          ring.every(([c, s]) => correct(Float64Array.of(x + metres * c, y + metres * s, 0), 1)),
      );
  });

  /** The horizontal and the vertical errors of the printed line. */
  function errorsOf(report, points) {
    const [found, exact] = [asPrinted(report.usage[0].cct, points), points.map(shared.exact)];
    return [distances(found, exact), found.map((point, i) => Math.abs(point[2] - exact[i][2]))];
  }
  function expectAsInThePaper(report, points) {
    for (const errors of errorsOf(report, points)) {
      expect(errors.filter((error) => !(error < 0.001)).length).toBeLessThanOrEqual(points.length / 10_000);
      expect(largest(errors)).toBeLessThan(0.0015);
    }
  }
  function expectHonest({ maxError }, errors) {
    expect(maxError).toBeGreaterThan(largest(errors) / 1.1);
    expect(maxError).toBeLessThan(largest(errors) * 1.5);
  }

  it("has the paper's layout and accuracy by default, and says how good it is", () => {
    const report = generate("rd", "--data", NL);
    const inSeconds = ({ west, south, east, north, dx, dy }) =>
      [west, south, east, north, dx, dy].map((degrees) => Number((degrees * 3600).toFixed(6)));
    expect(cliJson(["info", ...report.files]).map(({ grids }) => grids.map(inSeconds))).toEqual([
      [
        [9000, 181800, 27600, 201000, 300, 300],
        [10800, 181800, 27600, 194400, 30, 30],
      ],
      [[9000, 181800, 27600, 201000, 60, 30]],
    ]);
    expect(shared.land.length).toBeGreaterThan(60_000);
    expectAsInThePaper(report, shared.land);
    expectHonest(report, errorsOf(report, shared.awayFromContour(1200, 200_000))[0]);
    expect(report.checks[0].contour.maxError).toBeCloseTo(0.218, 2);

    const some = shared.land.filter((_, i) => i % 100 === 0);
    expect(largest(distances(cs2cs(report.usage[0].crs, some), some.map(shared.exact)))).toBeLessThan(0.001);
    // The mean is over the whole grid, most of which is sea.
    const everywhere = pointsIn({ west: 2.51, south: 50.51, east: 7.66, north: 55.82 }, 100_000).map(inPlace(project));
    expect(report.rmsError / rms(errorsOf(report, everywhere)[0].filter((error) => error < 0.011))).toBeCloseTo(1, 0);
  });

  it("holds at --height, and on the ground of --dem", { tags: "long" }, async () => {
    const some = shared.land.filter((_, i) => i % 4 === 0);
    expectAsInThePaper(
      generate("rd", "--data", NL, "--height", "300"),
      some.map(([x, y]) => [x, y, 300]),
    );
    const ground = (x, y) => (x - y) / 1000 + 600;
    const dem = makeSet(
      "generic",
      [makeGrid("a", { west: -5e4, south: 2.5e5, dx: 1e5, dy: 1e5, cols: 5, rows: 5 }, { "value unknown": ground })],
      { axes: "projected" },
    );
    const path = scratchFile("dem.grd", await writeGrid(dem, { format: "surfer" }));
    expectAsInThePaper(
      generate("rd", "--data", NL, "--dem", path),
      some.map(([x, y]) => [x, y, ground(x, y)]),
    );
  });

  it("holds at any height as the separate variant, and records its making in GeoTIFF", () => {
    const report = generate("rd", "--data", NL, "--variant", "separate", "--to", "geotiff");
    expect(report.files).toEqual([expect.stringMatching(/rdcorr2008.tif$/), expect.stringMatching(/nlgeo2008.tif$/)]);
    expectAsInThePaper(
      report,
      shared.land.filter((_, i) => i % 4 === 0).map(([x, y], i) => [x, y, i % 1000]),
    );
    expect(gdalinfo(report.files[0]).metadata[""]).toMatchObject({
      TIFFTAG_IMAGEDESCRIPTION: expect.stringContaining("x2c.grd"),
      max_error: "0.0110 m",
    });
  });

  it("meets --tolerance up to 300 m from the contour, in a small file that keeps NTv2's rules", {
    tags: "long",
  }, async () => {
    const report = generate("rd", "--data", NL, "--tolerance", "0.001");
    const points = shared.awayFromContour(300, 300_000);
    const [errors] = errorsOf(report, points);
    expect([points.length > 200_000, largest(errors) < 0.001, report.checks[0].bytes < 16e6]).toEqual([
      true,
      true,
      true,
    ]);
    expectHonest(report, errors);

    const [root] = (await readGrid(readFileSync(report.files[0]))).grids;
    const cells = root.children
      .map(boundsOf)
      .map(({ west, south, east, north }) =>
        [west, south, east, north].map((degrees) => Number((degrees * 12).toFixed(7))),
      );
    expect(
      cells.every(
        ([west, south, east, north]) => Number.isInteger(west + south) && east === west + 1 && north === south + 1,
      ),
    ).toBe(true);
    expect([new Set(cells.map(String)).size, allGrids([root]).length]).toEqual([cells.length, cells.length + 1]);
  });
});
