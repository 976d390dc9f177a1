// Runs the lines that `proj` prints, on files in a folder whose name a shell and PROJ would both trip over.
import { copyFileSync, mkdirSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { writeGrid } from "@datumgrid/formats";
import { describe, expect, it } from "vitest";
import { GEOMETRY, makeGrid, makeSet, shiftSet } from "../../../test/support/grids.js";
import { asPrinted, cct, cs2cs, gdalTranslate } from "../../../test/support/peers.js";
import { data, hasAll, hasPeers } from "../../../test/support/references.js";
import {
  CLI,
  cli,
  cliJson,
  cliOutput,
  output,
  sample,
  scratch,
  scratchFile,
  transformed,
} from "../../../test/support/run.js";

function awkward(path) {
  const folder = join(scratch(), 'Surveyor\'s "new" grids $HOME');
  mkdirSync(folder);
  copyFileSync(path, join(folder, basename(path)));
  return join(folder, basename(path));
}

const shell = (line, cwd = scratch()) =>
  output("sh", ["-ec", `datumgrid() { "${process.execPath}" "${CLI}" "$@"; }\n${line}`], { cwd });

function throughOgr(line, [x, y, z]) {
  const source = scratchFile("in.csv", `x,y,z\n${x},${y},${z}\n`);
  const columns = ["X", "Y", "Z"].map((axis) => `-oo ${axis}_POSSIBLE_NAMES=${axis}`).join(" ");
  const printed = shell(`ogr2ogr ${columns} in.gpkg in.csv\n${line}\nogrinfo -al -q out.gpkg`, dirname(source));
  return /POINT Z \((.*)\)/.exec(printed)[1].split(" ").map(Number);
}

const near = ([x, y, z]) => [expect.closeTo(x, 8), expect.closeTo(y, 8), expect.closeTo(z, 3)];

describe.skipIf(!hasPeers || process.platform === "win32")("the printed lines", () => {
  it.each([
    ["synthetic-shift.gsb", [5.21, 52.33, 10], []],
    ["synthetic-shift.gsa", [5.21, 52.33, 10], []],
    ["synthetic-geoid.gtx", [5.21, 52.33, 10], []],
    ["synthetic-geoid.gtx", [5.21, 52.33, 10], ["--roles", "vertical_offset", "--unit", "millimetre"]],
    ["synthetic-geoid.grd", [5.21, 52.33, 10], ["--kind", "vertical", "--source-crs", "EPSG:4258"]],
    ["synthetic-translations.gr3d", [5.21, 52.33, 10], ["--source-crs", "EPSG:4275", "--target-crs", "EPSG:4171"]],
    ["kkj-euref-fin.gsb", [25, 62, 10], []],
    ["kkj-euref-fin.gsb", [25, 62, 10], ["--roles", "longitude_offset,latitude_offset"]],
  ])("do to %s what transform does, in cct and ogr2ogr", (name, point, flags) => {
    const file = awkward(sample(name));
    const usage = cliJson(["proj", file, ...flags]);
    const expected = near(transformed(["--grid", file, ...flags], [point])[0]);
    expect(usage.convert === undefined).toBe(name.endsWith(".gtx") || (name.endsWith(".gsb") && flags.length === 0));
    if (usage.convert) shell(usage.convert);
    expect(asPrinted(usage.cct, [point])[0]).toEqual(expected);
    expect(throughOgr(usage.ogr2ogr, point)).toEqual(expected);
    expect(cliOutput(["proj", file, ...flags])).toContain(`\n  ${usage.ogr2ogr}\n`);
  });

  it("give a CRS with +nadgrids, also for projected data", () => {
    const file = awkward(sample("synthetic-shift.gsb"));
    const point = [5.21, 52.33, 0];
    const expected = near(transformed(["--grid", file], [point])[0]);
    expect(cs2cs(cliJson(["proj", file]).crs, [point])[0]).toEqual(expected);

    const usage = cliJson(["proj", file, "--source-proj", "+proj=utm +zone=31 +towgs84=-87,-98,-121 +units=m"]);
    const [projected] = cct("+proj=utm +zone=31 +ellps=intl", [point]);
    expect(cs2cs(usage.crs, [projected])[0]).toEqual(expected);
    expect(asPrinted(usage.cct, [projected])[0]).toEqual(expected);
    expect(throughOgr(usage.ogr2ogr, projected)).toEqual(expected);
  });

  it("give a CRS with +geoidgrids, whose heights are above the geoid", () => {
    const file = awkward(sample("synthetic-geoid.gtx"));
    const expected = near(transformed(["--grid", file, "--inverse"], [[5.21, 52.33, 10]])[0]);
    expect(cs2cs(cliJson(["proj", file]).crs, [[5.21, 52.33, 10]], "+vunits=m")[0]).toEqual(expected);
  });

  it.each(["synthetic-shift.gsb", "synthetic-geoid.gtx"])("take degrees or feet as the projection of %s", (name) => {
    const point = [5.21, 52.33, 10];
    const [expected] = transformed(["--grid", sample(name)], [point]);
    const lines = (projection) => cliJson(["proj", sample(name), "--source-proj", projection]);
    const degrees = lines("+proj=longlat +ellps=intl +nadgrids=@null +no_defs");
    expect([throughOgr(degrees.ogr2ogr, point), asPrinted(degrees.cct, [point])[0]]).toEqual([
      near(expected),
      near(expected),
    ]);
    const feet = "+proj=utm +zone=31 +ellps=intl +units=us-ft";
    const [[x, y]] = cct(feet, [point]);
    expect(asPrinted(lines(feet).cct, [[x, y, 10]])[0][2]).toBeCloseTo(expected[2], 4);
  });

  it("go round a numeric no-data value in a shift", async () => {
    const set = shiftSet();
    for (const { values } of set.grids[0].bands) values[0] = 9999;
    const file = gdalTranslate(
      scratchFile("a.tif", await writeGrid(set, { format: "geotiff" })),
      "b.tif",
      "-a_nodata",
      "9999",
    );
    const usage = cliJson(["proj", file]);
    shell(usage.convert);
    expect(asPrinted(usage.cct, [[4.1, 52.1, 0]])[0][0]).toBeNaN();
  });

  it("move a raster with gdalwarp", () => {
    const file = awkward(sample("synthetic-shift.gsb"));
    const cwd = scratch();
    const create = "gdal_create -q -outsize 200 200 -burn 1 -a_ullr 5.2 52.302 5.202 52.3 in.tif";
    const { cornerCoordinates } = JSON.parse(
      shell(`${create}\n${cliJson(["proj", file]).gdalwarp} >&2\ngdalinfo -json out.tif`, cwd),
    );
    const [[x, y]] = transformed(["--grid", file], [[5.201, 52.301]]);
    // Within a pixel, which is a hundredth of the shift.
    expect(Math.hypot(cornerCoordinates.center[0] - x, cornerCoordinates.center[1] - y)).toBeLessThan(1e-5);
  });

  it("move a point by a velocity grid", async () => {
    const speeds = ["east", "north", "up"].map((axis, k) => [
      `${axis}_velocity millimetres per year`,
      () => [0, 0, 7][k],
    ]);
    const set = makeSet("velocity", [makeGrid("a", GEOMETRY, Object.fromEntries(speeds))]);
    const file = scratchFile("v.tif", await writeGrid(set, { format: "geotiff" }));
    expect(asPrinted(cliJson(["proj", file, "--source-crs", "4258"]).cct, [[5, 52.5, 1]])[0]).toEqual(
      near([5, 52.5, 1.007]),
    );
  });

  it.skipIf(!hasAll)("go round a file that would crash PROJ", () => {
    const file = awkward(data("ntv2/NVI93_05.GSB"));
    const usage = cliJson(["proj", file]);
    shell(usage.convert);
    const point = [-124.3, 49.3, 0];
    expect(asPrinted(usage.cct, [point])[0]).toEqual(near(transformed(["--grid", file], [point])[0]));
  });
});

it("prints +nadgrids only for a target that passes for WGS 84, or with a note for an unknown one", () => {
  const usage = (...flags) => cliJson(["proj", sample("synthetic-shift.gsb"), ...flags]);
  expect([usage(), usage("--target-crs", "EPSG:4150"), usage("--target-crs", "LOCAL:Mine")]).toMatchObject([
    { crs: expect.stringContaining("+nadgrids"), notes: [] },
    { crs: expect.stringMatching(/^BOUNDCRS.*"EPSG",4150/), notes: [] },
    { crs: expect.stringContaining("+nadgrids"), notes: [expect.stringContaining("target as WGS 84")] },
  ]);
});

it.skipIf(!hasPeers)("binds a projected source to its target, which takes it to any system on that", () => {
  const flags = [sample("synthetic-shift.gsb"), "--target-crs", "EPSG:4150"];
  const { wkt } = cliJson(["proj", ...flags, "--source-proj", "EPSG:23031"]);
  const [ours] = transformed(
    ["--grid", ...flags, "--input-crs", "EPSG:23031", "--output-crs", "EPSG:2056"],
    [[690000, 5700000]],
  );
  const theirs = output("cs2cs", ["-d", "6", wkt, "+to", "EPSG:2056"], { input: "690000 5700000\n" })
    .split(/\s+/)
    .map(Number);
  expect(Math.hypot(ours[0] - theirs[0], ours[1] - theirs[1])).toBeLessThan(1e-4);
});

it("lets neither a path nor a projection add words to a PROJ string", () => {
  for (const name of ["a +inv.gsb", "a#b.gsb", "a,b.gsb"]) {
    const file = scratchFile(name, readFileSync(sample("synthetic-shift.gsb")));
    expect(cli(["proj", file])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("PROJ cannot take a path"),
    });
  }
  expect(cli(["proj", sample("synthetic-shift.gsb"), "--source-proj", "+proj=utm; ls"]).status).toBe(1);
});

it("generates into a folder that PROJ cannot name, and offers no +nadgrids for a target unlike WGS 84", () => {
  const helmert = "generate helmert --tx 100 --source-ellipsoid intl --bbox 4,52,5,53 --target-ellipsoid".split(" ");
  const { usage, warnings } = cliJson([...helmert, "GRS80", "--out-dir", join(scratch(), "a,b")]);
  expect([usage[0].crs, warnings[0].message]).toEqual([
    expect.stringContaining("+nadgrids=./helmert.gsb"),
    expect.stringContaining("inside that folder"),
  ]);
  expect(cliJson([...helmert, "bessel", "--out-dir", scratch()]).usage[0].crs).toBeUndefined();
});
