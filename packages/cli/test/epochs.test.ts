// Time on the command line: epochs from flags and columns, what is said of the frames, models, and grids for one epoch.
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { dirname, join } from "node:path";
import { describe, expect, it } from "vitest";
import { zip } from "../../../test/support/controller-files.js";
import { ggxfModel, modelFiles, saveModel, VELOCITY } from "../../../test/support/deformation.js";
import { cct, hgridshift } from "../../../test/support/peers.js";
import {
  distance,
  distances,
  largest,
  largestDistance,
  planeDistance,
  pointsIn,
} from "../../../test/support/points.js";
import { data, hasAll, hasData, known } from "../../../test/support/references.js";
import {
  cli,
  cliAsync,
  cliJson,
  cliOutput,
  explained,
  oneLine,
  sample,
  scratch,
  scratchFile,
  transformed,
} from "../../../test/support/run.js";

const between = (from, to) => ["--input-crs", `EPSG:${from}`, "--output-crs", `EPSG:${to}`];
const env = { ...process.env, PROJ_DATA: "", PROJ_NETWORK_ENDPOINT: "http://127.0.0.1:9", DATUMGRID_CACHE: scratch() };
const transform = (input, ...flags) => cli(["transform", ...flags], { input: `${input}\n`, env });
const numbersIn = (text) => text.trim().split(" ").map(Number);

const TO_GDA2020 = [...between(7912, 7843), "--operation", "EPSG:8049"];
const CANADA = data("velocity/ca_nrc_NAD83v70VG.tif");
const NEW_ZEALAND = known("published/time/nzgd2000/nz_linz_nzgd2000-20180701.json");
const TO_SWEREF = [...between(9989, 4977), "--auto", "--grid-dir", data("velocity"), "--epoch", "2026.9"];

describe("an epoch", () => {
  const [lon, lat, height] = ["146.999998861", "-37.000002772", "100.0010"];

  it.each([
    ["147 -37 100", ["--epoch", "2025.5"], `${lon} ${lat} ${height}`],
    ["147 -37 100", ["--epoch", "2025-07-02T22:00+10:00"], `${lon} ${lat} ${height}`],
    ["147 -37 100 2025.5", ["--epoch-column", "4"], `${lon} ${lat} ${height} 2025.5`],
    ["147 -37 2025.5", ["--epoch-column", "3"], `146.999998861 -37.000002772 2025.5`],
    ["2025.5 147 -37 100", ["--epoch-column", "1"], `2025.5 ${lon} ${lat} ${height}`],
    [
      "when;lat;lon;h\n2025,5;-37,0;147,0;100,0",
      ["--epoch-column", "when"],
      `2025,5;${[lat, lon, height].join(";").replaceAll(".", ",")}`,
    ],
    [
      "% GPST latitude(deg) longitude(deg) height(m)\n2025/07/02 12:00:00.000 -37.0 147.0 100.0",
      ["--epoch-column", "GPST"],
      `12:00:00.000 ${lat} ${lon} ${height}`,
    ],
    [
      "% GPST latitude(deg) longitude(deg) height(m)\n2373 302400.000 -37.0 147.0 100.0",
      ["--epoch-column", "GPST"],
      `2373 302400.000 ${lat} ${lon} ${height}`,
    ],
  ])("is read from %j with %j", (input, flags, end) => {
    const { stdout, stderr } = transform(input, ...TO_GDA2020, ...flags);
    const rounded = (text) => text.replace(/(\d[.,]\d{8})\d/g, "$1");
    expect([rounded(stdout.trim()).endsWith(rounded(end)), stderr], stdout).toEqual([true, ""]);
  });

  it("may differ from point to point", () => {
    const epochs = [2020, 2030, 2030, 2010];
    const ours = transformed(
      [...TO_GDA2020, "--epoch-column", "4"],
      epochs.map((epoch) => [147, -37, 100, epoch]),
    );
    const each = epochs.map((epoch) => transformed([...TO_GDA2020, "--epoch", String(epoch)], [[147, -37, 100]])[0]);
    expect(largestDistance(ours, each)).toBe(0);
    expect([distance(ours[0], [147, -37, 100]) < 1e-6, distance(ours[1], ours[3]) > 1]).toEqual([true, true]);
  });

  it.each([
    ["147 -37", TO_GDA2020, "EPSG:8049.*depends on time.*--epoch"],
    ["147 -37", [...TO_GDA2020, "--epoch", "02/07/2025"], "date with the year first"],
    ["147 -37", [...TO_GDA2020, "--epoch", "20250702"], "date with the year first"],
    ["147 -37 0 2025-02-30", [...TO_GDA2020, "--epoch-column", "4"], 'line 1: "2025-02-30" is not'],
    ["147 -37 0 2025", [...TO_GDA2020, "--epoch-column", "4", "--epoch", "2025"], "both give the epoch"],
    [
      "147 -37 0 2025",
      [...TO_GDA2020, "--epoch-column", "3", "--columns", "1,2,3"],
      "given as the epoch, but is also a coordinate",
    ],
    ['{"type":"Point","coordinates":[147,-37]}', [...TO_GDA2020, "--epoch-column", "4"], "GeoJSON has no columns"],
    ["147 -37 2025 100", [...TO_GDA2020, "--epoch-column", "3"], "column 4 may be the height.*--columns 1,2,4"],
    ["147 -37", [...TO_GDA2020, "--epoch", "2025", "--to-epoch", "2020"], "no grid has velocities"],
    ["5 52", ["--grid", sample("synthetic-shift.gsb"), "--epoch", "2025"], "--epoch has no effect"],
    ["147 -37 0", [...between(4979, 7843), "--auto", "--epoch", "2025"], "ensemble.*realisation with --input-crs"],
    ["147 -37 0", [...between(4979, 7843), "--operation", "8049", "--epoch", "2025"], "ensemble.*realisation"],
    ["-47 -15", [...between(8997, 4674), "--auto", "--epoch", "2025"], "valid only at epoch 2000.4"],
  ])("is refused for %j with %j", (input, flags, pattern) => {
    expect(transform(input, ...flags)).toMatchObject({ stdout: "", stderr: oneLine(pattern) });
  });
});

describe("the frames", () => {
  it("are linked by the operation that a refusal offers", () => {
    const { stderr } = transform("5 52 100", ...between(7912, 4937));
    const offered = transform(
      "5 52 100",
      ...between(7912, 4937),
      ...stderr.match(/--operation \S+/)[0].split(" "),
      "--epoch",
      "2024.5",
    );
    expect(offered.stderr).toBe("");
    expect(distance(numbersIn(offered.stdout), [5, 52, 100])).toBeCloseTo(0.87, 2);
  });

  it("are told where the ground moves, and not elsewhere", () => {
    const said = (point, epoch) =>
      transform(point, ...between(9989, 6319), "--operation", "10334", "--epoch", epoch).stderr;
    expect(said("-120 36 0", "2026.5")).toEqual(oneLine("at epoch 2026.5.*valid at epoch 2010.*western North America"));
    expect([said("-98 38 0", "2026.5"), said("-120 36 0", "2010")]).toEqual(["", ""]);
  });

  it("take ETRF2000 for ETRS89, and say so", () => {
    expect(transform("5 52 0", ...between(9989, 4937), "--auto", "--epoch", "2026").stderr).toMatch(
      /ensemble.*ETRF2000.*\n.*EPSG:10586/,
    );
  });

  it("need no epoch where both are static, or where they are the same by definition", () => {
    expect(transform("147 -37", ...between(4283, 7844), "--auto", "--bbox", "146,-38,148,-36").status).toBe(0);
    expect(transform("5 52 0", ...between(9989, 10177), "--auto").status).toBe(0);
  });
});

describe.skipIf(!hasData)("velocities", () => {
  it.each([
    [between("8255+20035", "8255+9245"), 0],
    [[...between("8255+20035", "8255+9245"), "--from-epoch", "1997", "--to-epoch", "2010"], 0.035],
    [between(8239, 8254), 0.035],
    [[...between(8239, 8254), "--from-epoch", "1997", "--to-epoch", "2010"], 0.035],
    [between("8240+20035", "8255+9245"), 0.035],
  ])("lift Canada by 13 years with %j", (flags, across) => {
    const { stdout, stderr } = transform("-79.5 60.5 100", ...flags, "--grid", CANADA);
    const [x, y, z] = numbersIn(stdout);
    expect([z, stderr]).toEqual([100.098, ""]);
    expect(distance([x, y], [-79.5, 60.5])).toBeCloseTo(across, 2);
    explained([...flags, "--grid", CANADA], [[-79.5, 60.5, 100]]);
  });

  it("go back from a later frame to the epoch that is named", () => {
    const flags = [...between(8254, 8239), "--grid", CANADA];
    for (const epochs of [[], ["--epoch", "2010", "--to-epoch", "1997"]])
      expect(transform("-79.5 60.5 100.098", ...flags, ...epochs).stdout).toMatch(/ 100.0000\n$/);
  });

  it("serve both Nordic steps from one --grid, and close", () => {
    const flags = ["--operation", "10587", "--grid", data("velocity/eur_nkg_nkgrf17vel.tif"), "--epoch", "2026.9"];
    const there = transformed([...between(9989, 4977), ...flags], [[18, 60, 50]]);
    expect(largestDistance(there, transformed(TO_SWEREF, [[18, 60, 50]]))).toBe(0);
    expect(largestDistance(transformed([...between(4977, 9989), ...flags], there), [[18, 60, 50]])).toBeLessThan(1e-4);
  });

  it("keep to the Nordic operations for --to-epoch, which must be that of the frame", () => {
    expect(
      largestDistance(
        ...[[], ["--to-epoch", "1999.5"]].map((flags) => transformed([...TO_SWEREF, ...flags], [[18, 60, 50]])),
      ),
    ).toBeLessThan(1e-5);
    expect(transform("18 60 50", ...TO_SWEREF, "--to-epoch", "2010").stderr).toEqual(
      oneLine("move the points to epoch 1999.5"),
    );
  });

  it("take an RTKLIB file to the British National Grid", () => {
    const track = "%  GPST latitude(deg) longitude(deg) height(m)\n2025/05/06 09:15:00.000 52.0 -2.0 100.0";
    const [ours, inEtrf] = [between(9989, "27700+5701"), between(9989, 7931)].map((ends) =>
      transform(track, ...ends, "--auto", "--grid-dir", data("uk"), "--epoch-column", "GPST")
        .stdout.trim()
        .split(/\s+/)
        .slice(-3)
        .map(Number),
    );
    const [expected] = transformed(
      [...between(4937, "27700+5701"), "--auto", "--grid-dir", data("uk"), "--order", "lat-lon"],
      [inEtrf],
    );
    // Great Britain's realisation of ETRS89 lies some centimetres from ETRF2000.
    expect(planeDistance(ours, expected)).toBeLessThan(0.1);
  });
});

describe.skipIf(!hasAll)("beside cct", () => {
  const SWEDEN = { west: 11.5, south: 55.5, east: 23.5, north: 68.5 };

  it.each([
    [TO_SWEREF, [18, 60, 50]],
    [
      [
        ...between(10874, 9989),
        "--operation",
        "10870",
        "--grid-dir",
        data("velocity"),
        "--grid-dir",
        known("published/time"),
        "--epoch",
        "2001",
      ],
      [10, 60, 50],
    ],
    [
      [...between(7912, 2193), "--operation", "9083", "--grid", NEW_ZEALAND, "--epoch", "2016-12-01"],
      [173.9, -42.2, 50],
    ],
    [
      [...between(7912, 8254), "--operation", "8265", "--grid", CANADA, "--epoch", "2026", "--to-epoch", "2010"],
      [-123, 49, 50],
    ],
  ])("the explained pipeline does the same: %j", (flags, point) => {
    const { pipeline } = explained(flags, [point]);
    const [ours] = transformed(flags, [point]);
    // PROJ looks for the grids of a model in its own folders.
    process.env.PROJ_DATA = `${dirname(NEW_ZEALAND)}:/usr/share/proj`;
    expect((ours[1] > 90 ? planeDistance : distance)(ours, cct(pipeline, [point])[0])).toBeLessThan(1e-4);
  });

  it.each([
    ["ITRF2020 to SWEREF 99", TO_SWEREF, [], SWEDEN],
    [
      "New Zealand's model",
      ["--grid", NEW_ZEALAND, "--epoch", "2026.9"],
      ["--bbox", "172,-44,175,-41"],
      { west: 172, south: -44, east: 175, north: -41 },
    ],
    [
      "the same across the antimeridian",
      ["--grid", NEW_ZEALAND, "--epoch", "2026.9"],
      ["--bbox", "179.5,-45,-176,-43"],
      { west: 179.5, south: -45, east: 184, north: -43 },
    ],
  ])("%s becomes an NTv2 file that records its epoch", { tags: "long" }, (name, flags, area, box) => {
    const path = scratchFile("a.gsb");
    const report = cliOutput(["compose", ...flags, ...area, "--no-heights", "-o", path]);
    const points = pointsIn(box, 3000).map(([x, y]) => [x > 180 ? x - 360 : x, y, 0]);
    const errors = distances(hgridshift(path, points), transformed(flags, points));
    // New Zealand's model jumps at the edges of its components, where no grid can follow it. The report gives that error apart.
    const [, metres = 0, atJumps = 0] =
      /within (\d+) m of a line where the exact result jumps: ([\d.]+) mm/.exec(report) ?? [];
    const edges = cliJson(["info", NEW_ZEALAND])[0].deformation.components;
    const isAtJump = ([x, y]) =>
      edges.some(({ west, south, east, north }) =>
        [
          [west, y],
          [east, y],
          [x, south],
          [x, north],
        ].some((edge) => distance(edge, [x, y]) < metres),
      );
    const elsewhere = largest(errors.filter((_, i) => !isAtJump(points[i])));
    if (process.env.DATUMGRID_SHOW_COUNTS) console.log(name, elsewhere, largest(errors));
    expect(elsewhere).toBeLessThan(0.001);
    expect(largest(errors)).toBeLessThan(Math.max(0.001, atJumps / 1000));
    expect(cliJson(["info", path])[0].header.VERSION).toBe("2026.9");
  });

  it("a GeoTIFF has the heights too", () => {
    const path = scratchFile("a.tif");
    cliOutput(["compose", ...TO_SWEREF, "-o", path]);
    const points = pointsIn(SWEDEN, 300).map(([x, y]) => [x, y, 0]);
    expect(largestDistance(transformed(["--grid", path], points), transformed(TO_SWEREF, points))).toBeLessThan(0.001);
    expect(cliJson(["info", path])[0].metadata.coordinate_epoch).toBe("2026.9");
  });
});

describe("a deformation model", async () => {
  const files = await modelFiles([{ time: VELOCITY }]);
  const model = saveModel(scratch(), files);

  it("is shown, checked, outlined and plotted", () => {
    expect(cliJson(["info", model])[0]).toMatchObject({
      format: "defmodel",
      kind: "deformation",
      deformation: {
        west: 170,
        east: 184,
        years: [1990, 2040],
        components: [{ timeFunctions: [{ type: "linear", epoch: 2000 }] }],
      },
    });
    expect(cliOutput(["info", model])).toMatch(/east, north, up +1 +linear 2000/);
    expect(cliJson(["validate", model])[0].findings).toEqual([]);
    expect(JSON.parse(cliOutput(["coverage", model])).features[0].geometry.coordinates).toHaveLength(2);
    expect(
      cliJson(["plot", model, "--epoch", "2020", "--width", "300", "-o", scratchFile("a.png")]).bytes,
    ).toBeGreaterThan(5000);
  });

  it("is read from its archive", () => {
    const [loose, packed] = [model, scratchFile("model.zip", zip(files))].map((path) =>
      transform("173 -41 0", "--grid", path, "--epoch", "2020"),
    );
    expect([packed.stdout, packed.stderr]).toEqual([loose.stdout, ""]);
  });

  it("says its area and years for a point that is not covered", () => {
    expect(transform("173 -41 0", "--grid", model, "--epoch", "2050")).toMatchObject({
      status: 3,
      stderr: oneLine("170,-44,184,-38, from 1990 to 2040"),
    });
  });

  it.each([
    [["convert", model, "a.tif"], "make a grid for one epoch"],
    [["sample", model], "make a grid for one epoch"],
    [["diff", model, model], "make a grid for one epoch"],
    [["merge", model, model, "-o", "a.tif"], "make a grid for one epoch"],
    [["register", model, "-o", "a.db", "--accuracy", "1"], "make a grid for one epoch"],
    [["plot", model, "-o", "a.png"], "give --epoch from 1990 to 2040"],
    [["transform", "--grid", model, "--epoch", "2020", "--method", "nearest"], "remove --method"],
  ])("is refused by %j", (args, pattern) => {
    const cwd = scratch();
    expect(cli(args, { cwd, input: "173 -41\n" })).toMatchObject({ stdout: "", stderr: oneLine(pattern) });
    expect(readdirSync(cwd)).toEqual([]);
  });

  it("has its GGXF check points run", () => {
    const point = (height) => ({
      sourceCrsCoordinates: [-41, 171, 0],
      sourceCoordinateEpoch: 2002,
      targetCrsCoordinates: [-41, 171, height],
    });
    const groups = [{ timeFunctions: [{ functionType: "linear", functionReferenceEpoch: 2000 }] }];
    const path = scratchFile("a.yaml", ggxfModel(groups, { checkPoints: [point(2), point(3)] }));
    expect(cli(["validate", path]).stdout).toMatch(
      /check point 2.*the height is 2, not 3.*1 of the file's 2 check points passed/s,
    );
  });

  it("is downloaded with its grids", async () => {
    const served = { ...files, "nz_linz_nzgd2000-20180701.json": files["model.json"] };
    const server = createServer((request, response) => response.end(served[request.url.slice(1)]));
    await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
    const cache = scratch();
    const own = { ...env, DATUMGRID_CACHE: cache, PROJ_NETWORK_ENDPOINT: `http://127.0.0.1:${server.address().port}` };
    const { stdout } = await cliAsync(
      ["transform", ...between(4959, 7907), "--auto", "--download", "--epoch", "2020"],
      { input: "173 -41 0\n", env: own },
    );
    server.close();
    expect(stdout).toBe(transform("173 -41 0", "--grid", model, "--epoch", "2020").stdout);
    expect(readFileSync(join(cache, "part0.tif"))).toEqual(files["part0.tif"]);
  });
});
