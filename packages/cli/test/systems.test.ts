// Reference systems and units in each command that takes them.
import { readFileSync } from "node:fs";
import { readGrid, writeGrid } from "@datumgrid/formats";
import { describe, expect, it } from "vitest";
import { loadProj } from "../../../scripts/epsg/proj-wasm.js";
import { geoidSet } from "../../../test/support/grids.js";
import { asPrinted, cct, gdalTranslate } from "../../../test/support/peers.js";
import { distance, planeDistance } from "../../../test/support/points.js";
import { data, hasAll, hasData, hasPeers, known, projData } from "../../../test/support/references.js";
import {
  cli,
  cliJson,
  cliOutput,
  convert,
  explained,
  output,
  sample,
  scratchFile,
  transformed,
} from "../../../test/support/run.js";

const transform = (input, ...flags) => cli(["transform", ...flags], { input });
const grids = (...paths) => paths.flatMap((path) => ["--grid", path]);
const oneLine = (pattern) => expect.stringMatching(new RegExp(`^[^\\n]*${pattern}[^\\n]*\\n$`));
const GEOID = sample("synthetic-geoid.gtx");
const SHIFT = sample("synthetic-shift.gsb");

describe.skipIf(!hasAll)("a chain", () => {
  it.each([
    ["137.62105 36.96137 100", () => grids(data("jp/TKY2JGD.tif"), data("jp/jp_gsi_gsigeo2011.tif")), " 61.0850"],
    ["139.76875 35.679166667 50", () => grids(known("geoid_jp.gtx"), known("offset_h.par")), " 13.7500"],
    [
      known("gk3.csv"),
      () => [
        ...grids(projData("BETA2007.gsb"), data("de/de_bkg_gcg2016.tif")),
        "--input-crs",
        "EPSG:31467",
        "--output-crs",
        "EPSG:25832",
      ],
      "1001;512265,4192;5401489,1411;264,1804",
    ],
    [
      known("bng.csv"),
      () => [
        ...grids(data("uk/uk_os_OSTN15_NTv2_OSGBtoETRS.tif")),
        "--input-crs",
        "27700",
        "--output-crs",
        "4258",
        "--decimals",
        "8",
      ],
      "TP01,-0.11992556,51.48936564,75.000",
    ],
    [known("feet.csv"), () => grids(projData("egm96_15.gtx")), ",594.4931"],
  ])("takes %s", (input, flags, expected) => {
    const result = input.endsWith(".csv") ? transform("", input, ...flags()) : transform(input, ...flags());
    expect([result.status, result.stderr, result.stdout]).toEqual([0, "", expect.stringContaining(expected)]);
  });

  it("does not let an offset stand in for a geoid", () => {
    const set = geoidSet({ west: 100, south: 0, dx: 1, dy: 1, cols: 3, rows: 3 });
    return writeGrid(set, { format: "gtx" }).then((bytes) => {
      expect(
        transform("139.76875 35.679166667 50", ...grids(scratchFile("a.gtx", bytes), known("offset_h.par"))).status,
      ).toBe(3);
    });
  });

  it("applies translations to a system of the newest EPSG Dataset", () => {
    const path = data("traps/fr_ign_RGM04versRGM23.tif");
    const steps = `+proj=pipeline +step +proj=cart +ellps=GRS80 +step +proj=xyzgridshift +grids=${path} +grid_ref=output_crs +ellps=GRS80 +step +inv +proj=cart +ellps=GRS80`;
    expect(
      distance(transformed(grids(path), [[45.15, -12.8, 10]])[0], cct(steps, [[45.15, -12.8, 10]])[0]),
    ).toBeLessThan(1e-4);
  });

  it("applies a projected geoid to degrees, and a geoid in degrees to metres, as the newest PROJ does", async () => {
    const proj = await loadProj();
    for (const [path, crs, point] of [
      [known("proj-geoid.tif"), "EPSG:4326", [9.01, 45.16, 100]],
      [projData("egm96_15.gtx"), "EPSG:32632", [501000, 5001000, 100]],
    ]) {
      const flags = [...grids(path), "--input-crs", crs];
      proj.addFile(path);
      const [theirs] = proj.apply(explained(flags, [point]).pipeline, [point]);
      const [ours] = transformed(flags, [point]);
      expect([planeDistance(ours, theirs) < 1e-4, planeDistance(ours, point.slice(0, 2)) < 1e-7, ours[2] < 70]).toEqual(
        [true, true, true],
      );
    }
  });

  it("brings points to a grid that is sampled", () => {
    const args = ["sample", data("de/de_bkg_gcg2016.tif"), "--input-crs", "EPSG:31467"];
    const input = "3512345.678 5403210.987";
    expect(cliOutput([...args, ...grids(projData("BETA2007.gsb"))], { input })).toBe(`${input} 48.2696`);
    expect(cli(args, { input }).stderr).toEqual(oneLine("there is no grid to transform from DHDN.*--grid"));
  });
});

describe("feet", () => {
  const height = (heading, ...flags) =>
    transform(`lon,lat,${heading}\n5.1,52.2,1000000\n`, ...grids(GEOID), ...flags, "--decimals", "7");
  const [, , metres] = transformed(grids(GEOID), [[5.1, 52.2, 0]])[0];
  const [US, INTERNATIONAL] = [1200 / 3937, 0.3048];

  it.each([
    ...["Height (US survey feet)", "Height (US Feet)", "h (sft)", "h_ftUS", "Elev [ft (U.S.)]", "elev_usft"].map(
      (heading) => [heading, US],
    ),
    ...["h (ift)", "Höhe [Fuß]", "Elevation (ft)", "Height in feet", "h_ft", "Hauteur (pieds)"].map((heading) => [
      heading,
      INTERNATIONAL,
    ]),
    ...["h (m)", "h (NAP)", "Height (ellipsoidal)", "Alt (m above sea level)", "h (masl)"].map((heading) => [
      heading,
      1,
    ]),
    ["h (mm)", 0.001],
    ["h", US, "--height-unit", "us-foot"],
    ["h (ft)", US, "--height-unit", "us-foot"],
    ["h (toise)", INTERNATIONAL, "--height-unit", "foot"],
    ["Level (ft)", INTERNATIONAL, "--columns", "1,2,3"],
  ])("in the heading %s", (heading, unit, ...flags) => {
    const { stdout, stderr } = height(heading, ...flags);
    const [header, row] = stdout.split("\n");
    expect([header, stderr]).toEqual([`lon,lat,${heading}`, ""]);
    expect(Number(row.split(",")[2]) - 1e6).toBeCloseTo(metres / unit, 5 + Math.floor(Math.log10(unit)));
  });

  it.each(["h (toise)", "h (YD)", "h_km"])("%s is refused", (heading) =>
    expect(height(heading)).toMatchObject({ status: 1, stderr: oneLine("not a known unit of height.*--height-unit") }),
  );

  it.each([
    [
      "Easting,Northing,Elev",
      "984250,200000,100",
      "EPSG:2263+6360",
      "EPSG:32118+5703",
      "easting (m),northing (m),height (m)\n300000.000,60960.122,30.480",
    ],
    [
      "Easting (ftUS),Northing (ftUS)",
      "984250,200000",
      "EPSG:32118",
      "EPSG:32118",
      "easting (m),northing (m)\n300000.000,60960.122",
    ],
    [
      "N E H",
      "60960.122 300000 30.48",
      "EPSG:32118+5703",
      "EPSG:2263+6360",
      "northing_ftUS easting_ftUS height_ftUS\n200000.000 984250.000 100.000",
    ],
    [
      "Easting (ft),Northing (ft)",
      "984250,200000",
      "EPSG:2263",
      "EPSG:32118",
      "easting (m),northing (m)\n300000.000,60960.122",
    ],
  ])("and headings follow the systems: %s", (header, row, from, to, expected) => {
    const result = transform(`${header}\n${row}`, "--input-crs", from, "--output-crs", to, "--decimals", "3");
    expect([result.stdout, result.stderr]).toEqual([expected, ""]);
  });

  it("are asked about where positions have them and heights do not say", () => {
    const crs = "+proj=tmerc +lon_0=5 +lat_0=52 +datum=WGS84 +units=us-ft";
    expect(transform("1000 1000 50", ...grids(GEOID), "--input-crs", crs).stderr).toEqual(oneLine("--height-unit"));
  });
});

it.each([
  ["metres for a grid in degrees", "650000 5780000", grids(SHIFT), 3, "cannot be degrees.*--input-crs"],
  ["a heading in metres", "E (m),N (m)\n650000,5780000", grids(SHIFT), 1, "--input-crs"],
  [
    "an unknown unit of position",
    "E (rods),N (rods)\n650000,5780000",
    [...grids(SHIFT), "--input-crs", "EPSG:23031"],
    1,
    "rods.*--columns",
  ],
  [
    "points of another zone",
    "3500000 5780000",
    ["--input-crs", "EPSG:25832", "--output-crs", "EPSG:4258"],
    3,
    "km outside the area of ETRS89 / UTM zone 32N.*--input-crs",
  ],
  ["northing first", "5780000 650000", [...grids(SHIFT), "--input-crs", "EPSG:23031"], 0, "--order lat-lon"],
  [
    "degrees for a projected system",
    "-1.5 52",
    ["--input-crs", "EPSG:27700", "--output-crs", "EPSG:4277"],
    0,
    "may be degrees.*--input-crs",
  ],
  [
    "a parameter that would be ignored",
    "1 1",
    [...grids(SHIFT), "--input-crs", "+proj=tmerc +lon0=3 +ellps=intl"],
    1,
    "--input-crs.*\\+lon0",
  ],
  ["a missing file", "1 1", [...grids(SHIFT), "--input-crs", "none.prj"], 1, "none.prj"],
])("%s gets one line", (_, input, flags, status, pattern) => {
  expect(transform(input, ...flags)).toMatchObject({ status, stderr: oneLine(pattern) });
});

it("takes northing first on request, and so does the pipeline that it prints", () => {
  const flags = [...grids(SHIFT), "--input-crs", "EPSG:23031"];
  const [[lon, lat]] = transformed(flags, [[650000, 5780000]]);
  expect(transformed([...flags, "--order", "lat-lon"], [[5780000, 650000]])).toEqual([[lat, lon]]);
  expect(explained([...flags, "--order", "lat-lon"], [[5780000, 650000]]).pipeline).toMatch(
    /^\S+ \+step \+proj=axisswap.*axisswap \+order=2,1$/,
  );
});

describe.skipIf(!hasPeers)("a system is the same", () => {
  const asText = (...flags) => output("projinfo", ["-q", "--single-line", ...flags, "EPSG:23031"]);
  const FORMS = {
    code: () => "EPSG:23031",
    "PROJ string": () => "+proj=utm +zone=31 +ellps=intl",
    WKT: () => asText("-o", "WKT2:2019"),
    "Esri's .prj": () => scratchFile("a.prj", asText("-o", "WKT1_ESRI")),
    ".prj in UTF-16": () => scratchFile("a.PRJ", Buffer.from(`\ufeff${asText("-o", "WKT1_GDAL")}\r\n`, "utf16le")),
  };
  const point = [650000, 5780000, 0];

  it.each(Object.keys(FORMS))("as a %s", async (form) => {
    const crs = FORMS[form]();
    const [expected] = cct(
      `+proj=pipeline +step +inv +proj=utm +zone=31 +ellps=intl +step +proj=hgridshift +grids=${SHIFT}`,
      [point],
    );
    expect(distance(transformed([...grids(SHIFT), "--input-crs", crs], [point])[0], expected)).toBeLessThan(1e-4);
    for (const flag of ["--source-proj", "--input-crs"])
      expect(distance(asPrinted(cliJson(["proj", SHIFT, flag, crs]).cct, [point])[0], expected)).toBeLessThan(1e-4);

    const bare = {
      ...geoidSet({ west: 649000, south: 5779000, dx: 1000, dy: 1000, cols: 3, rows: 3 }, () => 44),
      axes: "projected",
      sourceCrs: undefined,
    };
    const path = scratchFile("a.tif", await writeGrid(bare, { format: "geotiff" }));
    expect(
      cliJson(["plot", path, "--source-proj", crs, "--width", "300", "-o", scratchFile("a.png")]).bytes,
    ).toBeGreaterThan(1000);
    expect(
      transformed(
        [...grids(convert(path, "b.tif", "--source-crs", crs)), "--input-crs", "ED50"],
        [[5.19, 52.15, 100]],
      )[0][2],
    ).toBe(56);
  });
});

describe.skipIf(!hasData)("fit", () => {
  const boxOf = (points, ...flags) => {
    const path = scratchFile("a.tif");
    cliOutput(["fit", known(points), "-o", path, "--parameters", "3", ...flags]);
    const [
      {
        grids: [grid],
        ...info
      },
    ] = cliJson(["info", path]);
    return { ...info, x: (grid.west + grid.east) / 2, y: (grid.south + grid.north) / 2 };
  };
  const both = (crs) => ["--source-proj", crs, "--target-proj", crs];

  it("reads a PROJ string as PROJ does", () => {
    expect(boxOf("fit-dms.csv", ...both("+proj=tmerc +lon_0=9d30 +x_0=500000 +ellps=bessel")).x).toBeCloseTo(9.5, 0);
    expect(boxOf("fit-lcc.csv", ...both("+proj=lcc +lat_1=46.8 +ellps=GRS80")).y).toBeCloseTo(47.5, 0);
  });

  it("takes projected systems, and records their datums", () =>
    expect(boxOf("fit-noisy.csv", "--source-crs", "EPSG:31467", "--target-proj", "EPSG:25832")).toMatchObject({
      sourceCrs: { epsg: 4314 },
      targetCrs: { epsg: 4258 },
    }));

  it("gives a local datum its own name", () => {
    const flags = [
      ...both("+proj=tmerc +lon_0=9 +x_0=500000 +ellps=bessel"),
      "--source-crs",
      "Mine 1972",
      "--target-crs",
      "LOCAL:Mine 2020",
    ];
    expect(boxOf("fit-dms.csv", ...flags)).toMatchObject({
      sourceCrs: { name: "Mine 1972" },
      targetCrs: { name: "Mine 2020" },
    });
  });
});

describe.skipIf(!hasAll)("a GeoTIFF whose projection has no code", () => {
  const plane = (path) => output("gdalsrsinfo", ["-o", "proj4", path]).trim();
  it.each([
    "+proj=tmerc +lat_0=1 +lon_0=9.5 +k=0.9999 +x_0=400000 +y_0=-20 +ellps=bessel",
    "+proj=utm +zone=32 +ellps=intl",
    "+proj=lcc +lat_0=44 +lon_0=9 +lat_1=43 +lat_2=47 +x_0=1000 +ellps=clrk66 +units=us-ft",
    "+proj=lcc +lat_0=44 +lat_1=44 +k_0=0.9998 +lon_0=9 +datum=NAD83",
    "+proj=aea +lat_0=10 +lon_0=9 +lat_1=43 +lat_2=47 +ellps=GRS80",
    "+proj=sterea +lat_0=5 +lon_0=9 +k=0.9999 +ellps=krass",
    "+proj=stere +lat_0=90 +lat_ts=70 +lon_0=-40 +datum=WGS84",
    "+proj=stere +lat_0=-90 +k=0.99 +lon_0=-40 +datum=WGS84",
    "+proj=omerc +lat_0=4 +lonc=10 +alpha=53 +gamma=52 +k=0.9998 +x_0=10 +no_uoff +ellps=evrstSS",
    "+proj=somerc +lat_0=6 +lon_0=7 +x_0=600000 +y_0=200000 +ellps=bessel",
    "+proj=merc +lat_ts=42 +lon_0=5 +ellps=krass",
    "+proj=laea +lat_0=2 +lon_0=11 +ellps=GRS80",
  ])("keeps %s for us and for GDAL", async (crs) => {
    const theirs = gdalTranslate(known("proj-geoid.tif"), "a.tif", "-a_srs", crs);
    const ours = convert(theirs, "b.tif");
    const [lonLat] = cct(crs, [[501000, 5001000]], { inverse: true });
    expect(planeDistance(cct(plane(ours), [lonLat])[0], cct(crs, [lonLat])[0])).toBeLessThan(1e-4);
    expect((await readGrid(readFileSync(ours))).sourceCrs).toEqual((await readGrid(readFileSync(theirs))).sourceCrs);

    const { features } = JSON.parse(cliOutput(["coverage", ours, "--output-crs", "EPSG:4326"]));
    const [corner] = cct(crs, [[500000, 5000000]], { inverse: true });
    expect(
      Math.min(...features[0].geometry.coordinates[0][0].map((point) => distance(point, corner.slice(0, 2)))),
    ).toBeLessThan(1e-3);
  });
});

it.skipIf(!hasData)("info names every system", () => {
  const reports = cliJson([
    "info",
    ...["de/de_bkg_gcg2016.tif", "gtg/cz_cuzk_table_-y-x_3_v1710.tif", "traps/dk_sdfi_gsb_2022.tif"].map(data),
  ]);
  expect(reports.map(({ targetCrs }) => targetCrs.name)).toEqual([
    "DHHN2016 height",
    "S-JTSK/05 / Modified Krovak East North",
    "GSB-IRF",
  ]);
});

describe("the axes and the heights of a table", () => {
  const between = (input, from, to, ...flags) =>
    transform(input, "--input-crs", `EPSG:${from}`, "--output-crs", `EPSG:${to}`, ...flags);

  // The positions are those of cs2cs.
  it.each([
    ["Y,X\n600000,200000\n", 21781, 4149, "lon,lat\n7.439583333,46.952405556\n"],
    ["Y,X\n650000,240000\n", 23700, 4237, /19\.04857\d+,47\.50420/],
    ["westing,southing\n744215.0965,1041500.0769\n", 5513, 4156, /lat,lon\n50\.10000000\d,14\.40000000/],
    [
      "Easting,Northing\n744215.0965,1041500.0769\n",
      5513,
      4156,
      /14\.40000000\d,50\.10000000|50\.10000000\d,14\.40000000/,
    ],
  ])("follow the system in %j", (input, from, to, expected) => {
    expect(between(input, from, to)).toMatchObject({ stderr: "", stdout: expect.stringMatching(expected) });
  });

  it.each([
    ["X,Y\n486000,637000\n", 2180, 4258, "X is read as the easting"],
    ["X,Y\n-35000,-6000\n", 6677, 6668, "X is read as the easting"],
    ["200000 600000\n", 21781, 4149, "exchanged"],
    ["-0.1 51.5 100\n", 4326, "4326+5773", "already"],
  ])("are warned of in %j", (input, from, to, message) => {
    expect(between(input, from, to)).toMatchObject({ status: 0, stderr: expect.stringContaining(message) });
  });

  it("are settled by --order", () => {
    expect(between("X,Y\n486000,637000\n", 2180, 4258, "--order", "lat-lon")).toMatchObject({
      stderr: "",
      stdout: expect.stringMatching(/52\.2229\d+,21\.0062/),
    });
  });

  it("are in doubt where positions in feet go to a system with heights", () => {
    expect(between("985000 200000 100\n", 2263, "32118+5703").stderr).toContain("--height-unit");
  });

  it.skipIf(!hasAll).each([
    ["0 340000", 31253, 25833, "ntv2/AT_GIS_GRID.gsb", "598988.8069 5339210.6058"],
    ["-79.38 43.7", 4267, 4617, "traps/ca_nrc_TO27CSv1.tif", "-79.379801459 43.700054498"],
  ])("lead from %s in %i to %i", (input, from, to, grid, expected) => {
    expect(between(input, from, to, "--grid", data(grid))).toMatchObject({
      stderr: "",
      stdout: expect.stringContaining(expected),
    });
  });
});
