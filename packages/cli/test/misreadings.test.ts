// Inputs that give a plausible wrong result unless they are read with care.
import { copyFileSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, it } from "vitest";
import { proj98 } from "../../../test/support/newer-peers.js";
import { distance } from "../../../test/support/points.js";
import { data, hasAll, known, projData } from "../../../test/support/references.js";
import {
  cli,
  cliJson,
  cliOutput,
  convert,
  oneLine as line,
  sample,
  scratchFile,
  transformed,
} from "../../../test/support/run.js";

const transform = (input, ...flags) => cli(["transform", ...flags], { input });
const info = (...args) => cliJson(["info", ...args])[0];
const has = (text) => expect.stringContaining(text);
const table = (headings, valueAt, [west, south] = [10, 50]) =>
  `${headings}\n${Array.from({ length: 16 }, (_, i) => `${west + (i % 4)} ${south + (i >> 2)} ${valueAt(i % 4, i >> 2)}\n`).join("")}`;
const flat = () =>
  scratchFile(
    "flat.xyz",
    table("lon lat geoid(m)", () => 40, [4, 51]),
  );

describe("a table of points", () => {
  const run = (input, ...flags) => transform(input, "--grid", flat(), ...flags);

  it.each([
    [
      "ExifTool's angles",
      'name,GPSLatitude,GPSLongitude,GPSAltitude\na,"52 deg 9\' 18.60"" N","5 deg 23\' 13.90"" E",95.3 m Above Sea Level\n',
      "55.3000",
    ],
    ["a depth", "lon,lat,h\n5.1,52.2,3.5 m Below Sea Level\n", "-43.5000"],
    [
      "accents for minutes",
      "A,52º09´18.6´´N,5º23´13.9´´E,100\nB,52.2N,5.1E,100\n",
      "A,52.155166667,5.387194444,60.0000",
    ],
    ["a line of units", "lon,lat,h\ndeg,deg,ft\n5.1,52.2,1000\n", "deg,deg,ft\n5.100000000,52.200000000,868.7664"],
  ])("is read with %s", (_, input, expected) => {
    expect(run(input)).toMatchObject({ status: 0, stderr: "", stdout: has(expected) });
  });

  it.each([
    ["a first row in an unknown form", "A,52g09c18N,5g23c13E,x\nB,52.2,5.1,100\nC,52.3,5.1,100\n", "line 1"],
    ["only such rows", "A,52g 09c N,5g 23c E\nB,52g 10c N,5g 24c E\n", "line 1"],
    ["only comments", "#1 5.1 52.2 100\n#2 5.2 52.3 100\n", "is a comment"],
    ["packed degrees", "lon (DD.MMSS),lat (DD.MMSS),h\n5.2313,52.0918,100\n", "packed"],
    ["NMEA's degrees and minutes", "lon,lat,h\nddmm.mmmm,ddmm.mmmm,m\n523.23,5209.31,100\n", "packed"],
    ["a height in feet among metres", "5.1,52.2,312 ft\n5.2,52.2,300 ft\n", '"312 ft" is not a number'],
    ["a workbook", "PK\x03\x04\x14\0\0\0[Content_Types].xml\0\0", "xlsx.*save it as CSV"],
    ["binary content", "\x01\x02\0\0\x07\x03 1 2 3\0\0\0\x05".repeat(9), "a binary file"],
  ])("is refused with %s", (_, input, message) => {
    expect(run(input)).toMatchObject({ status: 1, stderr: line(message) });
  });

  it("is warned of where a title may be a point", () => {
    expect(run("base at 5.123 52.456\nlon,lat,h\n5.1,52.2,100\n")).toMatchObject({
      status: 0,
      stderr: line("line 1.*title"),
    });
  });
});

describe("a table of nodes", () => {
  const heights = (text, point, ...flags) =>
    transform(point, "--grid", scratchFile("a.txt", text), "--kind", "vertical", "--unit", "metre", ...flags);

  it.each(["# nodata = -77.7", "NODATA_value -77.7", "Missing values: -77.7", "# -77.7 means no data"])(
    "has the blanks that %s declares",
    (title) => {
      const text = table(`${title}\nlon lat N`, (col) => (col === 0 ? -77.7 : 40));
      expect(heights(text, "10.5 51 100")).toMatchObject({ stdout: has(" 60.0000"), stderr: "" });
    },
  );

  it("may slope through zero", () => {
    expect(
      heights(
        table("lon lat N", (col) => col - 1),
        "10.5 51 100",
      ).stderr,
    ).toBe("");
  });

  it("is warned of if its heading speaks of an offset, or it has several", () => {
    expect(
      heights(
        table("lon lat dH", () => 0.4),
        "11 51 100",
      ).stderr,
    ).toEqual(line("subtracted.*--roles"));
    expect(
      heights(
        table("lon lat a b", () => "1 2"),
        "11 51 100",
      ).stderr,
    ).toEqual(line("band 1 of 2.*--roles"));
    expect(
      heights(
        table("lon lat N sigma", () => "1 2"),
        "11 51 100",
      ).stderr,
    ).toBe("");
  });

  it("is checked against the area of a projected system", () => {
    const text = [0, 1, 2, 3].map((i) => `${5400000 + 1000 * (i % 2)} ${3500000 + 1000 * (i >> 1)} 4${i}.5\n`).join("");
    expect(cli(["info", scratchFile("a.xyz", text), "--source-crs", "EPSG:31467"])).toMatchObject({
      status: 1,
      stderr: line("--order lat-lon"),
    });
  });

  it("keeps the warning of zeros in a GTX made from it", () => {
    const gtx = convert(
      scratchFile(
        "a.xyz",
        table("lon lat geoid(m)", (col) => (col < 2 ? 0 : 40)),
      ),
      "a.gtx",
    );
    expect(transform("11.5 51 100", "--grid", gtx).stderr).toEqual(line("--nodata 0"));
  });
});

it("reads a Gravsoft label whose step is rounded", () => {
  const path = scratchFile("a.gri", `10 10.0333 30 54 0.0167 0.0167\n${"40.0\n".repeat(3 * 1441)}`);
  expect(info(path).grids[0]).toMatchObject({ cols: 1441, rows: 3, dx: 1 / 60, dy: 1 / 60 });
});

it.each([
  ["Windows-1251", "ccee e4e5 ebfc"],
  ["GBK", "b4f3 b5d8 cbae d7bc"],
])("warns of a name in %s", (_, hex) => {
  const text = readFileSync(sample("synthetic-geoid.isg"), "latin1").replace(
    /(model name +: ).*/,
    `$1${Buffer.from(hex.replaceAll(" ", ""), "hex").toString("latin1")}`,
  );
  expect(cli(["info", scratchFile("a.isg", Buffer.from(text, "latin1"))])).toMatchObject({
    status: 0,
    stderr: line("code page"),
  });
});

it.each(["a.bin", "a.grd", "a.asc", "a.dac", "a.txt"])("does not call an unknown %s damaged", (name) => {
  const bytes = Uint8Array.from({ length: 5000 }, (_, i) => (i * i * 31 + 7) % 251);
  const { status, stderr } = cli(["info", scratchFile(name, bytes)]);
  expect([status, stderr]).toEqual([1, line("(?:no known|unknown)")]);
  expect(stderr).not.toMatch(/new copy/);
});

describe("convert, given what a shell makes of *.gsb", () => {
  function two() {
    const first = scratchFile("a.gsb", readFileSync(sample("synthetic-shift.gsb")));
    copyFileSync(first, first.replace("a.gsb", "b.gsb"));
    return [first, first.replace("a.gsb", "b.gsb")];
  }

  it("advises --out-dir, and not --force", () => {
    const { status, stderr } = cli(["convert", ...two(), "--to", "geotiff"]);
    expect([status, stderr, stderr.includes("--force")]).toEqual([1, line("--out-dir"), false]);
  });

  it("converts each with it, past a bad one", () => {
    const [a, b] = two();
    const folder = join(dirname(a), "out");
    const { status, stderr } = cli([
      "convert",
      a,
      scratchFile("bad.gsb", "x"),
      b,
      two()[0],
      "--to",
      "geotiff",
      "--out-dir",
      folder,
    ]);
    expect([status, stderr.trim().split("\n")]).toEqual([1, [has("bad.gsb"), has("already the name")]]);
    expect(["a.tif", "b.tif"].map((name) => info(join(folder, name)).format)).toEqual(["geotiff", "geotiff"]);
  });
});

describe.skipIf(!hasAll)("the known cases", () => {
  const geoid = ["--kind", "vertical", "--unit", "metre"];
  const vendor = (path) => data(`vendor/${path}`);

  it("of ExifTool", () => {
    for (const flags of [[], ["--columns", "3,2,4"]])
      expect(cliOutput(["transform", known("exif.csv"), "--grid", projData("egm96_15.gtx"), ...flags])).toContain(
        ",52.0028",
      );
  });

  it("of latitude first", () => {
    const run = (...flags) => cli(["convert", known("latlon.txt"), scratchFile("x.tif"), ...geoid, ...flags]);
    expect(run("--source-crs", "EPSG:4661")).toMatchObject({ status: 1, stderr: line("--order lat-lon") });
    expect(run().stderr).toContain("--order");
    expect(run("--source-crs", "EPSG:4661", "--order", "lat-lon")).toMatchObject({ status: 0, stderr: "" });
  });

  it.each([
    ["zero_blank.txt", "14.25 52.5 100", geoid, "82.4750", line("--nodata 0")],
    ["zero_blank.txt", "14.25 52.5 100", [...geoid, "--nodata", "0"], "64.9500", ""],
    ["height_offset.tac", "2.05 48.05 100", [], "99.5300", line("--roles")],
    ["ostn.csv", "500 500 100", [...geoid, "--source-crs", "EPSG:27700"], "45.9500", ""],
    [
      "ostn.csv",
      "500 500 100",
      [...geoid, "--source-crs", "EPSG:27700", "--from", "xyz"],
      "45.9500",
      line("band 3 of 4.*--roles"),
    ],
    ["icgem_points.dat", "-49.5 -24.5 100", geoid, "97.6000", has("--roles")],
    ["no-geokeys.tif", "11.3 51.3 100", ["--source-crs", "EPSG:4326"], "58.7000", ""],
    ["3d-geoid.xyz", "11.3 51.3 100", [], "60.0000", ""],
  ])("of %s at %s", (name, point, flags, height, stderr) => {
    expect(transform(point, "--grid", known(name), ...flags)).toMatchObject({
      status: 0,
      stdout: has(` ${height}`),
      stderr,
    });
  });

  it("of IGN's own files", () => {
    const [band] = info(vendor("ign-tac/fr_2019z.tac"), "--stats").grids[0].bands;
    expect(band).toMatchObject({ role: "vertical_offset", noDataCount: 4904 });
    for (const path of [known("circe_extra_node.tac"), vendor("ign-tac/gr3df97a.tac")])
      expect(cli(["info", path])).toMatchObject({ status: 0, stderr: line("last node is repeated") });
    const at = (path) =>
      cliOutput(["sample", path, "--decimals", "4"], { input: "2.42 48.84" }).split(" ").slice(2, 5).map(Number);
    expect(at(vendor("ign-tac/gr3df97a.tac"))).toEqual(at(data("fr/gr3df97a.txt")));
  });

  it("of ICGEM", () => {
    expect(info(vendor("icgem-gdf/icgem-sample-with-height.gdf"), "--stats").grids[0].bands).toMatchObject([
      { role: "point_height" },
      { role: "sample_data", unit: "mgal", max: 7 },
    ]);
    expect(info(vendor("icgem-gdf/GGM05C_0.01.gdf")).kind).toBe("vertical");
  });

  it("of headers that are a little off", () => {
    expect(info(known("rounded_step.isg")).grids[0]).toMatchObject({
      west: 30,
      south: 10,
      dx: 1 / 60,
      dy: 1 / 60,
      cols: 1440,
      rows: 3,
    });
    expect(info(known("two_band.gri"), "--stats").grids[0].bands).toMatchObject([
      { min: 1.1, max: 1.4 },
      { min: 2.1, max: 2.4 },
    ]);
    const rows = (path) => readFileSync(path, "latin1").split(/\r?\n/).slice(17);
    expect(rows(convert(known("geonet.par"), "a.par"))).toEqual(rows(known("geonet.par")));
  });

  it.each([
    ["ca_nrc_TO27CSv1.tif", 8240, [-79.38, 43.7, 0]],
    ["us_noaa_cnhpgn.tif", 4152, [-120, 38, 0]],
  ])("of the custom CRS for %s", async (name, code, point) => {
    const path = data(`traps/${name}`);
    const { crs } = cliJson(["proj", path]);
    const [theirs] = (await proj98(path)).convert(crs, `EPSG:${code}`, [point]);
    expect([crs.includes("+nadgrids"), distance(theirs, transformed(["--grid", path], [point])[0]) < 1e-4]).toEqual([
      false,
      true,
    ]);
  });

  it.each([
    "3d-west.tif",
    "h-south.tif",
    "v-two.tif",
    "recommended-biquad.tif",
    "no-geokeys.tif",
    "../data/traps/ca_nrc_NA83SCRS.tif",
  ])("of %s, which PROJ misreads", (name) => {
    const path = name.startsWith("..") ? data(name.slice(8)) : known(name);
    expect(cli(["validate", path]).stdout).toContain("proj-misreads");
    expect(cliJson(["proj", path]).convert).toMatch(/^datumgrid convert /);
  });

  it("of NOAA's inverse", async () => {
    const path = data("traps/us_noaa_nadcon5_ohd_nad83_1986_hawaii.tif");
    const points = Array.from({ length: 400 }, (_, i) => [
      -160.5 + 0.3 * (i % 20),
      18.7 + 0.19 * Math.floor(i / 20),
      0,
    ]);
    const theirs = (await proj98(path)).apply(cliJson(["proj", path]).pipeline, points, -1);
    const ours = transformed(["--grid", path, "--inverse", "--noaa-inverse"], points);
    expect(Math.max(...ours.map((point, i) => distance(point, theirs[i])))).toBeLessThan(1e-4);
    const input = points.map((point) => `${point.join(" ")}\n`).join("");
    expect(transform(input, "--grid", path, "--inverse").stderr).toEqual(line("--noaa-inverse"));
  });

  it("of validate", () => {
    expect(cli(["validate", known("strip.tif")]).stdout).toMatch(/gap: .* leave a strip uncovered/);
    const { stdout } = cli(["validate", data("uk/uk_os_OSTN15_NTv2_OSGBtoETRS.tif")]);
    expect([/jumps at/.test(stdout), /broken/i.test(stdout)]).toEqual([true, false]);
  });

  it("of PROJ-data's conventions", () => {
    const translations = readFileSync(convert(data("fr/gr3df97a.txt"), "a.tif"), "latin1");
    expect(translations).toMatch(/source_crs_wkt">GEODCRS.*CS\[Cartesian,3\].*target_crs_epsg_code">4964</s);
    expect(info(convert(data("other/conus"), "a.tif")).grids[0].bands.map(({ unit }) => unit)).toEqual([
      "arc-second",
      "arc-second",
    ]);
  });
});
