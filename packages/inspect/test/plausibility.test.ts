// Grids that are taken for geoids, beside EGM96.
/** @module-tag long */
import { readFileSync } from "node:fs";
import { readGridFile } from "@datumgrid/datumgrid";
import { mapTree, SURFACE_ROLES, writeGrid } from "@datumgrid/formats";
import { invertGrid } from "@datumgrid/generators";
import { validateGrid } from "@datumgrid/inspect";
import { describe, expect, it } from "vitest";
import { geoidSet } from "../../../test/support/grids.js";
import { data, dataFiles, hasData, hasPeers, known, projData } from "../../../test/support/references.js";
import { cli, oneLine, sample, scratchFile } from "../../../test/support/run.js";
import { loadEgm96 } from "../src/geoid/egm96.js";

const egm96 = await loadEgm96();
const causeOf = async (input, options = {}) =>
  (await validateGrid(input, options)).find(({ code }) => code === "implausible")?.message;
const ALPS = { west: 6, south: 44, dx: 0.25, dy: 0.25, cols: 41, rows: 21 };
const times = (set, factor) => ({
  ...set,
  grids: mapTree(set.grids, (grid, children) => ({
    ...grid,
    children,
    bands: grid.bands.map((band) => ({ ...band, values: band.values.map((value) => factor * value) })),
  })),
});

it.each([
  ["sign", (x, y) => -egm96(x, y)],
  ["centimetres", (x, y) => 100 * egm96(x, y)],
  ["millimetres", (x, y) => 1000 * egm96(x, y)],
  ["feet", (x, y) => egm96(x, y) / 0.3048],
  ["axes", (x, y) => egm96(y, x)],
  ["terrain", (x, y) => 1500 + 900 * Math.sin(7 * x) * Math.cos(9 * y)],
  ["offset between vertical datums", (x) => 0.3 + x / 100],
])("names the cause: %s", async (cause, at) => expect(await causeOf(geoidSet(ALPS, at))).toContain(cause));

it("allows for a chart datum, a local ellipsoid and an inverted geoid", async () => {
  const local = geoidSet(ALPS, (x, y) => egm96(x, y) - 60 + x);
  const sound = [
    geoidSet(ALPS, (x, y) => egm96(x, y) - 8),
    local,
    { ...geoidSet(ALPS, () => 1), sourceCrs: { epsg: 4312 } },
    invertGrid({ ...geoidSet(ALPS, egm96), sourceCrs: { epsg: 4937 }, targetCrs: { epsg: 5621 } }),
  ];
  for (const set of sound) expect(await causeOf(set)).toBeUndefined();
  expect(await causeOf({ ...local, sourceCrs: { epsg: 4937, ellipsoid: { a: 6378137, b: 6356752.314 } } })).toContain(
    "offset",
  );
});

it("finds a GTX in centimetres, though its values are taken for no data", async () => {
  const bytes = readFileSync(sample("synthetic-geoid.gtx"));
  for (let at = 40; at < bytes.length; at += 4) bytes.writeFloatBE(100 * bytes.readFloatBE(at), at);
  expect(await causeOf(bytes)).toContain("centimetres");
  expect(await causeOf(bytes, { unit: "centimetre" })).toBeUndefined();
});

it.each([41, 1100])(
  "warns in transform only where the kind is assumed, and changes no value (%i columns)",
  async (cols) => {
    const set = geoidSet({ ...ALPS, dx: 10 / (cols - 1), dy: 5 / (cols - 1), cols, rows: cols }, () => -47);
    const [gtx, tif] = await Promise.all(
      ["a.gtx", "a.tif"].map(async (name) => scratchFile(name, await writeGrid(set, { name }))),
    );
    const run = (...flags) => cli(["transform", "--grid", ...flags], { input: "10 46 0\n" });
    const stdout = "10.000000000 46.000000000 47.0000\n";
    expect(run(gtx)).toMatchObject({ status: 0, stdout, stderr: oneLine("a.gtx: read as a geoid, .* sign") });
    for (const flags of [[tif], [gtx, "--roles", "geoid_undulation"]])
      expect(run(...flags)).toMatchObject({ stdout, stderr: "" });
  },
);

it.skipIf(!hasPeers)("has EGM96's own values at its nodes, and passes every part of EGM96", async () => {
  const whole = await readGridFile(projData("egm96_15.gtx"));
  const [{ cols, bands }] = whole.grids;
  const at = (lon, lat) => bands[0].values[4 * (lat + 90) * cols + 4 * (lon + 180)];
  let [atNodes, between] = [0, 0];
  for (let lat = -90; lat <= 90; lat += 0.25)
    for (let lon = -180; lon < 180; lon += 0.25) {
      const gap = Math.abs(egm96(lon, lat) - at(lon, lat));
      between = Math.max(between, gap);
      if (Number.isInteger(lon) && Number.isInteger(lat)) atNodes = Math.max(atNodes, gap);
    }
  expect(atNodes).toBeLessThan(0.051);
  expect(between).toBeLessThan(15);
});

describe.skipIf(!hasData)("published geoids and chart datums", () => {
  const paths = [
    ...dataFiles(
      /^(?:bes|de|gtx|uk\/.*OSGM|fr\/.*RAF|gtg\/hu|jp\/.*geo|nl\/.*(?:geo|nap)|ntv2\/.*geoid|other\/(?:RAC|gg)|ggxf\/real\/PRGEOID).*\.\w+$/,
    ),
    ...dataFiles(
      /^proj-suite\/(?:egm96|fr_ign|us_noaa_geoid)|^vendor\/(?:ausgeoid|byn|gravsoft|icgem-gdf\/GGM|ign-spain|leica|netcdf|nga|pgm|trimble).*\.\w+$/,
    ),
  ].map(data);
  const more =
    "at_bev_GEOID_BESSEL_Oesterreich be_ign_hBG18 ca_nrc_HT2_1997 nl_nsgi_nllat2018 no_kv_HREF2018B_NN2000_EUREF89";

  it.each([...paths, ...more.split(" ").map((name) => known(`published/${name}.tif`))])("%s", async (path) => {
    const set = await readGridFile(path);
    const { role, values } = set.grids[0].bands[0];
    expect(SURFACE_ROLES).toContain(role);
    expect(await causeOf(set)).toBeUndefined();
    // GMT's file of India has only what is left of the geoid without its long waves.
    if (path.includes("india") || !values.some((value) => Math.abs(value) > 10)) return;
    expect(await causeOf(times(set, -1))).toContain("sign");
    expect(await causeOf(times(set, 100))).toContain("centimetres");
  });

  it("warn in compose of terrain that is taken for a geoid", () => {
    const grids = ["--grid", known("derived/dem.tif"), "--then", known("published/be_ign_hBG18.tif")];
    expect(cli(["compose", ...grids, "-o", scratchFile("a.tif")]).stderr).toEqual(oneLine("dem.tif: .*terrain"));
  });
});
