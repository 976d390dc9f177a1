import { readGrid, writeGrid } from "@datumgrid/formats";
import { describe, expect, it } from "vitest";
import {
  band,
  expectFailure,
  expectValues,
  GEOMETRY,
  geoidSet,
  height,
  readText,
  roundTrip,
  shiftSet,
  textBytes,
  warningsOf,
  writeText,
} from "../../../test/support/grids.js";

const GR3D = `GR3D 002024 024 20370201
GR3D1 -.5000 .0000 41.0000 41.5000 .5000 .5000
GR3D2 INTERPOLATION BILINEAIRE
GR3D3 PREC CM 01:5 02:10 03:20 04:50 99>100
-.500000000 41.000000000 -165.001 -.100 315.500 99 -0158
-.500000000 41.500000000 -165.002 -.200 315.500 04 L0219
.000000000 41.000000000 -165.003 -.300 315.500 01 2314
.000000000 41.500000000 -165.004 -.400 315.500 02 0007
`;
const PAR = `JGD2000-TokyoDatum Ver.0
MeshCode   dB(sec)   dL(sec)
53394610  11.00001 -12.00001
53394509  11.00002 -12.00002
53394600  11.00003 -12.00003
53394519  11.00004 -12.00004
`;
const DSAA = "DSAA\n2 2\n4.5 6.5\n50.5 51.5\n1.5 4.5\n1.5 2.5\n3.5 4.5\n";
const XYZ = "lon lat geoid\n4.5 50.5 1.5\n6.5 50.5 2.5\n4.5 51.5 3.5\n6.5 51.5 4.5\n";
const column = (set, role) => [...band(set.grids[0], role).values];

describe("GR3D", () => {
  it.each([
    ["without the prefix", GR3D],
    ["with it", GR3D.replace(/^(?=[-.])/gm, "00002 ")],
  ])("reads records %s", async (_, text) => {
    const set = await readText(text);
    expect(set.grids[0]).toMatchObject({ west: -0.5, south: 41, dx: 0.5, cols: 2, rows: 2 });
    expect(column(set, "y_translation")).toEqual([-0.1, -0.3, -0.2, -0.4]);
    expect([set.sourceCrs.epsg, set.targetCrs.epsg, set.interpolationCrs.epsg]).toEqual([4275, 4171, 4171]);
  });

  it("writes the precision and the sheet back, through GeoTIFF too", async () => {
    const text = await writeText(await roundTrip(await readText(GR3D), "geotiff"), { format: "gr3d" });
    const words = (all) => all.replaceAll("00002 ", " ").trim().split(/\s+/);
    expect(words(text)).toEqual(words(GR3D));
  });

  it("reads six fields, and refuses missing, stray and cut records", async () => {
    expect((await readText(GR3D.replace(/ [-L]?\d{4}$/gm, ""))).grids[0].bands).toHaveLength(4);
    await expectFailure(readText(GR3D.replace(/.*2314\n/, "")), "truncated", /1 node short/);
    await expectFailure(
      readText(GR3D.replace(".000000000 41.0", ".250000000 41.0")),
      "malformed",
      /line 7.*not a node/,
    );
    await expectFailure(readText(GR3D.slice(0, -2)), "truncated", /line 8/);
  });
});

describe("GSI .par", () => {
  it("places each mesh at its south-west corner", async () => {
    const set = await readText(PAR);
    // 53394509 is 35°40′00″ N, 139°44′15″ E.
    expect(set.grids[0]).toMatchObject({
      south: 35 + 40 / 60,
      west: 139.7375,
      dx: 45 / 3600,
      dy: 30 / 3600,
      cols: 2,
      rows: 2,
    });
    expect(column(set, "longitude_offset")).toEqual([-12.00002, -12.00003, -12.00004, -12.00001]);
    expect([set.sourceCrs.epsg, set.targetCrs.epsg]).toEqual([4301, 4612]);
  });

  it.each([
    ["for PatchJGD", "dB(sec)   dL(sec)", "   0.10000   0.20000", "horizontal", 16, 1],
    ["for PatchJGD(H)", "dH(m)     0.00000", "   0.10000   0.00000", "vertical", 16, 1],
    ["for SemiDynaEXE", "dB(sec)  dL(sec) dH(m)", "   0.10000   0.20000   0.30000", "geographic3d", 16, 5],
    ["geonetF3", "dB(sec)  dL(sec) dH(m)", "   0.10000   0.20000   0.30000", "geographic3d", 18, 5],
  ])("reads and rewrites the kind %s, with Shift_JIS notes", async (title, columns, values, kind, lines, stride) => {
    const note = Buffer.from([0x8d, 0x91, 0x93, 0x79]);
    const records = [0, stride, 10 * stride, 11 * stride].map((n) => `${53394600 + n}${values}\r\n`).join("");
    const file = Buffer.concat([
      textBytes(`${title}\r\n`),
      note,
      textBytes(
        `${"\r\n".repeat(lines > 16 ? 15 : 14)}MeshCode ${columns}\r\n${lines > 16 ? "END OF HEADER\r\n" : ""}${records}`,
      ),
    ]);
    const set = await readGrid(file);
    expect([set.kind, set.grids[0].dy, set.metadata.description]).toEqual([kind, stride / 120, `${title}\n国土`]);
    const squeeze = (bytes) => Buffer.from(bytes).toString("latin1").replace(/ +/g, " ");
    expect(squeeze(await writeGrid(set, { format: "gsi-par" }))).toBe(squeeze(file));
  });

  it("refuses bad codes, conflicts, cuts and other lattices", async () => {
    await expectFailure(readText(PAR.replace("53394610", "53398610")), "malformed", /line 3.*mesh code/);
    await expectFailure(readText(PAR.replace("53394519", "53394610")), "malformed", /line 6.*twice/);
    await expectFailure(readText(PAR.slice(0, -4)), "truncated", /line 6/);
    await expectFailure(writeGrid(shiftSet(), { format: "gsi-par" }), "incompatible", /standard mesh/);
  });
});

describe("XYZ", () => {
  const rows = (format, cols = 61) =>
    Array.from({ length: cols * 3 }, (_, i) => format(i % cols, Math.floor(i / cols)))
      .reverse()
      .join("\n");

  it.each([3, 4, 6])("finds a step of one minute behind %i decimals", async (decimals) => {
    const set = await readText(
      rows((col, row) => `${(120 + (col + 1) / 60).toFixed(decimals)} ${(20 + row / 60).toFixed(decimals)} 1`),
    );
    expect(set.grids[0]).toMatchObject({ west: 120 + 1 / 60, dx: 1 / 60, dy: 1 / 60, cols: 61, rows: 3 });
  });

  it("leaves gaps blank, and says so", async () => {
    const text = rows(
      (col, row) => (col === 2 || (col === 4 && row === 1) ? "" : `${col * 500} ${row * 500} ${col + row * 10}`),
      6,
    );
    const set = await readText(text);
    expect(set.axes).toBe("projected");
    expectValues(set.grids[0], "value", (x, y) => (x === 1000 || (x === 2000 && y === 500) ? NaN : x / 500 + y / 50));
    expect(await warningsOf((on) => readText(text, on))).toMatch(/no-data: .*4 of its 18/);
  });

  it("takes the order from the header, or else from the option", async () => {
    const body = rows((col, row) => `${50 + row} ${4 + col} ${row} ${col}`, 3);
    const named = await readText(`RD_lat_(deg) RD_lon_(deg) lat_corr_(deg) lon_corr_(deg)\n${body}`);
    const told = await readText(body, { order: "lat-lon", kind: "horizontal", unit: "degree" });
    for (const set of [named, told]) {
      expectValues(set.grids[0], "longitude_offset", (x) => x - 4);
      expect(set.grids[0].bands[0].unit).toBe("degree");
    }
    expect([named.sourceCrs.epsg, (await readText(body)).grids[0].west]).toEqual([4289, 50]);
    await expectFailure(
      readText(`lat lon dlat(deg) dlon(deg)\n${body}`, { unit: "arc-second" }),
      "invalid-option",
      /says .* degree/,
    );
  });

  it("refuses scattered points, a stray node, a conflict and a foreign header", async () => {
    await expectFailure(readText("4.1 52.3 1\n4.7 52.9 2\n5.2 51.1 3\n6.6 53.4 4\n"), "malformed", /scattered/);
    const text = rows((col, row) => `${(col / 10).toFixed(3)} ${row} 1`);
    await expectFailure(readText(text.replace("5.900 2", "5.937 2")), "malformed", /line 2: x = 5.937/);
    await expectFailure(readText(`${text}\n0.000 0 2`), "malformed", /line 184.*twice/);
    await expectFailure(readText(`0 6 0 2 0.1 7\n${text}`), "malformed", /line 1: expected 3 fields/);
  });

  it.each(["NaN", "about 4", "#REF!", ""])("does not take a first row with x = %j for a title", async (bad) => {
    const text = XYZ.replaceAll(" ", ",").replace("4.5,50.5", `${bad},50.5`);
    await expectFailure(readText(text), "malformed", /line 2/);
    await expectFailure(readText(text.replace(/.*\n/, "")), "malformed", /line 1/);
  });

  it("warns of a usual no-data value, and blanks it when told", async () => {
    const text = XYZ.replace("2.5", "-32768");
    expect(await warningsOf((on) => readText(text, on))).toMatch(/`noData: -32768`/);
    expect(column(await readText(text, { noData: -32768 }), "geoid_undulation")).toEqual([1.5, NaN, 3.5, 4.5]);
  });

  it("tells a file that stops short from a grid with a blank corner", async () => {
    const text = await writeText(geoidSet(), { format: "xyz" });
    for (const cut of [text.split("\n").slice(0, -3).join("\n"), `${text.split("\n").slice(0, -4).join("\n")}\n`]) {
      await expectFailure(readText(cut), "truncated", /short of a full grid/);
    }
    const cornerless = (x, y) => ((x > 5 && y === 53) || x === 4 ? NaN : height(x, y));
    const [grid] = (await roundTrip(geoidSet(GEOMETRY, cornerless), "xyz")).grids;
    expect(grid).toMatchObject(GEOMETRY);
    expectValues(grid, "geoid_undulation", cornerless, 5e-6);
  });

  it("writes headings that read back, and that a spreadsheet will not run", async () => {
    expectValues((await roundTrip(geoidSet(), "xyz")).grids[0], "geoid_undulation", height, 5e-6);
    expect((await roundTrip(shiftSet(), "xyz")).grids[0]).toMatchObject({
      ...GEOMETRY,
      bands: [{ unit: "arc-second" }, { role: "longitude_offset" }],
    });
    const set = geoidSet();
    set.grids[0].bands.push({ ...set.grids[0].bands[0], role: '=cmd|"x",y', unit: "unknown" });
    expect((await writeText(set, { name: "a.csv" })).split("\n")[0]).toBe(
      "lon_(deg),lat_(deg),geoid_undulation_(metre),cmd_x_y",
    );
  });
});

describe.each([
  ["gr3d", GR3D],
  ["gsi-par", PAR],
  ["surfer", DSAA],
  ["xyz", XYZ],
  ["ntv2-ascii", await writeText(shiftSet(), { format: "ntv2-ascii" })],
])("%s as people save it", (_, text) => {
  const cells = (separator, each = (cell) => cell) =>
    text.replace(/\S.*/g, (line) => line.trim().split(/ +/).map(each).join(separator));
  const comma = (cell) => cell.replace(/^(-?\d*)\.(\d+)$/, "$1,$2");
  it.each([
    ["CRLF", text.replaceAll("\n", "\r\n")],
    ["CR", text.replaceAll("\n", "\r")],
    ["a byte-order mark", `\ufeff${text}`],
    ["UTF-16", Buffer.from(`\ufeff${text}`, "utf16le")],
    ["big-endian UTF-16 without a mark", Buffer.from(text, "utf16le").swap16()],
    ["a Windows-1252 title", Buffer.from(`Grille d'été\n\n${text}`, "latin1")],
    ["blank rows and comments", text.replaceAll("\n", "\n\n# note\n")],
    ["Ctrl-Z", `${text}\x1a`],
    ["tabs", cells("\t")],
    ["commas", cells(",")],
    ["quotes", cells(",", (cell) => `"${cell}"`)],
    ["semicolons and decimal commas", cells(";", comma)],
    ["spaces and decimal commas", cells(" ", comma)],
  ])("%s", async (_variant, content) => {
    expect((await readGrid(Buffer.from(content))).grids).toEqual((await readText(text)).grids);
  });
});
