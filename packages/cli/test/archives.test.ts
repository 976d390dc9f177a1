// Grids as they are downloaded: packed, on standard input, and many at once.
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { readGrid } from "@datumgrid/formats";
import { describe, expect, it } from "vitest";
import { esri, ggf, nadconPair, zip } from "../../../test/support/controller-files.js";
import { expectFailure } from "../../../test/support/grids.js";
import { cli, cliJson, cliOutput, convert, oneLine, sample, scratch, scratchFile } from "../../../test/support/run.js";

const [shift, geoid] = ["synthetic-shift.gsb", "synthetic-geoid.gtx"].map((name) => readFileSync(sample(name)));
const MANUALS = {
  "docs/guide.pdf": "%PDF-1.4",
  "README.txt": "Version 2 of 2020\n",
  "__MACOSX/._a.gsb": "x",
  "points.csv": "id,lon,lat,h\n1,5.13,52.2,3\n2,5.7,52.41,4\n3,6.01,52.77,1\n",
};
const formatOf = (...args) => cliJson(["info", ...args])[0].format;

describe("an archive", () => {
  it.each([
    ["a.zip", zip({ ...MANUALS, "grids/a.gsb": shift })],
    ["a.gsb.gz", gzipSync(shift)],
    ["nested.zip", zip({ ...MANUALS, "inner.zip": zip({ "a.gsb.gz": gzipSync(shift) }) })],
    ["nameless", gzipSync(shift)],
  ])("gives its one grid, and nothing is unpacked beside it: %s", (name, bytes) => {
    const path = scratchFile(name, bytes);
    expect(readFileSync(convert(path, "a.tif"))).toEqual(readFileSync(convert(sample("synthetic-shift.gsb"), "a.tif")));
    expect(readdirSync(dirname(path))).toEqual([name]);
  });

  it("with several grids lists them, and gives the one that is named", () => {
    const path = scratchFile("a.zip", zip({ ...MANUALS, "x/a.gsb": shift, "x/B.GTX": geoid }));
    expect(cli(["info", path])).toMatchObject({
      status: 1,
      stderr: oneLine("several grids; give --member one of x/a.gsb, x/B.GTX(?!,)"),
    });
    expect([formatOf(path, "--member", "b.gtx"), formatOf(`${path}#x/a.gsb`)]).toEqual(["gtx", "ntv2"]);
    expect(cli(["info", path, "--member", "c.gtx"]).stderr).toEqual(oneLine('no member is called "c.gtx"'));
    const through = (...grids) =>
      cliOutput(["transform", ...grids.flatMap((grid) => ["--grid", grid])], { input: "5.1 52.2 100\n" });
    expect(through(`${path}#a.gsb`, `${path}#b.gtx`)).toBe(
      through(sample("synthetic-shift.gsb"), sample("synthetic-geoid.gtx")),
    );
  });

  it("has the further files of its grid, in any case", () => {
    const prj =
      'GEOGCS["GCS_ETRS_1989",DATUM["D_ETRS_1989",SPHEROID["GRS_1980",6378137.0,298.257222101]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]';
    const path = scratchFile("a.zip", zip({ "x/geoid.asc": esri(), "x/GEOID.PRJ": prj }));
    expect(cliJson(["info", path])[0].sourceCrs.epsg).toBe(4258);
  });

  it("has to be converted for PROJ", () => {
    const path = scratchFile("a.zip", zip({ "b.gsb": shift }));
    expect(cliJson(["proj", path])).toMatchObject({
      grid: join(dirname(path), "b.tif"),
      convert: expect.stringContaining("a.zip"),
    });
  });

  const flipped = (bytes, at) =>
    Buffer.from(bytes).fill(
      bytes.at(at) ^ 1,
      (at + bytes.length) % bytes.length,
      ((at + bytes.length) % bytes.length) + 1,
    );
  const claiming = (size) => {
    const bytes = zip({ "a.gtx": geoid });
    bytes.writeUInt32LE(size, 22);
    bytes.writeUInt32LE(size, bytes.lastIndexOf("PK\x01\x02") + 24);
    return bytes;
  };

  it.each([
    ["a cut zip", () => zip({ "a.gsb": shift }).subarray(0, -30), "malformed", /list of members/],
    [
      "a changed bit in a zip",
      () => flipped(zip({ "a.gsb": shift }), 900),
      "malformed",
      /#a.gsb: the compressed data are damaged/,
    ],
    ["a cut gzip", () => gzipSync(shift).subarray(0, -9), "malformed", /truncated or damaged/],
    ["a wrong checksum", () => flipped(gzipSync(shift), -6), "malformed", /truncated or damaged/],
    ["no grid", () => zip(MANUALS), "unknown-format", /no member of the archive is a known grid/],
    ["nothing", () => zip({}), "truncated", /the archive is empty/],
    ["a member that says it is huge", () => claiming(4e9), "too-large", /unpacks to more than 250,/],
    ["a member that is larger than it says", () => claiming(100), "malformed", /damaged/],
    [
      "gigabytes of zeros",
      () => Buffer.concat(Array(300).fill(gzipSync(Buffer.alloc(1e7)))),
      "too-large",
      /unpacks to more than/,
    ],
    [
      "too many members",
      () => zip(Object.fromEntries(Array.from({ length: 10_001 }, (_, i) => [`${i}.txt`, ""]))),
      "too-large",
      /10,000 members/,
    ],
    ["archives without end", () => gzipSync(gzipSync(gzipSync(gzipSync(shift)))), "too-large", /more than 3 deep/],
  ])("is refused with %s", (_, make, code, message) => expectFailure(readGrid(make(), { name: "x" }), code, message));
});

describe("standard input", () => {
  it("gives a grid, packed or not", () => {
    for (const input of [geoid, gzipSync(geoid), zip({ "a.gtx": geoid })]) {
      const path = scratchFile("a.gtx", "");
      cliOutput(["convert", "-", path, "--force"], { input });
      expect(readFileSync(path)).toEqual(geoid);
    }
  });

  it("cannot give the points too, nor two grids", () => {
    expect(cli(["sample", "-"], { input: geoid })).toMatchObject({
      status: 2,
      stderr: oneLine("give the name of the point file"),
    });
    expect(cli(["sample", "-", scratchFile("p.txt", "5.1 52.2\n")], { input: geoid }).status).toBe(0);
    expect(cli(["diff", "-", "-"], { input: geoid })).toMatchObject({ status: 1, stderr: oneLine("only one grid") });
  });
});

it("takes a Blob, a File and a Response in the library", async () => {
  const expected = await readGrid(geoid);
  for (const input of [new Blob([geoid]), new File([zip({ "a.gtx": geoid })], "a.zip"), new Response(geoid)])
    expect(await readGrid(input)).toEqual(expected);
  await expectFailure(readGrid(new File([geoid.subarray(0, 99)], "cut.gtx")), "truncated", /^cut.gtx: /);
  await expectFailure(readGrid(new Response("", { status: 404 })), "io", /status 404/);
  await expectFailure(readGrid(new URL("file:///a.gtx")), "io", /datumgrid\/node/);
});

describe("converting", () => {
  it("a folder goes past a bad file, and takes a pair once", () => {
    const cwd = scratch();
    const files = {
      ...nadconPair(),
      "bad.gsb": shift.subarray(0, 300),
      "c.ggf.gz": gzipSync(ggf()),
      "d.zip": zip({ "e.gsb": shift }),
    };
    for (const [name, bytes] of Object.entries(files)) writeFileSync(join(cwd, name), bytes);
    const { status, stderr } = cli(["convert", ...Object.keys(files), "--out-dir", "out", "--to", "geotiff"], { cwd });
    expect([status, stderr.match(/error: \S+/g), readdirSync(join(cwd, "out"))]).toEqual([
      1,
      ["error: bad.gsb:"],
      ["a.tif", "c.tif", "e.tif"],
    ]);
  });

  it("to two files writes both or neither", () => {
    const path = scratchFile("a.los", "mine").replace(/los$/, "las");
    const args = ["convert", sample("synthetic-shift.gsb"), path, "--subgrid", "CITY"];
    expect([cli(args).stderr, existsSync(path)]).toEqual([oneLine("a.los: the file exists"), false]);
    expect(cliJson([...args, "--force"]).companions).toEqual([path.replace(/las$/, "los")]);
    expect(formatOf(path)).toBe("nadcon");
  });
});
