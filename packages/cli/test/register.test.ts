import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, it } from "vitest";
import { proj98, useAuxiliary } from "../../../test/support/newer-peers.js";
import { distance, planeDistance } from "../../../test/support/points.js";
import { data, hasAll, hasPeers, isPosix, ROOT } from "../../../test/support/references.js";
import { cli, cliJson, cliOutput, output, scratchFile, transformed } from "../../../test/support/run.js";

/** A synthetic grid of 2 × 2 nodes, in a folder with a space in its name. */
function synthetic(name, [west, south], headings, values, ...flags) {
  const nodes = [0, 1, 2, 3].map((i) => [
    west + 3 * (i % 2),
    south + 3 * (i >> 1),
    ...values.map((value) => value * (1 + i / 100)),
  ]);
  const text = scratchFile("nodes.xyz", `lon lat ${headings}\n${nodes.map((node) => `${node.join(" ")}\n`).join("")}`);
  const path = join(dirname(text), "my grids", name);
  cliOutput(["convert", text, path, ...flags]);
  return path;
}
const systems = (source, target) => ["--source-crs", `EPSG:${source}`, "--target-crs", `EPSG:${target}`];
const shift = (name = "city.gsb", size = 1) =>
  synthetic(name, [4, 51], "dlat(sec) dlon(sec)", [-2 * size, -3 * size], ...systems(4230, 4258));
const geoid = () => synthetic("geoid.tif", [4, 51], "geoid(m)", [40], ...systems(4937, 5709));

function register(grid, database = scratchFile("aux.db"), ...flags) {
  cliOutput(["register", grid, "-o", database, "--accuracy", "0.0005", ...flags]);
  return database;
}

const withDatabase = (database) => ({ env: { ...process.env, PROJ_AUX_DB: database } });
const inDegrees = ([x]) => Math.abs(x) <= 180;
const latitudeFirst = ([x, y, z]) => (inDegrees([x]) ? [y, x, z] : [x, y, z]);

function cs2cs(database, from, to, point) {
  const input = `${latitudeFirst(point).join(" ")}\n`;
  return latitudeFirst(
    output("cs2cs", ["-d", "11", from, to], { input, ...withDatabase(database) })
      .trim()
      .split(/\s+/)
      .map(Number),
  );
}

function ogr2ogr(database, from, to, point) {
  const layer = scratchFile("in.geojson", JSON.stringify({ type: "Point", coordinates: point }));
  const flags = [
    "-f",
    "GeoJSON",
    "-lco",
    "COORDINATE_PRECISION=11",
    "-s_srs",
    from,
    "-t_srs",
    to,
    "/vsistdout/",
    layer,
  ];
  return JSON.parse(output("ogr2ogr", flags, withDatabase(database))).features[0].geometry.coordinates;
}

/** That each peer takes a point there and back by codes alone, as we do with the grid. `old` includes the system's PROJ. */
async function expectChosen(database, grid, codes, point, old = true) {
  const [from, to] = codes.map((code) => `EPSG:${code}`);
  const [ours] = transformed(["--grid", grid, "--input-crs", from, "--output-crs", to], [point]);
  const [back] = transformed(["--grid", grid, "--input-crs", to, "--output-crs", from], [ours]);
  const proj = await proj98(grid);
  await useAuxiliary(proj, database);
  // This build cannot parse a sum of codes.
  const spelt = (crs) =>
    crs.includes("+")
      ? `COMPOUNDCRS["both",${crs
          .slice(5)
          .split("+")
          .map((code) => proj.wkt(`EPSG:${code}`, "wkt2"))}]`
      : crs;
  const peers = [(_, a, b, each) => proj.convert(spelt(a), spelt(b), [each])[0], ...(old ? [cs2cs, ogr2ogr] : [])];
  for (const peer of peers) {
    for (const [a, b, start, end] of [
      [from, to, point, ours],
      [to, from, ours, back],
    ])
      expect(
        (inDegrees(end) ? distance : planeDistance)(peer(database, a, b, start), end),
        `${peer.name} ${a} ${b}`,
      ).toBeLessThan(1e-4);
  }
}

describe.skipIf(!hasPeers)("a registered grid is chosen from codes alone", () => {
  it.each(["city.gsb", "city.tif"])("%s, in degrees and between projected systems", { tags: "long" }, async (name) => {
    const grid = shift(name);
    const database = register(grid);
    await expectChosen(database, grid, [4230, 4258], [5.1, 52.2, 0]);
    await expectChosen(database, grid, [23031, 25832], [640000, 5785000, 0]);
  });

  it("a geoid, which joins a shift in one database", { tags: "long" }, async () => {
    const [first, second] = [shift(), geoid()];
    const database = register(second, register(first));
    await expectChosen(database, second, [4937, "4258+5709"], [5.1, 52.2, 100]);
    await expectChosen(database, second, [4937, "25831+5709"], [5.1, 52.2, 100]);
    await expectChosen(database, first, [4230, 4258], [5.1, 52.2, 0]);
  });

  it("an offset between heights", async () => {
    const grid = synthetic(
      "offset.tif",
      [4, 51],
      "vertical_offset(m)",
      [0.3],
      ...systems(5709, 5621),
      "--interpolation-crs",
      "EPSG:4258",
    );
    await expectChosen(register(grid), grid, ["4258+5709", "4258+5621"], [5.1, 52.2, 10]);
  });

  it.each([
    ["a geoid for feet", "geoid(m)", [6319, 6360], [6319, "6318+6360"]],
    ["a geoid for depths", "geoid(m)", [6319, 6357], [6319, "6318+6357"]],
    ["a geoid for metres, used in feet", "geoid(m)", [6319, 5703], [6319, "6318+6360"]],
  ])("%s", { tags: "long" }, async (_, heading, own, asked) => {
    const grid = synthetic("a.tif", [-100, 40], heading, [4], ...systems(...own), "--interpolation-crs", "EPSG:6318");
    await expectChosen(register(grid), grid, asked, [-99, 41, 60]);
  });

  it("geocentric translations", async () => {
    const grid = synthetic("t.tif", [4, 51], "tx(m) ty(m) tz(m)", [-80, -90, -110], ...systems(4230, 4258));
    await expectChosen(register(grid), grid, [23031, 25831], [640000, 5785000, 0]);
  });

  it("a shift with heights, by PROJ 9.8", async () => {
    const grid = synthetic(
      "3d.tif",
      [-100, 40],
      "dlat(sec) dlon(sec) ellipsoidal_height_offset(m)",
      [0.1, 0.2, 0.5],
      ...systems(4152, 6318),
    );
    const database = register(grid);
    await expectChosen(database, grid, [4152, 6318], [-99, 41, 0], false);
    await expectChosen(database, grid, [4957, 6319], [-99, 41, 100], false);
  });

  it("a grid across 180°", async () => {
    const grid = synthetic("fiji.tif", [178, -19], "dlat(sec) dlon(sec)", [1, 2], ...systems(4720, 4326));
    await expectChosen(register(grid), grid, [4720, 4326], [-179.5, -17, 0]);
  });

  it("once, if it is registered again", () => {
    const grid = shift();
    const database = register(grid, register(grid));
    const { check } = cliJson(["register", grid, "-o", database, "--accuracy", "0.25"]);
    const listed = output("sh", ["-c", check], withDatabase(database)).split("\n");
    expect(listed.filter((line) => line.includes("DATUMGRID"))).toEqual([expect.stringContaining("city.gsb, 0.25 m")]);
  });
});

it.skipIf(!hasAll)("registers a projected grid between the systems under it, for PROJ 9.8", async () => {
  const grid = data("proj-suite/test_gridshift_projected.tif");
  await expectChosen(register(grid), grid, [5514, 5516], [-598000, -1160000, 0], false);
});

describe("register", () => {
  it("is the library's registerGrid", async () => {
    const [grid, database] = [shift(), scratchFile("aux.db")];
    const { registerGrid } = await import(join(ROOT, "dist/node.js"));
    const report = await registerGrid(grid, database, {
      accuracy: 0.02,
      inputCrs: "EPSG:23031",
      outputCrs: "EPSG:25831",
    });
    const bytes = readFileSync(database);
    const flags = ["--accuracy", "0.02", "--input-crs", "EPSG:23031", "--output-crs", "EPSG:25831"];
    const other = scratchFile("aux.db");
    expect(cliJson(["register", grid, "-o", other, ...flags])).toMatchObject({ ...report, proj: expect.any(String) });
    expect([report.qgis.length, readFileSync(other).equals(bytes)]).toEqual([4, true]);
  });

  it.skipIf(!isPosix)("prints the settings for PROJ, QGIS and ArcGIS", () => {
    const database = scratchFile("it's.db");
    const report = cliJson(["register", shift(), "-o", database, "--accuracy", "0.02"]);
    expect(report.operations).toMatchObject([{ sourceCrs: "EPSG:4230", targetCrs: "EPSG:4258" }]);
    expect(output("sh", ["-c", `${report.proj}; printf %s "$PROJ_AUX_DB"`])).toBe(database);
    expect(report.qgis[0]).toMatch(
      /^EPSG%3A4230\\EPSG%3A4258_coordinateOp="\+proj=pipeline .*hgridshift \+grids=\\".*city.gsb\\"/,
    );
    expect(report.arcgis).toContain('"Dataset_custom/city"');
  });

  it.each([
    [
      "another program's database",
      () => Buffer.concat([Buffer.from("SQLite format 3\0"), Buffer.alloc(4080)]),
      /not a database that datumgrid made/,
    ],
    ["any other file", () => Buffer.from("notes"), /not a database that datumgrid made/],
    ["its own, cut short", () => readFileSync(register(shift())).subarray(0, 5000), /damaged/],
  ])("leaves alone %s", (_, content, message) => {
    const bytes = content();
    const path = scratchFile("other.db", bytes);
    expect(cli(["register", shift(), "-o", path, "--accuracy", "1"])).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(message),
    });
    expect(readFileSync(path).equals(bytes)).toBe(true);
  });

  it.each([
    [
      "without codes",
      () =>
        synthetic(
          "a.gsb",
          [4, 51],
          "dlat(sec) dlon(sec)",
          [1, 1],
          "--source-crs",
          "EPSG:4230",
          "--target-crs",
          "LOCAL:Mine",
        ),
      /--target-crs EPSG:CODE/,
    ],
    ...[
      ["vertical_offset(m)", 9287, 9288],
      ["vertical_offset(m)", 5702, 6360],
      ["vertical_offset(m)", 5703, 6357],
      ["geoid(m)", 4937, 9287],
    ].map(([heading, source, target]) => [
      `from ${source} to ${target}, which PROJ would take for metres upward`,
      () => synthetic("a.tif", [4, 51], heading, [1], ...systems(source, target)),
      /PROJ would give heights in metres/,
    ]),
    ["that PROJ does not read", () => shift("city.gsa"), /convert the file to GeoTIFF/],
    [
      "within one system",
      () => synthetic("a.tif", [4, 51], "dlat(sec) dlon(sec)", [1, 1], ...systems(4258, 4258)),
      /source and target are both ETRS89/,
    ],
  ])("refuses a grid %s, and writes nothing", (_, grid, message) => {
    const path = scratchFile("aux.db");
    expect(cli(["register", grid(), "-o", path, "--accuracy", "1"])).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(message),
    });
    expect(existsSync(path)).toBe(false);
  });
});
