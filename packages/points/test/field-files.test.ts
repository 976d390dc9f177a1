// Point files as surveyors' instruments and programs write them.
import { describe, expect, it } from "vitest";
import { data, hasAll, hasData, known, projData } from "../../../test/support/references.js";
import { cli, cliJson, oneLine, sample, scratchFile } from "../../../test/support/run.js";

const between = (from, to, ...grids) => [
  ...["--input-crs", `EPSG:${from}`, "--output-crs", `EPSG:${to}`],
  ...grids.flatMap((grid) => ["--grid", grid]),
];
const transform = (input, ...flags) => cli(["transform", ...flags], { input });
/** Moves no point, and so shows how each is read. */
const SAME = between(4326, 4326);
const UTM = between(25832, 4258);
const GEOID = ["--grid", sample("synthetic-geoid.gtx")];

describe.skipIf(!hasData)("a known case", () => {
  const run = (name, ...flags) => cli(["transform", known(`points/${name}`), ...flags]);
  const [OSTN15, BETA] = ["uk/uk_os_OSTN15_NTv2_OSGBtoETRS.tif", "ntv2/BETA2007.gsb"].map(data);
  const COLORADO = between(26754, 2232, known("published/us_noaa_conus.tif"));
  const STUTTGART = "A,48.778989764,9.178949230";

  it.each([
    ["pnezd-unsorted.csv", COLORADO, "101,1694808.2998,3142845.2813,5249.33,IP"],
    ["pnezd-one.csv", COLORADO, "1,1694808.2998,3142845.2813,5249.33,IP"],
    ["pnezd-nad27.csv", COLORADO, "101,1694808.2998,3142845.2813,5249.33,IP"],
  ])("%s is read, with one line that says how", (name, flags, line) => {
    const { status, stdout, stderr } = run(name, ...flags);
    expect([status, stdout.split("\n")[0], stderr]).toEqual([0, line, oneLine("--layout PNEZD")]);
  });

  it.each([
    ["dms-columns.csv", ["--dms", "--columns", "5,2", "--grid", BETA], STUTTGART],
    ["dms-columns.csv", ["--grid", BETA], STUTTGART],
    ["packed-dms.csv", ["--angles", "packed-dms", "--grid", BETA], STUTTGART],
    ["dms-ost.csv", ["--grid", BETA], "A;48,778989764;9,178949230"],
    ["west-heading.csv", between(4258, 27700, OSTN15), "A,178162.1955,452156.0725"],
    ["r-h.csv", between(31467, 25832, BETA), "1001;513219,3590;5403177,4781;245,31"],
    ["hidden-first.xlsx", SAME, "new,5.200000000,52.300000000"],
    ["later-sheet.xlsx", between(31467, 25832, BETA), "1,513219.3590,5403177.4781,245.3,Stein"],
    ["formats.xlsx", SAME, "0007,5.100000000,52.200000000,2024-03-01T10:30:15,10:30:15,0.5,true,"],
  ])("%s is read without a word", (name, flags, line) => {
    const { status, stdout, stderr } = run(name, ...flags);
    expect([status, stdout.split("\n")[1], stderr]).toEqual([0, line, ""]);
  });

  it("penzd-uk.csv lies in the grid either way round, so both are offered", () => {
    const flags = between(27700, 4258, OSTN15);
    expect(run("penzd-uk.csv", ...flags)).toMatchObject({
      status: 1,
      stderr: oneLine("--layout PENZD .first point at 51.503° N, 0.127° W. or --layout PNEZD"),
    });
    expect(run("penzd-uk.csv", ...flags, "--layout", "PENZD").stdout).toMatch(/^205,-0.128\d+,51.50[34]\d+,12.33,IP/);
  });

  it.each([
    ["packed-dms.csv", ["--dms", "--grid", BETA], "--angles packed-dms"],
    ["stray-cell.xlsx", SAME, "delete the cells that lie far"],
    ["uri.geojson", between(25831, 4258), "in EPSG:25832"],
    ["old-crs.geojson", between(25831, 4258), "in EPSG:25832"],
    ["etrs89.geojson", between(4230, 4258, sample("synthetic-shift.gsb")), "in EPSG:4258"],
  ])("%s is refused", (name, flags, pattern) => {
    expect(run(name, ...flags)).toMatchObject({ status: 1, stdout: "", stderr: oneLine(pattern) });
  });

  it.skipIf(!hasAll).each([
    ["rtklib.pos", [], " 52.100000000    5.200000000    16.6751   1  12   0.0040 "],
    ["time-column.csv", [], "P1,09:15:00,5.200000000,52.100000000,16.6751\n"],
    [
      "emlid-global.csv",
      ["--input-crs", "EPSG:4979"],
      "P1,,,,nail,-1.500000000,52.500000000,100.7247,0.01,0.01,0.01,1.934\n",
    ],
  ])("%s gets its height from EGM96", (name, flags, text) => {
    expect(run(name, "--grid", projData("egm96_15.gtx"), ...flags)).toMatchObject({
      status: 0,
      stdout: expect.stringContaining(text),
      stderr: "",
    });
  });

  it("pnezd-feet.csv has heights that are only assumed to be metres", () => {
    const geoid = scratchFile("geoid.xyz", "-106 39 -17\n-104 39 -17\n-106 41 -17\n-104 41 -17\n");
    const { status, stderr } = run("pnezd-feet.csv", ...between(2877, "2877+6360", geoid), "--kind", "vertical");
    expect([status, stderr]).toEqual([0, expect.stringMatching(/assumed to be in metres.*--height-unit us-foot/)]);
  });

  it("a point in a grid's zero fill is unchanged, with a warning", () => {
    const flags = ["--grid", data("ntv2/AT_GIS_GRID.gsb")];
    expect(transform("11.58 48.14\n", ...flags)).toMatchObject({
      status: 0,
      stdout: "11.580000000 48.140000000\n",
      stderr: oneLine("at 11.58, 48.14 is exactly zero"),
    });
    expect(transform("14.5 47.5\n", ...flags).stderr).toBe("");
  });
});

describe("a receiver's export", () => {
  const columnsOf = (input, ...flags) => cliJson(["transform", ...flags, "--preview"], { input }).columns;
  const rtklib = (headings, row) => `% program   : RTKPOST\n% ref pos   : 52.2 5.3 44.5\n%\n%  ${headings}\n${row}\n`;
  const DEGREES = "latitude(deg) longitude(deg) height(m) Q ns sdn(m)";

  it.each([
    ["a date and a time", `GPST ${DEGREES}`, "2025/05/06 09:15:00.000 52.1 5.2 60.0 1 12 0.004", [4, 3, 5]],
    ["a week and its seconds", `GPST ${DEGREES}`, "2365 206100.000 52.1 5.2 60.0 1 12 0.004", [4, 3, 5]],
    [
      "commas",
      `UTC ,${DEGREES.replaceAll(" ", ",")}`,
      "2025/05/06 09:15:00.000, 52.1, 5.2, 60.0, 1, 12, 0.004",
      [3, 2, 4],
    ],
    [
      "a week and commas",
      `GPST ,${DEGREES.replaceAll(" ", ",")}`,
      "2365,206100.000, 52.1, 5.2, 60.0, 1, 12, 0.004",
      [4, 3, 5],
    ],
    [
      "minutes and seconds",
      `GPST latitude(d'") longitude(d'") height(m) Q`,
      "2365 206100.000 52 06 00.00000 5 12 00.00000 60.0 1",
      [6, 3, 9],
    ],
  ])("from RTKLIB, with %s", (_, headings, row, [x, y, z]) => {
    const { columns, rows } = cliJson(["transform", ...GEOID, "--preview"], { input: rtklib(headings, row) });
    expect([columns, rows[0].before]).toEqual([{ x, y, z }, [5.2, 52.1, 60]]);
  });

  it("from RTKLIB says when its heights are above the geoid already", () => {
    const input = `% (lat/lon/height=WGS84/geodetic,Q=1:fix)\n% GPST ${DEGREES}\n2365 206100.0 52.1 5.2 60.0 1 12 0.004\n`;
    const flags = ["--input-crs", "EPSG:4937", "--output-crs", "EPSG:4258+5709", ...GEOID];
    expect(transform(input, ...flags).stderr).toMatch(
      /read as a height above the ellipsoid, though .* "geodetic".*; check the direction/,
    );
  });

  it("from Emlid Flow has the coordinates that the CRS asks for, and not those of the base", () => {
    const input =
      "Name,Easting,Northing,Elevation,Longitude,Latitude,Ellipsoidal height,Easting RMS,Antenna height,Base easting,Base northing,Base elevation,Base longitude,Base latitude,Base ellipsoidal height\n" +
      "1,650685.378,5774443.868,16.675,5.2,52.1,60.0,0.01,1.934,650000.1,5774000.1,10.1,5.19,52.09,53.4\n";
    expect(columnsOf(input, "--input-crs", "EPSG:4937", ...GEOID)).toEqual({ x: 5, y: 6, z: 7 });
    expect(columnsOf(input, ...between("25831+5709", 4937), ...GEOID)).toEqual({ x: 2, y: 3, z: 4 });
  });

  it("from Trimble Access may have a question mark for a height", () => {
    expect(
      transform(
        "100,5774443.868,650685.378,?,CP\n101,5774453.868,650695.378,60.5,CP\n",
        ...between(25831, "25831+5709"),
        ...GEOID,
      ),
    ).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(
        /^100,5774443.8680,650685.3780,\?,CP\n101,5774453.8680,650695.3780,17\.\d{4},CP\n$/,
      ),
    });
  });
});

describe("angles", () => {
  it.each([
    [["--angles", "packed-dms"], "-0.3 48.464850\n", "-0.500000000 48.780138889\n"],
    [["--angles", "packed-dm"], "01131.000W 4807.038N\n", "-11.516666667 48.117300000\n"],
    [["--angles", "packed-dm", "--columns", "3,1"], "4807.038,S,01131.000,E\n", "-48.117300000,S,11.516666667,E\n"],
    [["--angles", "dms", "--layout", "PNEZ"], "7 48 30 0 -0 15 0 9\n", "7 48.500000000 -0.250000000 9\n"],
    [["--angles", "dms"], "48°30'N 9°15'E\n", "48.500000000 9.250000000\n"],
    [["--angles", "decimal"], "5 15 0 52 30 0\n", "5.000000000 15.000000000 0 52 30 0\n"],
    [["--output-angles", "dms"], "-0.25 48.99999999999\n", `0°15'00.00000"W 49°00'00.00000"N\n`],
    [
      ["--output-angles", "dms", "--decimals", "1"],
      'lon,lat\n"9.25",-48.5\n',
      `lon,lat\n"9°15'00.0""E","48°30'00.0""S"\n`,
    ],
    [
      ["--output-angles", "packed-dms"],
      "lon;lat\n-0,25;48,78\n",
      "lon (DD.MMSS);lat (DD.MMSS)\n-0,150000000;48,464800000\n",
    ],
    [[], "Lat (S),Lon [°W]\n33.5,70.5\n", "lat,lon\n-33.500000000,-70.500000000\n"],
    [[], "Latitude,Longitude (W)\n39.5,-105.5\n", "Latitude,Longitude (W)\n39.500000000,-105.500000000\n"],
    [[], "South Latitude,W Longitude\n33.5,70.5\n", "lat,lon\n-33.500000000,-70.500000000\n"],
    [[], "Latitud,Longitud Oeste\n40.5,3.5\n", "lat,lon\n40.500000000,-3.500000000\n"],
    [[], "lat,lon\n°N,°W\n40.5,3.5\n", "lat,lon\ndeg,deg\n40.500000000,-3.500000000\n"],
    [[], "Lat,Lon (E/W)\n40.5,3.5\n", "Lat,Lon (E/W)\n40.500000000,3.500000000\n"],
    [[], "lon_s,lat_s\n5.5,52.5\n", "lon_s,lat_s\n5.500000000,52.500000000\n"],
    [[], "Latitud;Longitud\n40°30'N;3°45'O\n", "Latitud;Longitud\n40.500000000;-3.750000000\n"],
  ])("%j %j", (flags, input, stdout) => {
    expect(transform(input, ...SAME, ...flags)).toMatchObject({ status: 0, stdout, stderr: "" });
  });

  it.each(["dms", "packed-dms"])("written as %s are read back", (form) => {
    const input = "name,lon,lat\nA,-0.000123456,48.123456789\n";
    const { stdout } = transform(input, ...SAME, "--output-angles", form);
    const [, lon, lat] = transform(stdout, ...SAME, "--angles", form)
      .stdout.split("\n")[1]
      .split(",");
    expect([lon, lat].map((field) => Number(field.replaceAll('"', "")))).toEqual([
      expect.closeTo(-0.000123456, 8),
      expect.closeTo(48.123456789, 8),
    ]);
  });

  it("take the letter O for what the area allows, or are refused", () => {
    const input = `52°06'N 5°12'O\n`;
    expect(transform(input, ...between(4289, 28992))).toMatchObject({
      status: 0,
      stderr: oneLine("O is read as east"),
    });
    expect(transform(input, ...SAME)).toMatchObject({ status: 1, stderr: oneLine("may be east .* or west") });
  });
});

it.each([
  [[...UTM, "--angles", "dms"], "500000 5785300\n", "is for points in degrees"],
  [[...SAME, "--dms"], "5.25 52.5\n", "not followed by minutes and seconds"],
  [[...SAME, "--angles", "decimal"], "5°15'E 52°30'N\n", "has separate degrees and minutes"],
  [[...SAME, "--angles", "packed-dms"], "5.75 52.5\n", "not an angle of the form DD.MMSS"],
  [[...SAME, "--angles", "packed-dm"], "5.25 52.5\n", "does not look like DDMM.mmmm"],
  [[...between(4258, 25832), "--output-angles", "dms"], "9 52\n", "is for results in degrees"],
  [[...SAME, "--order", "lat-lon"], "lon,lat\n5.25,52.5\n", "--order lat-lon contradicts"],
  [[...SAME, "--order", "lat-lon", "--layout", "EN"], "5.25,52.5\n", "--order lat-lon contradicts"],
  [[...SAME, "--layout", "NE"], "lon,lat\n5.25,52.5\n", 'has N for the column "lon"'],
  [[...SAME, "--layout", "PEN"], "A 50°07'N 9°07'E\n", "has E for the column of latitudes"],
  [SAME, "Latitude,Longitude (O)\n40.5,3.5\n", "may be east .* or west"],
  [SAME, "A 9.1 50.1 100\nB 9.1 50.1 100\nBM 12 9.2 50.2 100\n", "line 3: .*one number more"],
  [UTM, "x-ecef(m) y-ecef(m) z-ecef(m)\n4045456.1 649876.1 4871234.1\n", "are geocentric"],
  [[...SAME, "--layout", "PXYZ"], "1,5.25,52.5,3\n", "is not a layout"],
  [[...SAME, "--layout", "PNEZ"], "1,5.25,52.5\n", "needs 4 columns"],
  [[...SAME, "--layout", "EN", "--columns", "1,2"], "5.25,52.5\n", "cannot be used with"],
  [[...SAME, "--sheet", "Points"], "5.25,52.5\n", "has no sheets"],
  [[...SAME, "--layout", "EN"], '{"type":"Point","coordinates":[5,52]}', "remove --layout"],
  [SAME, "lat,lon (W)\n51.5,1.25\n51.5,-0.5\n", "line 3: .*has a minus sign"],
  [
    UTM,
    "1,39.5,-105.5,5249.33,IP\n2,694800.25,2143000.25,5249.33,IP\n3,694801.25,2143001.25,5249.33,IP\n",
    "no other choice of columns puts the points in the area",
  ],
])("%j is refused for %j", (flags, input, pattern) => {
  const { status, stderr } = transform(input, ...flags);
  expect([status === 1 || status === 2, stderr]).toEqual([true, oneLine(pattern)]);
});

it.each([
  ["a whole longitude", "5 52.5 47.5\n"],
  ["a height with many decimals", "5.25 52.5 5.123456\n"],
  ["a time after the height", "5.25 52.5 47.5 2020.5\n"],
  ["small errors after the height", "5.25 52.5 47.5 0.00123 0.00234\n"],
])("a plain file with %s gets no message", (_, input) => {
  const { stdout, stderr } = transform(input, ...GEOID);
  expect([stdout.split(" ").slice(0, 2).map(Number), stderr]).toEqual([input.split(" ").slice(0, 2).map(Number), ""]);
});

it.each([
  [between(28992, 4289), "155000 463000 48912.34\n155100 463000 48913.34\n", "5.387638889 52.156160556 48912.34"],
  [between(28992, 4289), "155000 463000 250000\n", "5.387638889 52.156160556 250000"],
  [SAME, "5 52.123456 43.123456\n5 52.223456 41.654321\n5 52.323456 42.123451\n", "5.000000000 52.123456000 43.123456"],
  [
    SAME,
    "9 50 48.123456 12.123456\n10 51 48.223456 12.3\n9 51 47.123456 11.1\n",
    "9.000000000 50.000000000 48.123456 12.123456",
  ],
])("round coordinates stay the coordinates, whatever values follow them: %j %j", (flags, input, line) => {
  const { stdout, stderr } = transform(input, ...flags);
  expect([stdout.split("\n")[0], stderr]).toEqual([line, ""]);
});

it("a plain point outside the grid stays uncovered, though its height would pass for a longitude", () => {
  expect(transform("30.25 52.5 5.5\n", ...GEOID)).toMatchObject({ status: 3, stdout: "nan nan nan\n" });
});

it("sample reads a field file as transform does, and shows it", () => {
  const input = "17,52.5123456,5.2512345,47.5,IP\n";
  const args = ["sample", GEOID[1]];
  expect(cli(args, { input }).stdout).toMatch(/^17,52.5123456,5.2512345,47.5,IP,42\.\d{4}\n$/);
  expect(cli([...args, "--preview"], { input }).stdout).toMatch(
    /Longitude +column 3\nLatitude +column 2\n.*before +17,52.*after +17,52/s,
  );
});
