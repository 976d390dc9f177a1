// EPSG's operations on the command line: named, chosen, downloaded, explained and composed.
import { copyFileSync, readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { basename, dirname, join } from "node:path";
import { readGrid, writeGrid } from "@datumgrid/formats";
import { describe, expect, it } from "vitest";
import { loadProj } from "../../../scripts/epsg/proj-wasm.js";
import { hgridshift } from "../../../test/support/peers.js";
import { distance, planeDistance } from "../../../test/support/points.js";
import { data, hasAll, hasData, hasPeers, known } from "../../../test/support/references.js";
import {
  cli,
  cliAsync,
  cliJson,
  cliOutput,
  convert,
  explained,
  oneLine,
  scratch,
  scratchFile,
} from "../../../test/support/run.js";

const published = (name) => known(`published/${name}`);
const between = (from, to, ...grids) => [
  "--input-crs",
  `EPSG:${from}`,
  "--output-crs",
  `EPSG:${to}`,
  ...grids.flatMap((grid) => ["--grid", grid]),
];
/** No grid is found but those that a test names. */
const bare = (more = {}) => ({
  ...process.env,
  PROJ_DATA: "",
  PROJ_NETWORK_ENDPOINT: "http://127.0.0.1:9",
  DATUMGRID_CACHE: scratch(),
  ...more,
});
const transform = (input, ...flags) => cli(["transform", ...flags], { input: `${input}\n`, env: bare() });
const numbersIn = (text) => text.trim().split(" ").map(Number);
const offeredIn = (message) => message.match(/--operation EPSG:\d+/g).flatMap((flag) => flag.split(" "));
const foldersOf = (...paths) => paths.flatMap((path) => ["--grid-dir", dirname(path)]);

const BETA = data("ntv2/BETA2007.gsb");
const [OSTN15, OSGM15] = ["uk/uk_os_OSTN15_NTv2_OSGBtoETRS.tif", "uk/uk_os_OSGM15_GB.tif"].map(data);
const [CANADA, NORWAY, HUNGARY] = [
  "ca_nrc_HT2_2010v70_CGG2013a.tif",
  "no_kv_CD_above_Ell_ETRS89_v2021a.tif",
  "etrs2eov_notowgs.gsb",
].map(published);
const BELGIUM = ["be_ign_bd72lb72_etrs89lb08.tif", "be_ign_hBG18.tif"].map(published);
const AUSTRIA = ["at_bev_AT_GIS_GRID.tif", "at_bev_GEOID_BESSEL_Oesterreich.tif"].map(published);

describe.skipIf(!hasData)("a published grid", () => {
  it.each([
    ["-122.75 53.92 100", between("8252+5713", "8252+9245", CANADA), " 100.5058"],
    ["4.996 60.0015 38", ["--grid", NORWAY], " -5.8827"],
    ["4.996 60.0015 38", between(4937, 9883, NORWAY), " 5.8827"],
    ["650000 240000", between(23700, 4326, HUNGARY), "19.047447408 47.503933139"],
    ["210233.664 187487.165 -4.144", between(31370, 6190, ...BELGIUM), "210233.6640 187487.1650 -47.182"],
    ["400000 300000 100", between(27700, 7405, OSTN15, OSGM15), "400000.0000 300000.0000 49.7237"],
    ["-100 40 100", between("4269+7968", "4269+5703", published("us_noaa_vertconc.tif")), " 100.2685"],
    ["-1.15 60.15 100", between(4937, "4258+5742", OSGM15), " 50.7836"],
    ["13.766184 50.617880", [...between(4745, 4326, BETA), "--decimals", "6"], "13.764420 50.616698"],
    ["-99.8 40.2 100", between("4269+5702", "4269+6360", known("operations/tin-feet.json")), " 103.0000"],
    ["-99.8 40.2 100", between("4269+5715", "4269+5861", known("operations/tin-depth.json")), " 103.0000"],
  ])("takes %s by %j", (input, flags, expected) => {
    expect(transform(input, ...flags)).toMatchObject({
      status: 0,
      stdout: expect.stringContaining(expected),
      stderr: "",
    });
  });

  it.each([
    [CANADA, "a.tif", "-122.75 53.92 100", ["8252+5713", "8252+9245"], " 100.5058"],
    [NORWAY, "a.tif", "4.996 60.0015 38", [4937, 9883], " 5.8827"],
    [HUNGARY, "a.gsb", "650000 240000", [23700, 4326], "19.047447408 47.503933139"],
    [OSGM15, "a.tif", "-1.15 60.15 100", [4937, "4258+5742"], " 50.7836"],
  ])("stays right when %s is converted to %s", (path, name, input, ends, expected) => {
    expect(transform(input, ...between(...ends, convert(path, name))).stdout).toContain(expected);
  });

  it("does not take an ellipsoidal height through a shift in two dimensions, and offers what does", () => {
    const flags = between(4937, "31256+9274", ...AUSTRIA);
    const { status, stderr } = transform("16.37 48.2 250", ...flags);
    expect([status, stderr]).toEqual([1, oneLine("a 2D shift cannot transform ellipsoidal heights")]);
    const offered = transform("16.37 48.2 250", ...flags, ...offeredIn(stderr));
    expect([numbersIn(offered.stdout)[2], offered.stderr]).toEqual([expect.closeTo(205.34, 2), ""]);
  });

  it("warns of such a height between modern frames", () => {
    expect(transform("115.95 -31.63 60", ...between(4939, 7843, known("operations/gda94-gda2020.gsb"))).stderr).toMatch(
      /the shift is 2D.*--operation/,
    );
    expect(transform("115.95 -31.63 60", ...between(4939, 7843), "--operation", "EPSG:8048").stdout).toContain(
      " 59.9215",
    );
  });

  it("gives an island's heights on that island alone", () => {
    expect(transform("-2 52 100", ...between(4937, "4258+5742", OSGM15))).toMatchObject({
      status: 3,
      stdout: "nan nan nan\n",
    });
  });

  it("says when its operation leaves a part of its box out", () => {
    expect(transform("141 38.3", ...between(4301, 6668, data("jp/TKY2JGD.tif"))).stderr).toEqual(
      oneLine("excluding northern main province"),
    );
  });

  it("gives no warning between versions of RGF93", () => {
    expect(transform("2.3 48.8 100", ...between(4965, "2154+5720", data("fr/fr_ign_RAF20.tif")))).toMatchObject({
      status: 0,
      stderr: "",
    });
  });

  it("warns of a geoid for another epoch", () => {
    expect(transform("-79 55 100", ...between(8254, "8255+5713", published("ca_nrc_HT2_1997.tif"))).stderr).toMatch(
      /NAD83\(CSRS\)v7.* treated as the same datum/,
    );
  });

  it("is not compared across the antimeridian", () => {
    const grid = { west: 179, south: 51, dx: 0.5, dy: 0.5, cols: 5, rows: 4 };
    const text = Array.from(
      { length: 20 },
      (_, i) => `${grid.west + (i % 5) * grid.dx} ${grid.south + Math.floor(i / 5) * grid.dy} 0 -0.00001\n`,
    );
    const path = scratchFile("a.xyz", `lon lat latitude_offset(degree) longitude_offset(degree)\n${text.join("")}`);
    expect(transform("179.999998 51.5 0", "--grid", path, "--method", "biquadratic", "--inverse")).toMatchObject({
      status: 0,
      stderr: "",
    });
  });
});

it.each([
  [8997, 11076, "19 49"],
  [8997, 4674, "-50 -15"],
  [8403, 4977, "15 60 100"],
])("%i is not taken for %i without a word", (from, to, input) => {
  expect(transform(input, ...between(from, to)).stderr).toMatch(
    /treated as the same datum|there is no (?:geoid or other )?grid to transform/,
  );
});

it("takes ETRS89 for one of its members without a word", () => {
  expect(transform("15 60 100", ...between(4937, 4977))).toMatchObject({ status: 0, stderr: "" });
});

it("says how to read a GTX of offsets that it has composed", () => {
  const path = scratchFile("a.gtx");
  const ends = between("4167+5759", "4167+4440");
  cliOutput(["compose", ...ends, "--operation", "EPSG:4442", "-o", path]);
  const { stderr } = transform("174.7 -36.8 100", ...ends, "--grid", path);
  expect(stderr).toEqual(oneLine("--roles vertical_offset"));
  expect(transform("174.7 -36.8 100", ...ends, "--grid", path, "--roles", "vertical_offset").stdout).toBe(
    transform("174.7 -36.8 100", ...ends, "--operation", "EPSG:4442").stdout,
  );
});

describe("an operation without a grid", () => {
  it.each([
    ["400000 300000 100", between(27700, 4326), ["EPSG:1314"]],
    ["-2 52.6 100", between(4979, 27700), ["EPSG:1314"]],
    ["600000 2200000 100", between(27572, 4326), ["EPSG:8094"]],
    ["3909833.018 -147097.138 5020322.478", between(4978, 27700), ["EPSG:1314"]],
    ["5 52 100", between(4937, 4936), []],
    ["4.5 50.5 100", between("4258+5710", "4258+5730"), ["EPSG:5198"]],
  ])("takes %s by %j %j as its pipeline does in PROJ", async (input, ends, codes) => {
    const flags = [...ends, ...codes.flatMap((code) => ["--operation", code])];
    const ours = numbersIn(transform(input, ...flags, "--decimals", "10").stdout);
    const [theirs] = (await loadProj()).apply(explained(flags, [numbersIn(input)], 0.005).pipeline, [numbersIn(input)]);
    expect((Math.abs(ours[1]) <= 90 ? distance : planeDistance)(ours, theirs)).toBeLessThan(0.005);
  });

  it("gives X, Y and Z in that order, and says what it takes heights for", () => {
    expect(transform("51.5 -0.1 100", ...between(4979, 4978), "--order", "lat-lon").stdout).toBe(
      "3978704.7222 -6944.1568 4968440.7181\n",
    );
    expect(transform("P7 3978704.7222 -6944.1568 4968440.7181", ...between(4978, 4979), "--decimals", "3").stdout).toBe(
      "P7 -0.100 51.500 100.000\n",
    );
    expect(transform("400000 300000 100", ...between(27700, 4979), "--operation", "1314").stderr).toEqual(
      oneLine("treated as ellipsoidal heights on OSGB36"),
    );
  });

  it("leaves heights alone between two 2D CRSs", () => {
    expect(transform("141 38.3 10", ...between(4301, 4326), "--operation", "15634").stdout).toMatch(/ 10\n$/);
  });

  it("is explained with its code and its accuracy", () => {
    const { accuracy, steps } = explained([...between(27700, 4326), "--operation", "1314"], [[400000, 300000]]);
    expect([accuracy, steps.at(-1)]).toMatchObject([2, { operation: "EPSG:1314", accuracy: 2 }]);
    expect(cliJson(["proj", ...between(27700, 4326), "--operation", "1314"]).pipeline).toContain(
      "+proj=helmert +x=446.448",
    );
  });

  it.each([
    ["400000 300000", between(27700, 4326)],
    ["9 50", between(4230, 4326)],
    ["140 36", between(4301, 6668)],
  ])("is offered for %s in %j, and then works", (input, ends) => {
    const { stderr } = transform(input, ...ends);
    const folders = hasData ? foldersOf(OSTN15, data("jp/TKY2JGD.tif")) : [];
    const { status, stderr: second } = transform(input, ...ends, ...offeredIn(stderr), ...folders);
    expect(status === 0 || /needs the grid .*--download/.test(second), second).toBe(true);
  });

  it.each([
    [["--operation", "EPSG:9375"], 'method "Point motion'],
    [["--operation", "EPSG:6276"], "depends on time"],
    [["--operation", "EPSG:4326"], "not a current operation"],
    [[...between(4230, 4326), "--operation", "EPSG:1314"], "EPSG:1314"],
    [[...between(4230, 4326), "--download"], "--download is for the grids of"],
    [["--auto", "--output-crs", "EPSG:4326"], "--auto needs a source and a target datum"],
  ])("is refused for %j", (flags, pattern) => {
    expect(transform("0 52", ...flags)).toMatchObject({ stdout: "", stderr: oneLine(pattern) });
  });

  it.skipIf(!hasPeers)("becomes an NTv2 that PROJ applies", () => {
    const path = scratchFile("a.gsb");
    cliOutput(["compose", "--operation", "EPSG:1314", "-o", path]);
    const ours = numbersIn(transform("-2.123 52.654 0", "--operation", "EPSG:1314", "--decimals", "11").stdout);
    expect(distance(hgridshift(path, [[-2.123, 52.654, 0]])[0], ours)).toBeLessThan(1e-3);
  });

  it("is listed by find", () => {
    const found = cliJson(["find", "--operations", "--source-crs", "EPSG:27700", "--target-crs", "EPSG:4326"]);
    expect(found).toContainEqual(expect.objectContaining({ operation: "EPSG:1314", accuracy: 2, grid: null }));
  });
});

describe("--auto", () => {
  it.skipIf(!hasData).each([
    ["Britain", "400000 300000", 27700, 4258, [OSTN15]],
    ["Britain, with heights", "-2 52.6 100", 4937, "27700+5701", [OSTN15, OSGM15]],
    ["Shetland", "-1.15 60.15 100", 4937, "4258+5742", [OSGM15]],
    ["Germany", "3500000 5900000", 31467, 25832, [BETA]],
    ["Germany, heights", "9 52 100", 4937, "25832+7837", [data("de/de_bkg_gcg2016.tif")]],
    [
      "the Netherlands",
      "5.1 52.2 50",
      4937,
      7415,
      ["nl/nl_nsgi_rdtrans2018.tif", "nl/nl_nsgi_nlgeo2018.tif"].map(data),
    ],
    ["Belgium", "4.9 50.7 100", 4937, 6190, BELGIUM],
    ["Belgium, from 1972", "150000 170000", 31370, 3812, [BELGIUM[0]]],
    ["France", "600000 2200000", 27572, 2154, [data("fr/fr_ign_gr3df97a.tif")]],
    ["Norway", "10 60 200", 4937, "4258+5941", [published("no_kv_HREF2018B_NN2000_EUREF89.tif")]],
    ["New Zealand", "2700000 6300000", 27200, 2193, [data("ntv2/nzgd2kgrid0005.gsb")]],
    ["Canada", "-122.75 53.92 100", "8252+5713", "8252+9245", [CANADA]],
    ["the United States", "-100 40 100", "4269+7968", "4269+5703", [published("us_noaa_vertconc.tif")]],
  ])("in %s gives what the named grids give, and names a missing one", (_, input, from, to, grids) => {
    const folder = scratch();
    const auto = () => transform(input, ...between(from, to), "--auto", "--grid-dir", folder);
    expect(auto()).toMatchObject({ status: 1, stdout: "", stderr: oneLine("needs the grid \\S+, .*--download") });
    for (const path of grids) copyFileSync(path, join(folder, basename(path)));
    expect(auto()).toMatchObject({
      status: 0,
      stdout: transform(input, ...between(from, to, ...grids)).stdout,
      stderr: expect.stringMatching(/the accuracy is.*--auto uses EPSG:\d+/),
    });
  });

  it("does not silently give a point in Montenegro a neighbour's transformation", () => {
    for (const target of [4258, 4326])
      expect(transform("18.9 42.8", ...between(3906, target), "--auto").stderr).toMatch(/EPSG:3965 for Montenegro/);
  });

  it.each([
    ["-104.99 39.74", 4269, 4326],
    ["1500000 5000000", 3003, 25832],
    ["-122.3 47.6", 4267, 4326],
  ])("offers a chain that works for %s, where the best grid is missing", (input, from, to) => {
    const [, offer] = /less accurate result, replace --auto with (.*?) \(/.exec(
      transform(input, ...between(from, to), "--auto").stderr,
    );
    expect(transform(input, ...between(from, to), ...offeredIn(offer)).status).toBe(0);
  });

  it.skipIf(!hasData)("does not reach a later realisation of NAD83 by way of WGS 84", () => {
    const flags = ["--grid", known("published/us_noaa_conus.tif")];
    expect(transform("-75.2 40", ...between(4267, 6318), ...flags).stderr).toMatch(
      /error: there is no grid to transform from NAD27/,
    );
    expect(transform("-75.2 40", ...between(4267, 4326), ...flags).status).toBe(0);
  });

  it("completes an operation that is named", () => {
    expect(transform("400000 300000", ...between(27700, 4258), "--auto", "--operation", "1314").stdout).toMatch(
      /^-2.001433\d+ 52.597792\d+\n$/,
    );
  });

  it("does not go around an operation that depends on time", () => {
    for (const flags of [[], ["--auto"]])
      expect(transform("5 52 100", ...between(7912, 4937), ...flags)).toMatchObject({
        status: 1,
        stderr: oneLine("EPSG:8405.*--epoch"),
      });
  });

  it("does not serve a point by an operation for other points", () => {
    const flags = [...between(4230, 4326), "--auto", "--bbox", "9,55,10,56"];
    expect(transform("9.5 55.5\n-3.7 40.4", ...flags)).toMatchObject({
      status: 3,
      stdout: expect.stringMatching(/^9\.49.*\nnan nan\n$/),
    });
  });

  it.skipIf(!hasData)("brings points to a grid that is sampled", () => {
    const args = ["sample", data("de/de_bkg_gcg2016.tif"), "--input-crs", "EPSG:31467"];
    const [auto, named] = [
      ["--auto", ...foldersOf(BETA)],
      ["--grid", BETA],
    ].map((flags) => cliOutput([...args, ...flags], { input: "3500000 5900000\n", env: bare() }));
    expect(auto).toBe(named);
  });
});

describe.skipIf(!hasData)("--download", () => {
  async function withServer(answer, use) {
    const server = createServer(answer);
    await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
    const env = bare({ PROJ_NETWORK_ENDPOINT: `http://127.0.0.1:${server.address().port}/` });
    const run = () =>
      cliAsync(["transform", ...between(4937, "4258+5742"), "--auto", "--download"], {
        input: "-1.15 60.15 100\n",
        env,
      });
    await use(run, () => readdirSync(env.DATUMGRID_CACHE)).finally(() => server.close());
  }
  const bytes = hasData && readFileSync(OSGM15);

  it("fills the cache once, also from two commands at the same time", () => {
    const asked = [];
    const answer = (request, response) => asked.push(request.url) && response.end(bytes);
    return withServer(answer, async (run, cached) => {
      for (const { stdout } of await Promise.all([run(), run()])) expect(stdout).toContain(" 50.7836");
      const before = asked.length;
      expect([(await run()).status, asked.length, asked[0], cached()]).toEqual([
        0,
        before,
        "/uk_os_OSGM15_GB.tif",
        ["uk_os_OSGM15_GB.tif"],
      ]);
    });
  });

  it.each([
    ["half a grid", (response) => response.end(bytes.subarray(0, bytes.length >> 1)), "not a whole grid"],
    ["a page", (response) => response.end("<html>Sign in</html>"), "not a whole grid"],
    ["nothing", (response) => response.writeHead(404).end(), "answers 404"],
    [
      "a broken line",
      (response) => response.writeHead(200, { "content-length": bytes.length }).write("II*", () => response.destroy()),
      "was interrupted",
    ],
  ])("leaves nothing in the cache after %s", (_, answer, pattern) =>
    withServer(
      (_request, response) => answer(response),
      async (run, cached) =>
        expect([await run(), cached()]).toMatchObject([{ status: 1, stderr: oneLine(pattern) }, []]),
    ),
  );
});

describe.skipIf(!hasAll)("validate, beside EPSG's Helmert transformation", () => {
  const implausibleIn = (path) =>
    JSON.parse(cli(["validate", path, "--json"]).stdout).flatMap(({ findings }) =>
      findings.filter(({ code }) => code === "implausible"),
    );

  it.each([
    ["reversed", (north, east) => [-north, -east]],
    ["longitude shifts seem to have the wrong sign", (north, east) => [north, -east]],
    ["exchanged", (north, east) => [east, north]],
    ["unit", (north, east) => [north / 60, east / 60]],
  ])("finds a grid that is %s", async (cause, spoil) => {
    const set = await readGrid(readFileSync(data("fr/fr_ign_ntf_r93.tif")));
    const [north, east] = set.grids[0].bands.map(({ values }) => values);
    for (let i = 0; i < north.length; i++) [north[i], east[i]] = spoil(north[i], east[i]);
    expect(implausibleIn(scratchFile("a.tif", await writeGrid(set, { format: "geotiff" })))).toMatchObject([
      { message: expect.stringContaining(cause) },
    ]);
  });

  it("finds nothing in the published shifts", () => {
    const paths = [data("ntv2"), known("published")].flatMap((folder) =>
      readdirSync(folder).flatMap((name) => (/\.gsb$|conus|hpgn|bd72|GIS_GRID/i.test(name) ? join(folder, name) : [])),
    );
    const reports = JSON.parse(cli(["validate", ...paths, "--json"]).stdout);
    expect(
      reports.flatMap(({ file, findings }) =>
        findings.flatMap(({ code, message }) => (code === "implausible" ? `${file}: ${message}` : [])),
      ),
    ).toEqual([]);
  });
});
