// Files that bend their format's rules and are sound, beside those that look alike and are not.
import { readGrid, readGridInfo, writeGrid } from "@datumgrid/formats";
import { createTransformer } from "@datumgrid/pipeline";
import { describe, expect, it } from "vitest";
import { seedFiles } from "../../../test/fuzz/seeds.js";
import { carlson, esri, zip } from "../../../test/support/controller-files.js";
import {
  expectFailure,
  GEOMETRY,
  geoidSet,
  makeGrid,
  makeSet,
  readText,
  shiftGrid,
  warningsOf,
  writeText,
} from "../../../test/support/grids.js";
import { scratch } from "../../../test/support/run.js";
import { noaaBin } from "../../../test/support/vendor-files.js";

const append = (bytes, more) => Buffer.concat([bytes, Buffer.from(more)]);
const GTX = await writeGrid(geoidSet(), { format: "gtx" });

describe("a short trailer", async () => {
  // These have a syntax or a checksum of their own, or are our own layouts.
  const seeds = (await seedFiles(scratch())).filter(([name]) => !/\.(?:json|yaml|gz|jhd|jsl)$|^wide/.test(name));

  it.each(seeds.map(([name, bytes, others]) => ({ name, bytes, others })))(
    "is passed over in $name",
    async ({ name, bytes, others }) => {
      const isText = !name.endsWith(".pgm") && !bytes.subarray(0, 2000).includes(0);
      const read = (content) => readGrid(content, { name, with: others });
      for (const trailer of isText
        ? [name === "a.dat" ? "END\n" : "END", "\r\nEnd of file, made 2020-01-01\r\n\x1a"]
        : ["\0\0\0\x01", "\n"])
        expect(await read(append(bytes, trailer))).toEqual(await read(bytes));
    },
  );

  it("is not a further row, column or value", async () => {
    for (const count of [GEOMETRY.cols, GEOMETRY.rows])
      await expectFailure(
        readGrid(append(GTX, Buffer.alloc(4 * count)), { name: "a.gtx" }),
        "malformed",
        /header may be wrong/,
      );
    for (const surplus of ["1.5\n", "NaN\n", "END\n1.5\n", "END 1.5\n"])
      for (const bytes of [esri(), carlson()])
        await expect(readGrid(append(bytes, surplus))).rejects.toMatchObject({ code: "malformed" });
    await expectFailure(readGrid(append(carlson(), "N\n")), "malformed", /more than/);
  });

  it("does not make NOAA's .bin a GTX with its nodes out of place", async () => {
    expect((await readGridInfo(noaaBin(false), { name: "a.gtx" })).format).toBe("noaa-bin");
    await expectFailure(readGrid(noaaBin(false), { format: "gtx" }), "unknown-format", /not a GTX header/);
  });
});

it("reads N as no data in Carlson's format", async () => {
  const [{ cols, rows, bands }] = (await readText("50\n20\n51\n21\n1\n1\nN\n40.1\n39\n39.1\nTO_ASHTECH\n")).grids;
  expect([cols, rows, [...bands[0].values]]).toEqual([2, 2, [NaN, 40.1, 39, 39.1]]);
});

describe("a list of points from ICGEM", () => {
  const header = `  modelname MADEUP\n number_of_points 4\n latlimit_north -23.5\ndescription of columns ----\n 1 identifier (from input)
 2 longitude (from input) [degree]\n 3 latitude (from input) [degree]\n 4 h_over_ell (from input) [meter]\n ----
 5 gravity_anomaly [mgal]\n 6 height_anomaly [meter] T/gamma\n----\n\nend_of_head ====\n`;
  const rows = [
    "1 -53 -23 9.0 7.0 0.1\n",
    "2 -53 -24 9.0 7.0 0.2\n",
    "3 -52 -23 9.0 7.0 0.3\n",
    "4 -52 -24 9.0 7.0 0.4\n",
  ];

  it("is read by the description of its columns", async () => {
    const [grid] = (await readText(header + rows.join(""))).grids;
    expect(grid).toMatchObject({ west: -53, south: -24, cols: 2, rows: 2 });
    expect(grid.bands[0]).toEqual({
      role: "geoid_undulation",
      unit: "metre",
      values: Float64Array.of(0.2, 0.4, 0.1, 0.3),
    });
  });

  it("is held to its count", () =>
    expectFailure(readText(header.replace("points 4", "points 6") + rows.join("")), "truncated", /4 of the 6/));
});

it("reads a zip from Dropbox, and finds a name from macOS", async () => {
  const whole = await readGrid(GTX);
  expect(await readGrid(zip({ "/": "", "/a.gtx": GTX }))).toEqual(whole);
  for (const [stored, typed] of [
    ["NFD", "NFC"],
    ["NFC", "NFD"],
  ])
    expect(
      await readGrid(zip({ ["Höhe.gtx".normalize(stored)]: GTX, "b.gtx": GTX }), {
        member: "Höhe.gtx".normalize(typed),
      }),
    ).toEqual(whole);
});

describe("a unit", () => {
  const table = (unit) => `lon,lat,geoid (${unit})\n5,52,4300\n6,52,4300\n5,53,4300\n6,53,4300\n`;
  async function readers(unit) {
    const tif = Buffer.from(
      await writeGrid(
        geoidSet({ ...GEOMETRY, cols: 5 }, () => 4300),
        { format: "geotiff" },
      ),
    );
    const place = tif.indexOf(' role="unittype">metre');
    tif.write(`>${unit}`.padStart(22), place);
    return [(options) => readText(table(unit), options), (options) => readGrid(tif, options)];
  }
  const heightBy = (set) => createTransformer(set).forwardPoint([5.5, 52.5, 60])[2];

  it.each(["0.01 m", "1e-2 m", "10 mm"])("is read with its factor: %s", async (unit) => {
    for (const read of await readers(unit)) expect(heightBy(await read({}))).toBeCloseTo(17, 9);
  });

  it.each(["0.5 m", "dm", "µm", "10 ft"])("is refused unless the user explains it: %s", async (unit) => {
    const [fromText, fromTiff] = await readers(unit);
    for (const read of unit === "µm" ? [fromText] : [fromText, fromTiff]) {
      await expectFailure(read({}), "unsupported", /not a known unit/);
      expect(heightBy(await read({ unit: "cm" }))).toBeCloseTo(17, 9);
    }
  });

  it("is warned of if its ratio in GGXF contradicts it", async () => {
    const yaml = await writeText(geoidSet(), { name: "a.yaml" });
    const read = (listeners) => readText(yaml.replace("unitSiRatio: 1", "unitSiRatio: 0.01"), listeners);
    expect(await warningsOf(read)).toContain("unitSiRatio is 0.01");
  });
});

describe("GGXF that is written", () => {
  it.each([
    [{}, "CD"],
    [{ targetCrs: { epsg: 9287 } }, "LAT"],
    [{ metadata: { tidal_surface: "mllw" } }, "MLLW"],
    [{ metadata: { tidal_surface: "unknown" } }, "CD"],
  ])("names a tidal surface of the standard, in the header and the group: %j", async (more, surface) => {
    const set = makeSet("vertical", [makeGrid("a", GEOMETRY, { "hydroid_height metre": () => 43 })], more);
    const yaml = await writeText(set, { name: "a.yaml" });
    expect(yaml.match(/^ *tidalSurface: .*/gm)).toEqual([`tidalSurface: ${surface}`, `  tidalSurface: ${surface}`]);
    expect((await readText(yaml.replace(/^tidalSurface.*\n/m, ""))).metadata.tidal_surface).toBe(surface);
  });

  it("gives each grid a name that is an identifier", async () => {
    const grids = ["2 city-north", "Zürich", "a.b", "a b", "_"].map((name, i) =>
      shiftGrid(name, { ...GEOMETRY, west: 10 * i }),
    );
    const names = (await readText(await writeText(makeSet("horizontal", grids), { name: "a.yaml" }))).grids.map(
      ({ name }) => name,
    );
    expect(names).toEqual(["grid_2_city_north", "Zürich", "a_b", "a_b_2", "grid__"]);
  });
});
