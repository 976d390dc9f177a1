// NOAA's VDatum, as it is downloaded.
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { readGridFile } from "@datumgrid/datumgrid";
import { createTransformer } from "@datumgrid/pipeline";
import { unzipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { zip } from "../../../test/support/controller-files.js";
import { asPrinted, cct, vgridshift } from "../../../test/support/peers.js";
import { covered, pointsIn } from "../../../test/support/points.js";
import { hasAll, hasData, hasPeers, known } from "../../../test/support/references.js";
import {
  cli,
  cliJson,
  cliOutput,
  convert,
  oneLine,
  output,
  sample,
  scratch,
  scratchFile,
  transformed,
} from "../../../test/support/run.js";
import { regionFiles, regionFolder, SURFACES, vdatumGtx } from "../../../test/support/vdatum.js";

const { mllw, mhw, mtl, tss } = SURFACES;
const between = (from, to) => ["--input-crs", `EPSG:${from}`, "--output-crs", `EPSG:${to}`];

/** What becomes of a height of 10 m. */
function heightBy(flags, cwd?) {
  const { status, stdout, stderr } = cli(["transform", "--decimals", "6", ...flags], { input: "-75 39 10\n", cwd });
  return { status, height: Number(stdout.split(" ")[2]), stderr };
}
const gives = (height, stderr = "") => ({ status: 0, height, stderr: stderr && oneLine(stderr) });
const refused = (cause) => ({ status: 1, height: NaN, stderr: oneLine(cause) });

describe("a made-up region", () => {
  const folder = regionFolder();
  const forms = [
    ["a zip", scratchFile("region.zip", zip(regionFiles()))],
    ["a folder", folder],
    ["a folder inside another", dirname(folder)],
    ["a zip with the region in each name", scratchFile("later.zip", zip(regionFiles("XXmade01_8301_")))],
    ["a folder with the region in each name", regionFolder("XXmade01_8301_")],
  ];

  it.each(forms)("works as %s", (_, region) => {
    expect(cliOutput(["info", region])).toMatch(/Tidal epoch +1983-2001.*mllw.gtx .*EPSG:5866.*tss.gtx .*not stated/s);
    expect(heightBy(["--grid", region, ...between("6318+5868", "6318+5866")])).toEqual(gives(-(10 + mhw - mllw)));
    expect(heightBy(["--grid", `${region}#mllw`])).toEqual(gives(10 - mllw));
    expect(heightBy(["--grid", region])).toEqual(refused("several surfaces; name the vertical CRSs"));
  });

  it("is reported, validated and converted grid by grid", () => {
    const reports = cliJson(["info", folder]);
    expect(reports.map(({ targetCrs }) => targetCrs?.epsg).filter(Boolean)).toEqual([5866, 5867, 5868, 5869]);
    expect(reports[0]).toMatchObject({ sourceCrs: { epsg: 5714 }, metadata: { tidal_epoch: "1983-2001" } });
    const findings = cliJson(["validate", folder]).flatMap((report) => report.findings);
    expect(findings.filter(({ severity }) => severity !== "info")).toEqual([]);
    const converted = scratch();
    expect(cli(["convert", folder, "--out-dir", converted, "--to", "geotiff"])).toMatchObject({
      status: 0,
      stderr: "",
    });
    expect(readdirSync(converted)).toHaveLength(14);
    expect(heightBy(["--grid", "tss.tif", "--grid", "mllw.tif"], converted)).toEqual(gives(10 + tss - mllw));
    expect(heightBy(["--grid", "mllw_unc.tif", "--kind", "vertical"], converted)).toEqual(refused("never applied"));
  });

  const chain = ["--grid", "tss.gtx", "--grid", "mllw.gtx"];
  const fromNavd88 = [...chain, ...between("6318+5703", "6318+5866")];
  const geoid = scratchFile("geoid.gtx", vdatumGtx(-35, []));
  it.each([
    [chain, gives(10 + tss - mllw)],
    [["--grid", "mllw.gtx", "--grid", "tss.gtx"], gives(10 + tss - mllw)],
    [[...chain, "--inverse"], gives(10 - tss + mllw)],
    [["--grid", "tss.gtx"], gives(10 - tss)],
    [["--grid", "mhw.gtx", "--grid", "mtl.gtx"], gives(10 + mhw - mtl, "assumed to start on the surface of mhw.gtx")],
    [["--grid", "mllw.gtx", ...between("6318+5866", "6318+5714")], gives(-10 + mllw)],
    [fromNavd88, gives(-(10 + tss - mllw), "treated as NAVD88.*xGEOID.*--target-crs")],
    [[...fromNavd88, "--target-crs", "EPSG:5703"], gives(-(10 + tss - mllw))],
    [[...fromNavd88, "--source-crs", "EPSG:5703"], gives(-(10 + tss - mllw))],
    [
      [...chain, "--grid", geoid, ...between(6319, "6318+5866")],
      gives(-(45 + tss - mllw), "treated as an unnamed.*xGEOID"),
    ],
    [["--grid", geoid, "--grid", "mllw.gtx"], gives(45 - mllw, "between a geoid and this grid, add tss.gtx")],
    [["--grid", "mllw.gtx", "--roles", "vertical_offset"], gives(10 - mllw)],
    [["--grid", "tss.gtx", "--grid", "mhw.gtx", ...between("6318+5868", "6318+5861")], refused("LAT depth")],
    [["--grid", "mllw.gtx", ...between(6319, "6318+5866")], refused("mllw.gtx transforms from MSL height")],
    [["--grid", "mllw.gtx", ...between("6318+5703", "6318+5866")], refused("transforms from MSL height")],
    [["--grid", "tss.gtx", ...between("6318+5714", "6318+5866")], refused("the reference surface of tss")],
    [["--grid", "mtl.gtx", ...between("6318+5714", "6318+5866")], refused("MTL height")],
    [[...chain, "--grid", "mhw.gtx"], refused("is not needed|does not connect")],
    [["--grid", "mhw.gtx", "--target-crs", "EPSG:5866"], refused("VDatum's mhw, not")],
    [["--grid", "mllw_unc.gtx"], refused("accuracies does not transform")],
    [["--grid", "mllw_unc.gtx", "--roles", "geoid_undulation"], refused("never applied")],
  ])("takes a height with %j", (flags, expected) => expect(heightBy(flags, folder)).toEqual(expected));

  it("chains in the library too", async () => {
    const sets = await Promise.all(["tss", "mllw"].map((name) => readGridFile(join(folder, `${name}.gtx`))));
    expect(createTransformer(sets).forwardPoint([-75, 39, 10])[2]).toBe(10 + tss - mllw);
  });

  it("is known by its names alone, unless they are a user's own", () => {
    const cut = (name, value) => ["--grid", scratchFile(name, vdatumGtx(value, []))];
    expect(heightBy([...cut("tss.gtx", tss), ...cut("mllw.gtx", mllw)])).toEqual(gives(10 + tss - mllw));
    const depths = between(6319, "6318+5866");
    expect(heightBy([...cut("harbour_mllw.gtx", -36), ...depths])).toEqual(gives(-46));
    expect(heightBy([...cut("mllw.gtx", -36), ...depths, "--source-crs", "EPSG:6319"])).toEqual(gives(-46));
    expect(heightBy([...cut("mllw.gtx", -36), ...depths, "--roles", "geoid_undulation"])).toEqual(gives(-46));
  });

  it.each(["mllw.gtx", "a.gtx", "a.ggf", "a.isg", "a.asc", "a.csv", "a.yaml"])("keeps its effect as %s", (name) => {
    const { status, height } = heightBy(["--grid", convert(convert(join(folder, "mllw.gtx"), "a.tif"), name)]);
    expect([status, height]).toEqual([0, 10 - mllw]);
  });

  it("warns of another grid that is written under the name of a surface", () => {
    const { stderr } = cli(["convert", join(folder, "mllw.gtx"), scratchFile("mllw.gtx"), "--invert"]);
    expect(stderr).toContain("is read as VDatum's mllw, but this is a different grid");
  });

  it.skipIf(!hasPeers)("means the same in PROJ, before and after conversion", () => {
    const [gtx, tif] = [join(folder, "mhw.gtx"), convert(join(folder, "mhw.gtx"), "a.tif")];
    for (const path of [gtx, tif]) expect(asPrinted(cliJson(["proj", path]).cct, [[-75, 39, 10]])[0][2]).toBe(10 - mhw);
    const database = scratchFile("a.db");
    const register = (path) => cli(["register", path, "-o", database, "--accuracy", "0.1"]);
    expect(register(gtx).stderr).toEqual(oneLine("PROJ would add"));
    expect(register(convert(join(folder, "mllw.gtx"), "b.tif")).stderr).toEqual(
      oneLine("heights in metres for MLLW depth"),
    );
    expect(register(tif).status).toBe(0);
    const env = { ...process.env, PROJ_AUX_DB: database };
    expect(output("cs2cs", ["-d", "3", "EPSG:4269+5714", "EPSG:4269+5868"], { input: "39 -75 10\n", env })).toMatch(
      / 9\.500$/m,
    );
  });
});

describe.skipIf(!hasData)("NOAA's regions", () => {
  const region = (name) => known(`published/vdatum/${name}.zip`);
  const DELAWARE = region("DEdelbay33_8301");

  it.skipIf(!hasAll).each(["DEdelbay33_8301", "NJscstemb32_8301"])(
    "%s agrees with cct, beside no-data too",
    { tags: "long" },
    (name) => {
      const converted = scratch();
      const reports = cliJson(["convert", region(name), "--out-dir", converted, "--to", "geotiff"]);
      expect([reports.length, reports.flatMap(({ warnings }) => warnings)]).toEqual([14, []]);
      const members = unzipSync(readFileSync(region(name)));
      const points = pointsIn(cliJson(["info", `${region(name)}#tss`])[0].grids[0], 4000).map((point) => [
        ...point,
        10,
      ]);
      for (const surface of Object.keys(SURFACES)) {
        const original = scratchFile(`${surface}.gtx`, members[`${name}/${surface}.gtx`]);
        const tif = join(converted, `${surface}.tif`);
        const expected = vgridshift(original, points);
        expect(covered(expected)).toBeGreaterThan(400);
        const results = [
          transformed(["--grid", `${region(name)}#${surface}.gtx`], points, [0, 3]),
          transformed(["--grid", tif], points, [0, 3]),
          cct(`+proj=vgridshift +grids=${tif} +multiplier=1`, points),
        ];
        for (const found of results) {
          const differs = ([, , z], i) =>
            !(Math.abs(z - expected[i][2]) < 1e-4) && !(Number.isNaN(z) && Number.isNaN(expected[i][2]));
          expect(found.filter(differs), surface).toEqual([]);
        }
      }
    },
  );

  /** Longitude, latitude, and the heights of MLLW, MSL and MHW above the station's zero. */
  const stations = () =>
    readFileSync(known("published/vdatum/delaware-tide-stations.csv"), "utf8")
      .trim()
      .split("\n")
      .slice(1)
      .map((line) => line.replace(/".*"/, "").split(",").map(Number))
      .map(([, , lon, lat, low, , , , mean, high]) => ({ point: [lon, lat, 0], low, mean, high }));

  it("meet the ten tide stations within 2 cm", () => {
    const points = stations().map(({ point }) => point);
    const meanSeaLevelIn = (code) => transformed(["--grid", DELAWARE, ...between("6318+5714", `6318+${code}`)], points);
    const [depths, heights] = [5866, 5868].map(meanSeaLevelIn);
    const misses = stations().flatMap(({ low, mean, high }, i) => [
      depths[i][2] - (low - mean),
      heights[i][2] - (mean - high),
    ]);
    expect(misses).toHaveLength(20);
    expect(Math.max(...misses.map(Math.abs))).toBeLessThan(0.02);
  });

  it.skipIf(!hasAll)("compose into one grid from MHW heights to MLLW depths", () => {
    const [path, systems] = [scratchFile("a.tif"), between("6318+5868", "6318+5866")];
    const { usage } = cliJson(["compose", "--grid", DELAWARE, ...systems, "-o", path]);
    const points = stations().map(({ point }) => point);
    const expected = transformed(["--grid", DELAWARE, ...systems], points);
    for (const found of [transformed(["--grid", path, ...systems], points), asPrinted(usage[0].cct, points)])
      expect(Math.max(...found.map(([, , z], i) => Math.abs(z - expected[i][2])))).toBeLessThan(0.001);
    expect(Math.max(...stations().map(({ low, high }, i) => Math.abs(expected[i][2] - (low - high))))).toBeLessThan(
      0.03,
    );
  });
});

it("reads back the column of depths that it writes", () => {
  const between = (from, to) => ["transform", "--input-crs", `EPSG:4269+${from}`, "--output-crs", `EPSG:4269+${to}`];
  const { stdout } = cli(between(5703, 6357), { input: "lon,lat,height\n-80,25,-3\n" });
  expect(stdout).toMatch(/^lon,lat,depth\n.*,3\.0000\n$/);
  expect(cli(between(6357, 5703), { input: stdout }).stdout).toMatch(/^lon,lat,height\n.*,-3\.0000\n$/);
});

it("does not offer to read a column of depths as heights", () => {
  const withGeoid = ["transform", "--input-crs", "EPSG:4937", "--grid", sample("synthetic-geoid.gtx")];
  expect(cli(withGeoid, { input: "lon,lat,depth\n5,52,3\n" }).stderr).toContain("a vertical CRS of depths");
});
