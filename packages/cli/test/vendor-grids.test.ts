// Real files of the vendors' formats, through the built command, against values that other programs gave.
import { readFileSync } from "node:fs";
import { readGridFileInfo } from "@datumgrid/datumgrid";
import { describe, expect, it } from "vitest";
import { OSTN15_HEADINGS } from "../../../test/support/controller-files.js";
import { proj98 } from "../../../test/support/newer-peers.js";
import { distance, planeDistance } from "../../../test/support/points.js";
import { data, dataFiles, hasData } from "../../../test/support/references.js";
import { cli, cliJson, convert, explained, scratchFile, transformed } from "../../../test/support/run.js";

const rowsOf = (name, separator = "\t") =>
  hasData
    ? readFileSync(data(name), "utf8")
        .trim()
        .split(/\r?\n/)
        .slice(1)
        .map((line) => line.split(separator))
    : [];
const filesOf = (rows) =>
  [...new Set(rows.map(([file]) => file))].map((file) => [file, rows.filter((row) => row[0] === file)]);

/** The values at each point, by their roles. */
function sampled(path, points, ...flags) {
  const { status, stdout, stderr } = cli(["sample", path, "--decimals", "9", ...flags], {
    input: `lon,lat\n${points.join("\n")}\n`,
  });
  expect([0, 3], stderr).toContain(status);
  const [headings, ...lines] = stdout
    .trim()
    .split("\n")
    .map((line) => line.split(",").slice(2));
  return lines.map((values) => values.map((value, i) => [headings[i], Number(value)]));
}

/** The four nodes around each of Ordnance Survey's test points, as its test output lists them. */
function sparseOstn15() {
  const nodes = rowsOf("vendor/ostn15/OSTN15_OSGM15_TestOutput_ETRStoOSGB.txt", ",").flatMap((row) =>
    [5, 10, 15, 20].map((at) => row.slice(at, at + 5)),
  );
  const lines = nodes.map(([id, ...values]) =>
    [id, ((id - 1) % 701) * 1000, Math.floor((id - 1) / 701) * 1000, ...values].join(),
  );
  return scratchFile("OSTN15_OSGM15_DataFile.txt", `${[OSTN15_HEADINGS, ...lines].join("\r\n")}\r\n`);
}

describe.skipIf(!hasData)("published values", () => {
  it.each(filesOf(rowsOf("vendor/expected.tsv")))("hold in %s", (file, rows) => {
    const [path, ...flags] = file.startsWith("ostn15")
      ? [sparseOstn15(), "--input-crs", "EPSG:4258"]
      : [data(`vendor/${file}`)];
    const results = sampled(
      path,
      rows.map((row) => row.slice(1, 3)),
      ...flags,
    );
    for (const [i, [, , , values, tolerance, meaning]] of rows.entries()) {
      const one = /^(?:latitude|longitude|ellipsoidal)/.exec(meaning)?.[0] ?? "";
      const ours = results[i]
        .filter(([role]) => role.startsWith(one))
        .map(([, value]) => (/millimetres/.test(meaning) ? value / 1000 : value));
      for (const [k, value] of values.split(" ").map(Number).entries()) {
        if (Number.isNaN(value)) expect(ours[k]).toBeNaN();
        else expect(Math.abs(ours[k] - value), `${meaning}: ${ours}`).toBeLessThanOrEqual(Number(tolerance));
      }
    }
  });

  const TWINS = {
    "spec/GGXFspec-E1.ggxf": [".yaml", ".3.yaml"],
    "real/PRVI_DOV18.ggxf": [".yaml"],
    "real/alaska_velocity.ggxf": [".yaml"],
  };
  const ROLES = {
    latitudeOffset: "latitude",
    longitudeOffset: "longitude",
    geoidHeight: "geoid",
    deviationEast: "deflection_east",
    deviationNorth: "deflection_north",
    velocityEast: "east",
    velocityNorth: "north",
    velocityUp: "up",
  };
  const encodings = filesOf(rowsOf("ggxf/expected.tsv")).flatMap(([file, rows]) =>
    [".ggxf", ...(TWINS[file] ?? [])].map((ending) => [file.replace(".ggxf", ending), rows]),
  );

  it.each(encodings)("hold in %s", (file, rows) => {
    const results = sampled(
      data(`ggxf/${file}`),
      rows.map(([, lat, lon]) => [lon, lat]),
    );
    for (const [i, [, , , , values]] of rows.entries()) {
      if (values === "none") expect(results[i][0][1]).toBeNaN();
      for (const [, name, value, decimals] of values.matchAll(/(\w+)=(-?\d+\.(\d+))/g)) {
        const [, ours] = results[i].find(([role]) => role.startsWith(ROLES[name]));
        // They are from the netCDF files, whose single precision the text does not have.
        const spare = 0.51 * 10 ** -decimals.length + Math.abs(value) * (file.endsWith("yaml") ? 2 ** -23 : 2 ** -24);
        expect(Math.abs(ours - value), `${name} in row ${i + 1}`).toBeLessThanOrEqual(spare);
      }
    }
  });
});

describe.skipIf(!hasData)("OSTN15's table", () => {
  const folder = "vendor/ostn15/OSTN15_OSGM15_Test";
  const etrs = rowsOf(`${folder}Input_ETRStoOSGB.txt`, ",").map(([, lat, lon, h]) => [lon, lat, h].map(Number));
  const grid = rowsOf(`${folder}Output_ETRStoOSGB.txt`, ",").map((row) => row.slice(1, 4).map(Number));
  const through = (path, from, to, points) =>
    transformed(["--grid", path, "--input-crs", `EPSG:${from}`, "--output-crs", `EPSG:${to}`], points);

  it.each([
    ["4937", "27700+5701"],
    ["4258", "27700"],
    ["4937", "27700"],
    ["4258", "7405"],
  ])("meets the 40 points from EPSG:%s to %s within a millimetre, and back", (from, to) => {
    const path = sparseOstn15();
    const ours = through(path, from, to, etrs);
    expect(ours).toHaveLength(40);
    for (const [i, point] of ours.entries()) expect(planeDistance(point, grid[i])).toBeLessThan(0.001);
    for (const [i, point] of through(path, to, from, grid).entries())
      expect(distance(point, etrs[i])).toBeLessThan(0.001);
  });

  it("meets each coordinate within a millimetre in PROJ 9.8, once converted", async () => {
    const path = convert(sparseOstn15(), "ostn15.tif");
    const { pipeline } = explained(
      ["--grid", path, "--input-crs", "EPSG:4937", "--output-crs", "EPSG:7405"],
      etrs,
      1e-3,
    );
    for (const [i, point] of (await proj98(path)).apply(pipeline, etrs).entries())
      for (const k of [0, 1, 2]) expect(Math.abs(point[k] - grid[i][k])).toBeLessThan(0.001);
  });
});

const BY_NAME = [
  [/^vendor\/(?:ign-tac)/, "ign-mnt"],
  [/^vendor\/nga/, "nga"],
  [/^vendor\/([\w-]+)\//],
  [/\.json$/, "tin"],
  [/\.ggxf$/, "ggxf"],
  [/\.yaml$/, "ggxf-yaml"],
  [/\.tif$/, "geotiff"],
  [/\.gsb$/i, "ntv2"],
  [/\.gsa$/, "ntv2-ascii"],
  [/\.(gtx|isg)$/],
  [/\.grd$/, "surfer"],
  [/\.par$/, "gsi-par"],
  [/\.mnt$|RAC09/, "ign-mnt"],
  [/gr3df97a/, "gr3d"],
  [/conus$|\.ct2$/, "ctable2"],
  [/ntv1_can/, "ntv1"],
  [/\.geoid$/, "gravsoft"],
  [/\.(?:txt|csv)$/, "xyz"],
];
/** Tables of points, notes, and PROJ's tests of files that are broken. */
const NO_GRIDS = /\.(?:md|tsv|db|gitattributes)$|Test(?:In|Out)put|Z001|test-points|invalid|truncated|corrupt/;

it.skipIf(!hasData).each(dataFiles(/\.\w+$|conus$/).filter((path) => !NO_GRIDS.test(path)))(
  "knows the format of %s",
  async (path) => {
    const [pattern, named] = BY_NAME.find(([each]) => each.test(path));
    const { format } = await readGridFileInfo(data(path), path.includes("Catalano") ? { unit: "arc-second" } : {});
    expect(format).toBe(named ?? pattern.exec(path)[1]);
  },
);

describe("find", () => {
  const names = (...flags) => cliJson(["find", ...flags]).map(({ name }) => name);
  const between = (from, to, ...more) => names("--source-crs", `EPSG:${from}`, "--target-crs", `EPSG:${to}`, ...more);

  it("gives the direction of PROJ's file, where EPSG's operation goes the other way", () => {
    const found = cliJson(["find", "--source-crs", "EPSG:4275", "--target-crs", "EPSG:4171"]).filter(
      ({ name }) => name === "fr_ign_ntf_r93.tif",
    );
    expect(new Set(found.map(({ sourceCrs }) => sourceCrs.epsg))).toEqual(new Set([4275]));
  });

  it("names OSTN15 both ways, first and with its address", () => {
    expect(cliJson(["find", "--source-crs", "EPSG:27700", "--target-crs", "EPSG:4258"])[0]).toMatchObject({
      url: "https://cdn.proj.org/uk_os_OSTN15_NTv2_OSGBtoETRS.tif",
      sourceCrs: { epsg: 4277 },
      accuracy: 0.03,
    });
    expect(between(4937, "27700+5701")).toEqual(
      expect.arrayContaining(["uk_os_OSTN15_NTv2_OSGBtoETRS.tif", "uk_os_OSGM15_GB.tif"]),
    );
  });

  it("names the Dutch geoid by its systems and by a place", () => {
    expect(between(4937, 5709)).toEqual(["nl_nsgi_nlgeo2018.tif"]);
    expect(names("--at", "5.1,52.2")).toContain("nl_nsgi_nlgeo2018.tif");
    expect(names("--at", "52.2,5.1")).not.toContain("nl_nsgi_nlgeo2018.tif");
  });

  it("follows a chain in order, crosses 180°, and may find nothing", () => {
    const chain = between(4267, 6318, "--at", "-100,40").filter((name) => name.includes("nadcon5"));
    expect(chain.map((name) => /(\w{3,4})_conus/.exec(name)[1].replace("_", ""))).toEqual([
      "1986",
      "harn",
      "fbn",
      "2007",
      "2011",
    ]);
    for (const place of ["175,52", "-150,62"])
      expect(between(4267, 4269, "--at", place)).toContain("us_noaa_alaska.tif");
    expect([between(4230, 7844), cli(["find"]).status]).toEqual([[], 2]);
  });
});
