import { readFileSync } from "node:fs";
import { writeGrid } from "@datumgrid/formats";
import { beforeAll, describe, expect, it } from "vitest";
import { GEOMETRY, geoidSet, makeGrid, makeSet } from "../../../test/support/grids.js";
import { hgridshift } from "../../../test/support/peers.js";
import { largestDistance, pointsIn, random } from "../../../test/support/points.js";
import { data, hasAll } from "../../../test/support/references.js";
import { cli, cliJson, cliOutput, convert, scratchFile } from "../../../test/support/run.js";

// The shift moves every point 0.001° east and 0.002° north, and the geoid lies at 40 m.
let shift = "";
let geoid = "";
beforeAll(async () => {
  const bands = { "latitude_offset degree": () => 0.002, "longitude_offset degree": () => 0.001 };
  const wide = { west: -10, south: -60, dx: 20, dy: 120, cols: 2, rows: 2 };
  shift = scratchFile(
    "shift.xyz",
    await writeGrid(makeSet("horizontal", [makeGrid("a", wide, bands, [], Float64Array)]), { format: "xyz" }),
  );
  geoid = scratchFile(
    "geoid.gtx",
    await writeGrid(
      geoidSet(GEOMETRY, () => 40),
      { format: "gtx" },
    ),
  );
});
const transform = (input, ...flags) => cli(["transform", "--grid", shift, ...flags], { input });
const expand = (text, mark = ".") =>
  text.replaceAll("X", `5${mark}251000000`).replaceAll("Y", `52${mark}502000000`).replaceAll("Z", `7${mark}5`);

describe("point files as people save them", () => {
  it.each([
    ["spaces", "5.25 52.5 7.5 a  b\n", "X Y Z a  b\n"],
    ["padding and tabs", "  5.25 \t52.5\t7.5  \n", "  X \tY\tZ  \n"],
    ["no height, no last line end", "5.25 52.5", "X Y"],
    [
      "CRLF, blank rows and comments",
      "# a 1 2\r\n\r\n5.25 52.5 # b\r\n \r\n5.25 52.5\r\n",
      "# a 1 2\r\n\r\nX Y # b\r\n \r\nX Y\r\n",
    ],
    ["CR", "5.25 52.5\r5.25 52.5\r", "X Y\rX Y\r"],
    ["exponents and signs", "+5.25e0 525E-1 007\n", "X Y 007\n"],
    ["commas", "5.25, 52.5,7.5,a b,,\n,,,\n", "X, Y,Z,a b,,\n,,,\n"],
    ["a name first", "P1 5.25 52.5 7.5\nP2 5.25 52.5\n", "P1 X Y Z\nP2 X Y\n"],
    ["quotes", '"a, ""b""","5.25","52.5"\n', '"a, ""b""","X","Y"\n'],
    [
      "a note over two lines",
      'lon,lat,note\n5.25,52.5,"a\n1,2"\n5.25,52.5,5" pipe\n',
      'lon,lat,note\nX,Y,"a\n1,2"\nX,Y,5" pipe\n',
    ],
    [
      "a title above the header",
      "Survey 12 of 2024\n\nid,Latitude (deg),h,LON\n007,52.5,7.5,5.25\n",
      "Survey 12 of 2024\n\nid,Latitude (deg),h,LON\n007,Y,Z,X\n",
    ],
    ["a commented header", "# lat lon\n52.5 5.25\n", "# lat lon\nY X\n"],
    ["a number that is no height", "x\ty\tcode\n5.25\t52.5\t007\n", "x\ty\tcode\nX\tY\t007\n"],
    ["a byte-order mark", "\ufefflon,lat\n5.25,52.5\n", "lon,lat\nX,Y\n"],
    ["angles with letters", `52°30'00"N 5°15'00"E 7.5\n`, "Y X Z\n"],
    ["angles with spaces", "52 30 00.0 N 5 15 00.0 E 7.5\nN 52 30 E 5 15\n", "Y X Z\nY X\n"],
    ["angles among decimals", `5.25 52.5\n5 15 0 E 52 30 0 N\n52d30'N 5d15'E\n5:15 52:30:00\n`, "X Y\nX Y\nX Y\nX Y\n"],
    ["quoted angles", `lat,lon\n"52° 30' 0"" N",5°15′0″E\n`, `lat,lon\n"Y",X\n`],
    ["a point number before lettered angles", "1 52.5N 5.25E 7.5\n", "1 Y X Z\n"],
    ["the same with spaces", "101 52 30 00.0 N 5 15 00.0 E 7.5\n", "101 Y X Z\n"],
    [
      "a height after letters",
      "N 52.5 E 5.25 7.5\nN52 30.0 E5 15.0 7.5\nN 52 30 E 5 15 60\n",
      "Y X Z\nY X Z\nY X 60\n",
    ],
    ["bare angles in fields of their own", "Latitude,Longitude\n52 30 00.0,5 15 0\n", "Latitude,Longitude\nY,X\n"],
    [
      "a name with spaces under one heading",
      "# lat lon name\n52.5 5.25 Main Street\n",
      "# lat lon name\nY X Main Street\n",
    ],
    ["a camera's headings", "GPSLatitude,GPSLongitude\n52.5,5.25\n", "GPSLatitude,GPSLongitude\nY,X\n"],
    ["geodesists' headings", "B,L,H\n52.5,5.25,7.5\n", "B,L,H\nY,X,Z\n"],
    ["a header alone", "lon,lat\n", "lon,lat\n"],
    ["nothing", "", ""],
  ])("%s", (_, input, expected) => {
    expect(transform(input)).toMatchObject({ status: 0, stderr: "", stdout: expand(expected) });
  });

  it.each([
    ["semicolons", "lon;lat;h\n5,25;52,5;7,5\n", "lon;lat;h\nX;Y;Z\n"],
    ["spaces", "5,25 52,5\n", "X Y\n"],
    ["commas and quotes", '"5,25","52,5",a\n', '"X","Y",a\n'],
  ])("decimal commas with %s", (_, input, expected) => expect(transform(input).stdout).toBe(expand(expected, ",")));

  it("keeps the sign of angles under one degree", () => {
    expect(transform(`0°30'W 0°30'S\n-0:30 -0:30\n`).stdout).toBe("-0.499000000 -0.498000000\n".repeat(2));
  });

  it.each([
    ["little", (bytes) => bytes],
    ["big", (bytes) => bytes.swap16()],
  ])("%s-endian UTF-16", (_, order) => {
    expect(transform(order(Buffer.from("\ufeff名前\t緯度\t経度\r\n東京\t52.5\t5.25\r\n", "utf16le"))).stdout).toBe(
      expand("名前\t緯度\t経度\r\n東京\tY\tX\r\n"),
    );
  });

  it.each([
    ["Windows-1252", "K\xf6ln;5\xb015'E;52.5;\x80\n", "K\xf6ln;X;Y;\x80\n"],
    ["Shift_JIS", "\x93\x8c\x8b\x9e,5\x81\x8b15\x81\x8c,52.5,\x95\x5c\n", "\x93\x8c\x8b\x9e,X,Y,\x95\x5c\n"],
  ])("passes %s through byte for byte", (_, input, expected) => {
    const { stdout } = cli(["transform", "--grid", shift], { input: Buffer.from(input, "latin1"), encoding: "buffer" });
    expect(stdout.toString("latin1")).toBe(expand(expected));
  });

  it.each([
    [["--order", "lat-lon"], "52.5 5.25\n", "Y X\n"],
    [["--columns", "3,2"], "1 52.5 5.25 9\n", "1 Y X 9\n"],
    [["--columns", "b,a,Level"], "a;b;Level\n52.5;5.25;7.5\n", "a;b;Level\nY;X;Z\n"],
    [["--dms"], "5 15 0 52 30 0.0 7.5 a\n", "X Y Z a\n"],
    [["--dms"], "Latitude Longitude\n52 30 0 5 15 0.0\n", "Latitude Longitude\nY X\n"],
    [["--dms"], "1 5 15 00.0 52 30 00.0 7.5\n", "1 X Y Z\n"],
    [["--order", "lat-lon"], "x,y\n52.5,5.25\n", "x,y\nY,X\n"],
    [["-o", "-"], "5.25 52.5\n", "X Y\n"],
    [["--decimals", "3"], "5.25 52.5 7.5\n", "5.251 52.502 7.5\n"],
    [["--inverse"], "5.251 52.502\n", "5.250000000 52.500000000\n"],
  ])("%j", (flags, input, expected) => expect(transform(input, ...flags).stdout).toBe(expand(expected)));

  it.each([
    ["5.25 52.5\n5.25 5x.5\n", /line 2: "5x.5" is not a number/],
    ["5.25 5x.5\n5.25 52.5\n5.25 52.5\n", /line 1: "5x.5" is not a number/],
    ["5.25 52.5\n\n5.25\n", /line 3: .*no column 2/],
    ["5.25;52.5\n5,250;52.5\n", /line 2: "5,250" is ambiguous/],
    ["5,25,52,5\n", /line 1: .*decimal commas.*--columns/],
    ["lon,lat\n5,25,52,5\n", /line 2: .*decimal commas/],
    ["a,lat,lon,source lon\n1.5,2,3,4\n", /line 1: "lon" and "source lon".*--columns/],
    ["52 30 0 5 15 0\n", /line 1: .*--dms/],
    ["5°15'N,52°30'N\n", /line 1: .*same axis/],
    [`5.25,52.5\n5°75'E,52.5\n`, /line 2: .*not a number/],
    ['5.25,52.5,"open\n', /line 1: a quote is never closed/],
    ["Latitude Longitude\n52 30 0.0 5 15 0.0\n", /line 2: .*--dms/],
    ["Point ID lat lon h\nA 52.5 5.25 7.5\n", /line 1: .*do not line up/],
    ["lat lon h\nA 52.5 5.25 7.5\n", /line 1: .*do not line up/],
    ["lat lon h\n1 52.5 5.25 7.5\n", /line 1: .*do not line up/],
    ["lon lat Ell height code\n5.25 52.5 7.5 7\n", /line 1: .*do not line up/],
    ["Lat,NS,Lon,EW\n33.5,S,5.25,W\n", /line 2: .*letters are in separate columns/],
    ["Kirche Nord 5.25 52.5\nA 5.25 52.5\nB 5.25 52.5\nC 5.25 52.5\n", /line 1: "Nord" is not a number/],
    ["lon (gon),lat (gon)\n5.25,52.5\n", /line 1: .*grad/],
    [
      "1,52.5,5.25,7.5\n2,52.6,5.35,7.5\n",
      /line 1: .*more than one way; give --layout PNEZ .first point at 52.500° N, 5.250° E/,
    ],
    ["Dear colleague\n", /line 1: .*no coordinates/],
  ])("refuses %j", (input, message) => {
    expect(transform(input)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^datumgrid: error: standard input: [^\n]+\n$/),
    });
    expect(transform(input).stderr).toMatch(message);
  });
});

describe("transform", () => {
  it("keeps the line of an uncovered point, and exits with 3", () => {
    expect(transform("5.25 52.5 7.5\n30.5 80 1 far\nnan nan\n")).toMatchObject({
      status: 3,
      stdout: expand("X Y Z\nnan nan 1 far\nnan nan\n"),
      stderr: expect.stringMatching(/2 of 3 points are not covered \(printed as nan\)\n$/),
    });
  });

  it("says what it has assumed about a header or a hashed point", () => {
    expect(transform("id,a,c\n7,5.25,52.5\n")).toMatchObject({
      stdout: expand("id,a,c\n7,X,Y\n"),
      stderr: expect.stringMatching(/"a" is read as longitude/),
    });
    expect(transform("name,lon,lat\n#1,5.25,52.5\nA,5.25,52.5\n").stderr).toMatch(/line 2: .*remove the #/);
  });

  it("refuses heights that start late", () => {
    expect(transform(`${"5.25,52.5,\n".repeat(300)}5.25,52.5,100\n`, "--grid", geoid).stderr).toMatch(
      /line 301: "100" may be a height/,
    );
  });

  it("says when the axes look swapped", () =>
    expect(transform("52.5 5.25\n").stderr).toMatch(/axes swapped.*--order lat-lon/));

  it("applies a geoid and a shift together, and adds a missing height with a warning", () => {
    expect(transform("5.25 52.5 47.5\n", "--grid", geoid).stdout).toBe(expand("X Y 7.5000\n"));
    expect(transform("lon,lat,name\n5.25,52.5,a\n", "--grid", geoid)).toMatchObject({
      stdout: expand("lon,lat,h,name\nX,Y,-40.0000,a\n"),
      stderr: expect.stringContaining("no heights"),
    });
    expect(transform("lon,lat,h\n5.25,52.5,\n5.25,52.5,47.5\n", "--grid", geoid).stdout).toBe(
      expand("lon,lat,h\nX,Y,\nX,Y,7.5000\n"),
    );
    expect(transform("lon,lat,Level\n5.25,52.5,1\n", "--grid", geoid).stderr).toMatch(/"Level" may be.*--columns/);
  });

  it("reads and prints numbers as JavaScript does, across many buffers", async () => {
    const level = scratchFile(
      "level.gtx",
      await writeGrid(
        geoidSet(GEOMETRY, () => 0),
        { format: "gtx" },
      ),
    );
    const next = random(5);
    const heights = Array.from({ length: 60_000 }, (_, i) =>
      Number(((next() - 0.5) * 10 ** ((i % 14) - 3)).toPrecision(15)),
    );
    const line = (z, i) => `${i % 7 ? "p" : '"p\r\n"'},5.25,52.5,${z}\r\n`;
    const out = scratchFile("out.csv");
    cliOutput([
      "transform",
      scratchFile("in.csv", heights.map(line).join("")),
      "--grid",
      shift,
      "--grid",
      level,
      "-o",
      out,
    ]);
    const expected = heights.map((z, i) =>
      line(z.toFixed(4).replace("-0.0000", "0.0000"), i).replace("5.25,52.5", expand("X,Y")),
    );
    expect(readFileSync(out, "utf8") === expected.join("")).toBe(true);
  });

  it("leaves no output file after a bad line", () => {
    const out = scratchFile("out.txt", "precious");
    expect(transform(`${"5.25 52.5\n".repeat(50_000)}oops 1\n`, "-o", out, "--force").stderr).toMatch(/line 50001/);
    expect(readFileSync(out, "utf8")).toBe("precious");
  });
});

describe("sample", () => {
  it("appends values and headings, and leaves the rest as typed", () => {
    const input = "lat;lon;name\r\n52,5;5,25;a\r\n1;1;b\r\n";
    expect(cli(["sample", geoid], { input })).toMatchObject({
      status: 3,
      stdout: "lat;lon;name;geoid_undulation\r\n52,5;5,25;a;40,0000\r\n1;1;b;nan\r\n",
    });
    expect(cliOutput(["sample", geoid], { input: 'lon,lat,a,b\n5.25,52.5,1\n"5.25",52.5\n' })).toBe(
      'lon,lat,a,b,geoid_undulation\n5.25,52.5,1,,40.0000\n"5.25",52.5,,,40.0000\n',
    );
    expect(cliOutput(["sample", shift], { input: "5.25 52.5 # here\n" })).toBe(
      "5.25 52.5 0.002000000 0.001000000 # here\n",
    );
    expect(cli(["sample", geoid, "--method", "overhauser"], { input: "4.1 52.1\n" }).stdout).toBe("4.1 52.1 nan\n");
  });
});

it("sample --deflection gives minus the geoid's slope, in arc-seconds", async () => {
  // At 52.5° N a degree is 111,277 m north and 67,911 m east.
  const tilted = geoidSet(GEOMETRY, (x, y) => 40 + 2 * (y - 52.5) - (x - 5.25));
  const path = scratchFile("a.gtx", await writeGrid(tilted, { format: "gtx" }));
  const [header, row] = cliOutput(["sample", path, "--deflection"], { input: "lon,lat\n5.25,52.5\n" }).split("\n");
  expect(header).toBe("lon,lat,geoid_undulation,deflection_north,deflection_east");
  expect(row.split(",").slice(2).map(Number)).toEqual([
    40,
    expect.closeTo((-2 / 111277) * 206265, 3),
    expect.closeTo(206265 / 67911, 3),
  ]);
  expect(cli(["sample", shift, "--deflection"], { input: "5 52\n" }).stderr).toMatch(/geoid/);
});

describe("convert --step and --invert", () => {
  it.each([
    ["0.125", 0.125, 0.125],
    ["450s,225s", 0.125, 0.0625],
    ["7.5min", 0.125, 0.125],
  ])("--step %s", (step, dx, dy) => {
    expect(cliJson(["info", convert(geoid, "a.gtx", "--step", step)])[0].grids[0]).toMatchObject({
      dx,
      dy,
      east: 7,
      north: 53,
    });
  });

  it("refuses a step in metres for a grid in degrees", () => {
    expect(cli(["convert", geoid, scratchFile("a.gtx"), "--step", "5m"])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("5min"),
    });
  });

  it.skipIf(!hasAll)("makes grids that PROJ applies as the original's inverse, and as the original", () => {
    const original = data("ntv2/BETA2007.gsb");
    const points = pointsIn({ west: 6, south: 47.5, east: 15, north: 55 }, 3000);
    expect(
      largestDistance(hgridshift(convert(original, "a.gsb", "--step", "120s"), points), hgridshift(original, points)),
    ).toBeLessThan(1e-4);

    const inverted = scratchFile("a.gsb");
    const [, stated] = /up to ([\d.]+) mm/.exec(
      cliJson(["convert", original, inverted, "--invert"]).warnings[0].message,
    );
    const errorAt = (at) => largestDistance(hgridshift(inverted, at), hgridshift(original, at, { inverse: true }));
    expect(errorAt(points)).toBeLessThan(Number(stated) / 1000);
    expect(errorAt(points.map(([x, y]) => [Math.round(x * 6) / 6, Math.round(y * 10) / 10]))).toBeLessThan(1e-4);
  });
});
