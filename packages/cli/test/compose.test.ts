import { readFileSync } from "node:fs";
import { readGrid, unionOf, writeGrid } from "@datumgrid/formats";
import { describe, expect, it } from "vitest";
import { GEOMETRY, geoidSet, makeGrid, makeSet, nestedSet, shiftSet } from "../../../test/support/grids.js";
import { proj98 } from "../../../test/support/newer-peers.js";
import { asPrinted, cct, hgridshift } from "../../../test/support/peers.js";
import { covered, distance, largest, largestDistance, planeDistance, pointsIn } from "../../../test/support/points.js";
import { data, hasAll, hasPeers, projData } from "../../../test/support/references.js";
import { cli, cliJson, convert, oneLine, scratchFile, transformed } from "../../../test/support/run.js";

const compose = (name, ...flags) => cliJson(["compose", ...flags, "-o", scratchFile(name)]);
const saved = async (name, set) => scratchFile(name, await writeGrid(set, { name }));
const read = (path) => readGrid(readFileSync(path));
const chain = (...steps) => `+proj=pipeline ${steps.map((step) => `+step ${step}`).join(" ")}`;
const [TO_RADIANS, TO_DEGREES] = ["+xy_in=deg +xy_out=rad", "+xy_in=rad +xy_out=deg"].map(
  (units) => `+proj=unitconvert ${units}`,
);
const inDegrees = (...steps) => chain(TO_RADIANS, ...steps, TO_DEGREES);

/** Points through one of a report's lines, in a PROJ that is new enough for it. */
async function byUsage({ files }, { title, pipeline, cct: line }, points) {
  return title.includes("PROJ 9.2") ? (await proj98(...files)).apply(pipeline, points) : asPrinted(line, points);
}

/** Compares the printed line with PROJ's own chain, at 10,000 points that this has an answer for. */
async function expectAsChain(report, operation, tolerance = 0.001, box?) {
  const points = pointsIn(box ?? unionOf((await read(report.files[0])).grids), 30_000);
  const exact = cct(operation, points);
  const inside = points.flatMap((_, i) => (exact[i].every(Number.isFinite) ? i : []));
  expect(inside.length).toBeGreaterThanOrEqual(10_000);
  const found = await byUsage(
    report,
    report.usage.at(-1),
    inside.map((i) => points[i]),
  );
  const errors = inside.map((i, k) => distance(exact[i], found[k]));
  expect(report.maxError).toBeLessThanOrEqual(tolerance);
  expect(largest(errors)).toBeLessThanOrEqual(tolerance);
}

describe.skipIf(!hasAll)("applied by cct, a composed grid follows PROJ's own chain", () => {
  const [beta, france] = ["ntv2/BETA2007.gsb", "fr/ntf_r93.gsb"].map(data);

  it("for two shifts", async () => {
    const report = compose(
      "two.gsb",
      "--grid",
      beta,
      "--then",
      france,
      "--source-crs",
      "EPSG:4258",
      "--target-crs",
      "EPSG:4258",
    );
    await expectAsChain(report, inDegrees(`+proj=hgridshift +grids=${beta}`, `+proj=hgridshift +grids=${france}`));
    const { west, south, east, north } = unionOf((await read(report.files[0])).grids);
    for (const [i, edge] of [west, south, east, north].entries()) expect(edge).toBeCloseTo([5.5, 47, 10, 52][i], 6);
  });

  it("for a shift and an inverse, placed by the systems", async () => {
    const report = compose(
      "there.gsb",
      "--grid",
      france,
      "--grid",
      beta,
      "--input-crs",
      "EPSG:4314",
      "--output-crs",
      "EPSG:4275",
    );
    await expectAsChain(report, inDegrees(`+proj=hgridshift +grids=${beta}`, `+inv +proj=hgridshift +grids=${france}`));
    expect(await read(report.files[0])).toMatchObject({ sourceCrs: { epsg: 4314 }, targetCrs: { epsg: 4275 } });
  });

  it("for a geoid and an offset on another lattice", { tags: "long" }, async () => {
    const geoid = data("nl/nl_nsgi_nlgeo2018.tif");
    const geometry = { west: 4.03, south: 51.01, dx: 0.07, dy: 0.047, cols: 40, rows: 40 };
    const ripple = (x, y) => 0.3 + 0.02 * Math.sin(9 * x) * Math.cos(14 * y);
    const offset = await saved(
      "offset.tif",
      makeSet("vertical", [makeGrid("a", geometry, { "vertical_offset metre": ripple })], {
        metadata: { copyright: "Ours" },
      }),
    );
    const operation = inDegrees(`+proj=vgridshift +grids=${geoid}`, `+proj=vgridshift +grids=${offset} +multiplier=1`);
    const report = compose("sum.gtx", "--grid", geoid, "--then", offset);
    await expectAsChain(report, operation);
    expect(report.proj).toContain("+multiplier=-1");
    const { metadata } = await read(compose("sum.tif", "--grid", geoid, "--then", offset).files[0]);
    expect(metadata).toMatchObject({
      made_from: expect.stringMatching(/^nl_nsgi_nlgeo2018.tif.*; offset.tif$/),
      copyright: expect.stringMatching(/NSGI.*; Ours$/),
    });
  });

  it("for a projected geoid as GTX", async () => {
    const geometry = { west: 400_000, south: 5_500_000, dx: 1000, dy: 1000, cols: 80, rows: 60 };
    const hills = (x, y) => 47 + 0.3 * Math.sin(x / 9000) * Math.cos(y / 7000);
    const set = makeSet("vertical", [makeGrid("a", geometry, { "geoid_undulation metre": hills })], {
      axes: "projected",
      interpolationCrs: { epsg: 25832 },
      sourceCrs: { epsg: 4937 },
      targetCrs: { epsg: 7837 },
    });
    const path = await saved("utm.tif", set);
    const utm = "+proj=utm +zone=32 +ellps=GRS80";
    const points = pointsIn({ west: 400_000, south: 5_500_000, east: 479_000, north: 5_559_000 }, 10_000);
    // Only a later PROJ reads projected nodes.
    const exact = (await proj98(path)).apply(`+inv +proj=gridshift +grids=${path}`, points);
    const places = cct(utm, points, { inverse: true });
    for (const gtx of [compose("a.gtx", "--grid", path).files[0], convert(path, "a.gtx", "--reproject")]) {
      const found = cct(`+proj=vgridshift +grids=${gtx}`, places);
      expect(largest(found.map((point, i) => Math.abs(point[2] - exact[i][2])))).toBeLessThanOrEqual(0.001);
      expect(cct(`+proj=vgridshift +grids=${gtx}`, [[7.603, 49.645]])[0][2]).toBeNaN();
    }
    expect(cli(["convert", path, scratchFile("a.gtx")])).toMatchObject({
      status: 1,
      stderr: oneLine("add --reproject"),
    });
  });

  it.each(["moved.tif", "moved.gsb"])("for velocities over 25 years, as %s", async (name) => {
    const grid = data("velocity/eur_nkg_nkgrf17vel.tif");
    const report = compose(name, "--grid", grid, "--from-epoch", "2000", "--to-epoch", "2025");
    expect(report.files.map((path) => path.slice(-3))).toEqual(name === "moved.tif" ? ["tif"] : ["gsb", "gtx"]);
    const cart = "+proj=cart +ellps=GRS80";
    await expectAsChain(
      report,
      inDegrees(cart, `+proj=deformation +grids=${grid} +dt=25 +ellps=GRS80`, `+inv ${cart}`),
    );
  });

  it("for a shift with a geoid, in the coordinates that were asked for", async () => {
    const flags = [
      "--grid",
      data("nl/rdtrans2018.gsb"),
      "--grid",
      data("nl/nl_nsgi_nlgeo2018.tif"),
      "--input-crs",
      "EPSG:28992+5709",
      "--output-crs",
      "EPSG:4937",
    ];
    const points = pointsIn({ west: 100_000, south: 420_000, east: 180_000, north: 500_000 }, 500).map(([x, y]) => [
      x,
      y,
      0,
    ]);
    const exact = transformed(flags, points);
    for (const name of ["rd.tif", "rd.gsb"]) {
      const report = compose(name, ...flags, "--bbox", "4.4,51.7,5.9,52.6");
      expect(largestDistance(asPrinted(report.usage[0].cct, points), exact)).toBeLessThanOrEqual(0.001);
      if (name === "rd.gsb") continue;
      expect(largestDistance((await proj98(...report.files)).apply(report.proj, points), exact)).toBeLessThanOrEqual(
        0.001,
      );
      expect(
        largestDistance(transformed(["--grid", report.files[0], ...flags.slice(4)], points), exact),
      ).toBeLessThanOrEqual(0.001);
    }
  });

  it.each([
    [
      ["--system", "rdnap2018", "--data", data("nl"), "--bbox", "4.4,51.7,5.9,52.6"],
      { west: 100_000, south: 420_000, east: 180_000, north: 500_000 },
    ],
    [
      ["--system", "ntf-lambert2", "--data", data("fr"), "--tolerance", "0.001"],
      { west: 300_000, south: 100_000, east: 900_000, north: 300_000 },
    ],
    [
      ["--system", "saba-topographic", "--height", "0"],
      { west: 473_000, south: 1_948_000, east: 477_000, north: 1_951_000 },
    ],
    [
      ["--system", "rd-approx-utm31", "--height", "0"],
      { west: 100_000, south: 420_000, east: 180_000, north: 500_000 },
    ],
    [["--system", "kkj", "--inverse", "--height", "0"], { west: 21, south: 60, east: 30, north: 70 }],
  ])("for %j", { tags: "long" }, async (flags, box) => {
    const points = pointsIn(box, 500);
    const report = compose("system.tif", ...flags);
    const [found, exact] = [await byUsage(report, report.usage[0], points), transformed(flags.slice(0, -2), points)];
    const apart = exact[0][0] > 360 ? planeDistance : distance;
    expect(largest(found.map((point, i) => apart(point, exact[i])))).toBeLessThanOrEqual(0.001);
  });

  it("for Finland's triangulation as NTv2, within 5 mm and 25 MB", { tags: "long" }, () => {
    const tin = data("tin/fi_nls_ykj_etrs35fin.json");
    const path = scratchFile("kkj.gsb");
    const report = cliJson(["convert", tin, path]);
    expect(report.bytes).toBeLessThan(25e6);
    const [ykj, tm35] = ["+proj=tmerc +lon_0=27 +x_0=3500000 +ellps=intl", "+proj=utm +zone=35 +ellps=GRS80"];
    const points = pointsIn({ west: 17, south: 58, east: 36, north: 71.5 }, 100_000);
    const exact = cct(inDegrees(ykj, `+proj=tinshift +file=${tin}`, `+inv ${tm35}`), points);
    const found = hgridshift(path, points);
    expect(covered(exact)).toBeGreaterThan(50_000);
    const errors = exact.flatMap((point, i) => (Number.isFinite(point[0]) ? distance(point, found[i]) : []));
    expect(largest(errors)).toBeLessThanOrEqual(0.005);
    expect(cliJson(["info", path])[0]).toMatchObject({ sourceCrs: { epsg: 4123 } });
    expect(cliJson(["validate", path])[0].findings.filter(({ severity }) => severity === "error")).toEqual([]);
  });

  it("for a shift and its own inverse", () => {
    const flags = ["--grid", projData("CHENYX06a.gsb"), "--then-inverse", projData("CHENYX06a.gsb")];
    expect(compose("none.gsb", ...flags).maxError).toBeLessThan(1e-6);
  });
});

describe("compose", () => {
  it.skipIf(!hasPeers)("reports where the chain jumps, and is right away from there", async () => {
    const source = await saved("nested.gsb", { ...nestedSet(), grids: nestedSet().grids.slice(0, 1) });
    const report = compose("a.gsb", "--grid", source);
    const [{ contour }] = report.checks;
    expect(contour.width).toBeLessThan(300);
    expect(contour.maxError).toBeGreaterThan(10);
    const points = pointsIn({ west: 4, south: 52, east: 7, north: 53 }, 5000);
    const [exact, found] = [source, report.files[0]].map((path) => hgridshift(path, points));
    const near = (value, lines, metres) => lines.some((line) => Math.abs(value - line) * metres < contour.width);
    const away = points.flatMap(([x, y], i) =>
      near(x, [5, 5.25, 5.5, 6], 68_000) || near(y, [52.25, 52.375, 52.5, 52.75], 111_000)
        ? []
        : distance(exact[i], found[i]),
    );
    expect(away.length).toBeGreaterThan(4500);
    expect(largest(away)).toBeLessThanOrEqual(0.001);
  });

  it("keeps a geoid's blanks, and takes no guess from the cells beside them", async () => {
    const holed = await saved(
      "holed.gtx",
      geoidSet(GEOMETRY, (x, y) => (x === 5.5 && y === 52.5 ? NaN : x + y)),
    );
    const [path] = compose("a.gtx", "--grid", holed).files;
    const found = transformed(
      ["--grid", path],
      [
        [5.4, 52.45, 0],
        [4.6, 52.1, 0],
      ],
      [3],
    );
    expect(found[0][2]).toBeNaN();
    expect(found[1][2]).toBeCloseTo(-56.7, 4);
  });

  it("writes a geoid with its usual sign in a GTX, even for the way back", async () => {
    const geoid = await saved("a.gtx", geoidSet());
    const report = compose("back.gtx", "--grid", geoid, "--inverse");
    expect(report).toMatchObject({
      proj: expect.stringContaining("+multiplier=1"),
      warnings: [{ message: expect.stringMatching(/usual sign/) }],
    });
    const [before, after] = [geoid, report.files[0]].map((path) => transformed(["--grid", path], [[5.1, 52.2, 0]]));
    expect(largestDistance(before, after)).toBeLessThan(1e-4);
    const inverted = convert(geoid, "i.tif", "--invert", "--source-crs", "EPSG:4937", "--target-crs", "EPSG:5709");
    expect(cli(["convert", inverted, scratchFile("i.gtx")]).stderr).toMatch(/this geoid is inverted/);
  });

  it("crosses the antimeridian", async () => {
    const [one, other] = await Promise.all([178, -181].map((west) => saved("a.gsb", shiftSet({ ...GEOMETRY, west }))));
    const flags = ["--grid", one, "--then-inverse", other];
    const points = [
      [179.5, 52.4],
      [-179.5, 52.6],
    ];
    expect(
      largestDistance(transformed(["--grid", compose("a.tif", ...flags).files[0]], points), transformed(flags, points)),
    ).toBeLessThan(0.001);
  });

  it("keeps to a step that is given, and says what that costs", async () => {
    const bumpy = await saved(
      "a.gtx",
      geoidSet(GEOMETRY, (x) => x * x),
    );
    const report = compose("b.gtx", "--grid", bumpy, "--step", "1,0.5");
    expect(report).toMatchObject({ maxError: expect.closeTo(0.25, 2), checks: [{ nodes: 12 }] });
    expect(report.checks[0].contour).toBeUndefined();
  });

  it.each([
    ["no area is covered by every step .*spans 4,52,7,53", (shift, far) => ["--grid", shift, "--then", far], "a.gsb"],
    ["changes only positions; end the name with .gsb or .tif", (shift) => ["--grid", shift], "a.gtx"],
    ["GeoTIFF, NTv2 or GTX", (shift) => ["--grid", shift], "a.isg"],
    ["is not in degrees", (shift) => ["--grid", shift, "--bbox", "1000,2000,3000,4000"], "a.gsb"],
    ["cannot be met", (shift) => ["--grid", shift, "--tolerance", "0"], "a.gsb"],
    ["nothing to compose", () => [], "a.gsb"],
  ])("refuses: %s", async (message, flags, name) => {
    const files = await Promise.all([4, 40].map((west) => saved("a.gsb", shiftSet({ ...GEOMETRY, west }))));
    const result = cli(["compose", ...flags(...files), "-o", scratchFile(name)]);
    expect(result.stderr).toEqual(oneLine(message));
    expect(result.status).toBeGreaterThan(0);
  });
});
