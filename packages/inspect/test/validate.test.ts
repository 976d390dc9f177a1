import { readFileSync } from "node:fs";
import { writeGrid } from "@datumgrid/formats";
import { validateGrid } from "@datumgrid/inspect";
import { describe, expect, it } from "vitest";
import { GEOMETRY, geoidSet, makeGrid, makeSet, shiftGrid } from "../../../test/support/grids.js";
import { gdalTranslate } from "../../../test/support/peers.js";
import { data, dataFiles, hasData, hasPeers } from "../../../test/support/references.js";
import { cli, scratchFile } from "../../../test/support/run.js";

const CRS = { sourceCrs: { epsg: 4230 }, targetCrs: { epsg: 4258 } };
const FIELD = { west: 4, south: 52, dx: 0.25, dy: 0.125, cols: 13, rows: 9 };
const CHILD = { west: 5, south: 52.25, dx: 0.125, dy: 0.0625, cols: 5, rows: 5 };
const shifts = (...grids) => makeSet("horizontal", grids, CRS);
const parentOf = (...children) => shifts(shiftGrid("PARENT", FIELD, children));
const child = (changes = {}, extra = 0, name = "CHILD") => shiftGrid(name, { ...CHILD, ...changes }, [], extra);
const geoid = (at) => ({ ...geoidSet(FIELD, (x, y) => at(x, y) ?? 40 + x + Math.sin(y)), ...CRS });
const at = (value) => (x, y) => (x === 5 && y === 52.5 ? value : undefined);
const steep = (slope) =>
  shifts(
    makeGrid(
      "a",
      { ...FIELD, dx: 0.001, dy: 0.001 },
      { "latitude_offset degree": () => 1e-4, "longitude_offset degree": (x) => slope * (x - 4) },
    ),
  );
const summary = (findings) => findings.map(({ severity, code }) => `${severity} ${code}`);

it("finds nothing in a sound set", async () => {
  expect(await validateGrid(parentOf(child(), child({ west: 5.5 }, 0, "NEXT")))).toEqual([]);
  expect(await validateGrid(geoid(() => undefined))).toEqual([]);
});

it.each([
  ["error outside-parent", parentOf(child({ west: 6.75 })), /"CHILD" spans 6.75,52.25,7.25,52.5/],
  ["warning misaligned", parentOf(child({ west: 5.1 })), /an edge between the nodes of its parent "PARENT"/],
  ["warning misaligned", parentOf(child({ dx: 0.1, cols: 6 })), /a spacing that does not divide/],
  ["warning coarse-child", parentOf(child({ dx: 0.5, cols: 2 })), /larger spacing/],
  [
    "error overlap",
    parentOf(child(), child({ west: 5.25 }, 0, "NEXT")),
    /"CHILD" overlaps grid "NEXT" over 5.25,52.25,5.5,52.5/,
  ],
  ["info overlap", shifts(child(), child({ west: 5.25 }, 0, "NEXT")), /overlaps/],
  ["warning hidden-grid", shifts(shiftGrid("PARENT", FIELD), child()), /"CHILD" lies within the earlier/],
  ["error no-cells", shifts(child({ rows: 1 })), /5 × 1 nodes/],
  ["warning missing-crs", makeSet("horizontal", [child()]), /the source and the target/],
  [
    "warning unknown-kind",
    makeSet("generic", [makeGrid("a", FIELD, { "value unknown": (x) => x })], CRS),
    /does not say/,
  ],
  ["info blank-nodes", geoid(at(NaN)), /1 node, 0.9%/],
  ["error undeclared-no-data", geoid(at(9999)), /contains 9999 at 1 node, first at 5, 52.5/],
  ["error undeclared-no-data", geoid((x) => (x > 6 ? -88.8888 : undefined)), /contains -88.8888 at 36 nodes/],
  ["error undeclared-no-data", geoid(at(Infinity)), /contains Infinity/],
  [
    "warning implausible-size",
    makeSet("vertical", [makeGrid("a", FIELD, { "vertical_offset metre": (x) => 6000 + x })], CRS),
    /reaches 6007/,
  ],
  [
    "warning zero-fill",
    geoid((x, y) => (x > 6 && y > 52.6 ? 0 : undefined)),
    /zero in 9 cells .* first at 6.25, 52.625/,
  ],
  ["warning spike", geoid(at(45.5 + Math.sin(52.5))), /at 5, 52.5: geoid_undulation is 0.50\d m above/],
  ["warning spike", geoid((x, y) => (x === 4 && y === 52 ? 40 : undefined)), /at 4, 52: .* below/],
  [
    "warning jump",
    { ...geoidSet({ ...FIELD, rows: 60 }, (x, y) => (y === 55 ? 0 : 40 + x)), ...CRS },
    /39 nodes: geoid_undulation changes by 47.000 m/,
  ],
  [
    "warning jump",
    { ...geoidSet({ ...FIELD, rows: 60 }, (x, y) => (y === 55 && x >= 5 && x <= 5.25 ? 90 : 40)), ...CRS },
    /changes by 50.000 m/,
  ],
  ["error undeclared-no-data", geoid(at(-3.4028234663852886e38)), /contains -3.4028235e\+38/],
  ["warning seam", parentOf(child({}, 0.01)), /jump by up to 0.363 m at the edge of grid "CHILD"/],
  ["info seam", parentOf(child({}, 0.0001)), /3.6\d mm/],
  ["warning too-steep", steep(0.4), /changes by 0.40 m in each metre/],
  ["error too-steep", steep(-1.5), /folds over/],
  ["warning proj-misreads", { ...parentOf(), method: "overhauser" }, /bilinearly/],
  [
    "warning proj-misreads",
    makeSet("vertical", [makeGrid("a", FIELD, { "vertical_offset millimetre": (x) => x })], CRS),
    /treats as metres/,
  ],
])("%s: %#", async (expected, set, message) => {
  const findings = await validateGrid(set);
  expect(summary(findings)).toEqual([expected]);
  expect(findings[0]).toMatchObject({ message: expect.stringMatching(message), remedy: expect.stringMatching(/\w/) });
});

it("takes neither a true value for no data, nor a step for a spike, nor a line of zeros for fill", async () => {
  const offsets = (values) => makeSet("vertical", [makeGrid("a", FIELD, { "vertical_offset metre": values })], CRS);
  for (const values of [(x) => 994 + x, (x, y) => (x + 2 * y > 110 ? 1 : 2), (x) => x - 5]) {
    expect(await validateGrid(offsets(values))).toEqual([]);
  }
});

it("doubts a grid without a whole cell", async () => {
  const checkered = geoid((x, y) => ((4 * x + 8 * y) % 2 === 0 ? NaN : undefined));
  expect(summary(await validateGrid(checkered))).toEqual(["warning no-cells", "info blank-nodes"]);
});

it("gives the place, and only the worst few of a kind", async () => {
  const geometry = { ...GEOMETRY, dx: 1, dy: 1, south: 0, cols: 60, rows: 9 };
  const findings = await validateGrid({ ...geoidSet(geometry, (x, y) => (y === 4 && x % 8 === 0 ? x : 1)), ...CRS });
  expect(findings.map((finding) => finding.at[0])).toEqual([56, 48, 40, 32, 24]);
  expect(findings[4]).toMatchObject({ grid: "grid1", message: expect.stringContaining("and 2 more") });
});

describe("in a file", () => {
  const SECOND = 176 * 2 + 16 * FIELD.cols * FIELD.rows;
  const ntv2 = async () => Buffer.from(await writeGrid(parentOf(child()), { format: "ntv2" }));
  const edited = (edit) => async () => {
    const bytes = await ntv2();
    edit(bytes);
    return bytes;
  };
  const scaled = (bytes) => {
    bytes.write("MINUTES ", 56);
    // Shifts of a few minutes would be a finding of their own.
    for (const [start, nodes] of [
      [352, 117],
      [SECOND + 176, 25],
    ]) {
      for (let at = start; at < start + 16 * nodes; at += 4) bytes.writeFloatLE(bytes.readFloatLE(at) / 60, at);
    }
    for (const start of [176, SECOND]) {
      for (let at = start + 72; at < start + 160; at += 16) bytes.writeDoubleLE(bytes.readDoubleLE(at) / 60, at);
    }
  };
  const gtx = async () =>
    Buffer.from(
      await writeGrid(
        geoid(() => undefined),
        { format: "gtx" },
      ),
    );
  const PLANTED = {
    "error duplicate-name": edited((bytes) => bytes.write("PARENT  ", SECOND + 8)),
    "error missing-parent": edited((bytes) => bytes.write("GONE    ", SECOND + 24)),
    "error bounds-mismatch": edited((bytes) => bytes.writeDoubleLE(53.04 * 3600, 176 + 88)),
    "error malformed": edited((bytes) => bytes.writeInt32LE(5, 176 + 168)),
    "error truncated": async () => (await ntv2()).subarray(0, 900),
    "info missing-end": async () => (await ntv2()).subarray(0, -16),
    "warning proj-rejects": edited(scaled),
    "info proj-format": () => writeGrid(parentOf(), { format: "ntv2-ascii" }),
    async "warning child-before-parent"() {
      const bytes = await ntv2();
      return Buffer.concat([
        bytes.subarray(0, 176),
        bytes.subarray(SECOND, -16),
        bytes.subarray(176, SECOND),
        bytes.subarray(-16),
      ]);
    },
    async "warning undeclared-no-data"() {
      const bytes = await gtx();
      bytes.writeFloatBE(9999, 100);
      return bytes;
    },
    async "warning proj-misreads"() {
      const bytes = await gtx();
      const doubles = Buffer.alloc(8 * FIELD.cols * FIELD.rows);
      for (let i = 0; i < doubles.length / 8; i++) doubles.writeDoubleBE(bytes.readFloatBE(40 + 4 * i), 8 * i);
      return Buffer.concat([bytes.subarray(0, 40), doubles]);
    },
  };
  it.each(Object.keys(PLANTED))("%s", async (expected) => {
    expect(summary(await validateGrid(await PLANTED[expected](), CRS))[0]).toBe(expected);
  });

  it("knows that PROJ needs capitals", async () => {
    for (const [text, at] of [
      ["seconds", 56],
      ["sub_name", 176],
    ]) {
      expect(summary(await validateGrid(await edited((bytes) => bytes.write(text, at))(), CRS))).toEqual([
        "warning proj-rejects",
      ]);
    }
  });

  it.skipIf(!hasPeers)("knows that PROJ interpolates a numeric no-data value in a shift", async () => {
    const set = parentOf();
    for (const { values } of set.grids[0].bands) values[20] = -9999;
    const plain = scratchFile("a.tif", await writeGrid(set, { format: "geotiff" }));
    const findings = await validateGrid(readFileSync(gdalTranslate(plain, "b.tif", "-a_nodata", "-9999")));
    expect(summary(findings)).toEqual(["warning proj-misreads", "info blank-nodes"]);
  });

  it("exits 1 for an error, and only then", async () => {
    const [sound, bad] = [scratchFile("a.gsb", await ntv2()), scratchFile("b.gsb", await PLANTED["error truncated"]())];
    expect(cli(["validate", sound]).status).toBe(0);
    const { status, stdout } = cli(["validate", "--json", bad, sound]);
    expect([status, JSON.parse(stdout).map(({ file }) => file)]).toEqual([1, [bad, sound]]);
    expect(JSON.parse(stdout)[0].findings).toEqual([
      {
        code: "truncated",
        severity: "error",
        message: expect.stringMatching(/^sub-grid "PARENT"/),
        remedy: "get a new copy from its publisher",
      },
    ]);
  });
});

describe.skipIf(!hasData)("the published grids", () => {
  /** Each was checked against the file, with GDAL or by its publisher's description. */
  const TRUE_FINDINGS = {
    "gtg/cz_cuzk_table_-y-x_3_v1710.tif": ["warning proj-misreads"],
    "gtg/es_ign_SPED2ETV2.tif": ["warning seam"],
    "gtg/eur_nkg_nkgrf03vel_realigned.tif": ["warning spike"],
    "jp/TKY2JGD.tif": ["warning zero-fill"],
    "jp/kumamoto2016_BL.gsb": ["warning zero-fill"],
    "nl/nl_nsgi_rdcorr2018.tif": ["warning zero-fill", "warning zero-fill"],
    "nl/rdcorr2018.gsb": ["warning zero-fill", "warning zero-fill"],
    "ntv2/AT_GIS_GRID.gsb": ["warning zero-fill"],
    "ntv2/NVI93_05.GSB": ["error duplicate-name", "warning misaligned"],
    "ntv2/gnss-network-geoid.gsb": ["warning proj-misreads"],
    "traps/ca_nrc_NA83SCRS.tif": ["warning proj-misreads"],
    "traps/us_noaa_nadcon5_ohd_nad83_1986_hawaii.tif": ["warning jump"],
    "uk/uk_os_OSTN15_NTv2_OSGBtoETRS.tif": ["warning jump"],
    "velocity/ca_nrc_NAD83v70VG.tif": ["warning jump"],
    "vendor/gsi-par/SemiDyna2024.par": ["warning missing-crs"],
  };
  it.each(dataFiles(/^(?!proj-suite).*\.(?:gs[ab]|gtx|tif|par)$|gr3df97a.txt|nlgeo04/i))("%s", async (name) => {
    const findings = await validateGrid(readFileSync(data(name)), { name });
    expect(summary(findings.filter(({ severity }) => severity !== "info"))).toEqual(TRUE_FINDINGS[name] ?? []);
  });
});
