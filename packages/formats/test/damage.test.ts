/** @module-tag long */
import { readFileSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import { deflateSync } from "node:zlib";
import { readGrid, readGridInfo, readTriangulation, writeGrid } from "@datumgrid/formats";
import { describe, expect, it } from "vitest";
import { seedFiles } from "../../../test/fuzz/seeds.js";
import { expectFailure, nestedSet, readText } from "../../../test/support/grids.js";
import { sample, scratch } from "../../../test/support/run.js";
import * as vendor from "../../../test/support/vendor-files.js";

const seeds = await seedFiles(scratch());
const oneLine = (name, cause = "") => new RegExp(`^${name.replace(".", "\\.")}: [^\\n]*${cause}[^\\n]*; [^\\n]+$`);
const valuesOf = ({ grids, target }) =>
  target ?? grids.map(({ bands, children }) => [bands.map(({ values }) => values), valuesOf({ grids: children })]);

/** These formats have no count, so a file that stops at the end of a line, or of a row of nodes, may be whole. */
const UNCOUNTED = /\.(?:par|csv|dat|yaml)$|^ostn/;

it.each(seeds.map(([name, bytes, others = []]) => [name, bytes, others]))(
  "%s, cut at any length, is refused, is doubted or has lost nothing",
  async (name, bytes, others) => {
    const read = name === "tin.json" ? readTriangulation : readGrid;
    const whole = valuesOf(await read(bytes, { name, with: others }));
    const text = Buffer.from(bytes).toString("latin1").replaceAll("\0", " ");
    // Every length near the two ends, and a spread of those between.
    for (let length = 0; length < bytes.length; length += length < 400 || length > bytes.length - 200 ? 1 : 13) {
      const atLineEnd =
        /[\r\n]/.test(text.slice(Math.max(length - 2, 0), length + 2)) || /\n *(?:- \w*)?$/.test(text.slice(0, length));
      let doubted = false;
      const onWarning = ({ message }) => {
        doubted ||= message.includes("check that the file is complete");
      };
      const cut = await read(bytes.subarray(0, length), { name, onWarning, with: others }).catch((error) => error);
      if (cut instanceof Error)
        expect([cut.name, cut.message], `at ${length}`).toEqual([
          "DatumgridError",
          expect.stringMatching(oneLine(`(?:${[name, ...others.map((file) => file.name)].join("|")})`)),
        ]);
      else if (!doubted && !(UNCOUNTED.test(name) && atLineEnd))
        expect(isDeepStrictEqual(valuesOf(cut), whole), `at ${length}`).toBe(true);
    }
  },
);

describe("a header that cannot be true", () => {
  const patched = (bytes, method, value, at) => {
    const copy = Buffer.from(bytes);
    copy[`write${method}`](value, at);
    return copy;
  };
  const replaced = (bytes, from, to) => Buffer.from(bytes.toString("latin1").replace(from, to), "latin1");
  const [gsb, gtx, grd, gri, gsa, gr3d] = [
    "shift.gsb",
    "geoid.gtx",
    "geoid.grd",
    "geoid.gri",
    "shift.gsa",
    "translations.gr3d",
  ].map((name) => readFileSync(sample(`synthetic-${name}`)));
  const withStep = (step) => [
    ["a.gsb", patched(gsb, "DoubleLE", step, 312)],
    ["a.gtx", patched(gtx, "DoubleBE", step, 16)],
    ["a.bin", patched(vendor.noaaBin(), "DoubleLE", step, 16)],
    ["a.ct2", patched(vendor.ctable2(), "DoubleLE", step, 112)],
    ["a.dac", patched(vendor.ntv1(), "DoubleBE", step, 88)],
    ["a.grd", patched(grd, "DoubleLE", 4 + step, 16)],
    ["a.gsa", replaced(gsa, /LAT_INC +\d+/, `LAT_INC ${step}`)],
    ["a.gri", replaced(gri, "0.250000", step)],
    ["a.gr3d", replaced(gr3d, ".2500", step)],
    ["a.mnt", replaced(vendor.mnt(), " 0.25 ", ` ${step} `)],
    ["a.asc", replaced(vendor.gsiAsc(), " 0.25 ", ` ${step} `)],
    ["a.isg", replaced(vendor.isg1(), "lat = 0.25", `lat = ${step}`)],
  ];
  it.each([...withStep(0), ...withStep(NaN), ["a.byn", patched(vendor.byn(), "Int16LE", 0, 16)]])(
    "has its step named: %s %#",
    (name, bytes) =>
      expectFailure(readGridInfo(bytes, { name }), "malformed", oneLine(name, '(?:spacing|delta|"NaN")')),
  );

  it.each([
    ["a.gsb", patched(gsb, "Int32LE", 2 ** 31 - 1, 40), /NUM_FILE/],
    ["a.gsb", patched(gsb, "Int32LE", -5, 344), /GS_COUNT/],
    ["a.gtx", patched(gtx, "Int32BE", 2 ** 31 - 1, 32), /over the limit/],
    ["a.gtx", patched(gtx, "Int32BE", 5e7, 32), /should reach byte/],
    ["a.bin", patched(vendor.noaaBin(), "Int32LE", -1, 32), /7 columns and -1 rows are not a valid size/],
    ["a.ct2", patched(vendor.ctable2(), "Int32LE", 1e8, 128), /should reach byte/],
    ["a.byn", patched(vendor.byn(), "Int32LE", 2e9, 4), /should reach byte/],
    ["a.asc", replaced(vendor.gsiAsc(), " 5 7 ", " 30000 30000 "), /too short/],
    ["a.grd", replaced(vendor.dsaa(), "7 5", "30000 30000"), /too short/],
    ["a.gsb", patched(gsb, "", "CITY    ", 200), /cycle/],
    ["a.par", Buffer.from("MeshCode\n53393599 1 1\n99997799 1 1\n"), /outside Japan/],
    ["a.xyz", Buffer.from("0 0 1\n0 1 1\n1 0 1\n1 1 1\n30000 30000 1\n"), /scattered/],
    ["a.xyz", Buffer.from(`0 0 1\n${"1".repeat(16_000_010)}\n`), /line 2 is longer than/],
  ])("is refused before anything is allocated: %s %#", async (name, bytes, cause) => {
    await expect(readGridInfo(bytes, { name })).rejects.toThrow(oneLine(name, cause.source));
  });
});

describe("a TIFF that claims too much", () => {
  /** One strip of `cols` × `rows` float32. */
  function tiff(cols, rows, compression, strip) {
    const doubles = Buffer.from(Float64Array.of(0.001, 0.001, 0, 0, 0, 0, 0, 50, 0).buffer);
    const entries = [
      [256, 4, 1, cols],
      [257, 4, 1, rows],
      [258, 3, 1, 32],
      [259, 3, 1, compression],
      [273, 4, 1, 80],
      [279, 4, 1, strip.length],
      [339, 3, 1, 3],
      [33550, 12, 3, 8],
      [33922, 12, 6, 32],
    ];
    const words = entries.flatMap(([tag, type, count, value]) => [tag + type * 65536, count, value]);
    const start = Buffer.from(Uint32Array.of(0x2a4949, 80 + strip.length).buffer);
    return Buffer.concat([
      start,
      doubles,
      strip,
      Buffer.of(entries.length, 0),
      Buffer.from(Uint32Array.of(...words, 0).buffer),
    ]);
  }

  it("is refused if its blocks are missing or too short", async () => {
    await expectFailure(
      readGridInfo(tiff(30000, 30000, 8, Buffer.alloc(0))),
      "too-large",
      /cannot contain the declared 3,600,000,000 bytes/,
    );
    await expectFailure(readGridInfo(tiff(30000, 30000, 8, Buffer.alloc(99))), "malformed", /too short/);
  });

  it("is not unpacked beyond its pixels", async () => {
    const { grids } = await readGrid(tiff(3, 2, 8, deflateSync(Buffer.alloc(5e7))));
    expect(grids[0].bands[0].values).toEqual(new Float32Array(6));
  });

  it("is refused if Zstandard asks for a huge window", () =>
    expectFailure(
      readGrid(tiff(3, 2, 50000, Buffer.of(0x28, 0xb5, 0x2f, 0xfd, 0, 0xa0, 0xc3, 0, 0, 0))),
      "malformed",
      /decompress/,
    ));

  it("gives the right rows of one long strip", async () => {
    const values = Float32Array.from({ length: 1500 * 2000 }, (_, i) => i % 4099);
    for (const [compression, strip] of [
      [1, Buffer.from(values.buffer)],
      [8, deflateSync(values, { level: 1 })],
    ]) {
      const [{ bands, cols, rows }] = (
        await readGrid(tiff(1500, 2000, compression, strip), { bbox: { west: 0, south: 48.1, east: 9, north: 49.9 } })
      ).grids;
      // The image has no GeoKeys, so its nodes are the cells' centres, and the box starts in row 99.
      const wrong = bands[0].values.findIndex(
        (value, i) => value !== values[(99 + rows - 1 - Math.floor(i / cols)) * 1500 + (i % cols)],
      );
      expect([cols, rows, wrong]).toEqual([1500, 1802, -1]);
    }
  });
});

it("names the file that stands in for a grid, whatever it is called", async () => {
  const impostors = {
    "web page": "<!DOCTYPE html>\n<p>1 2 3",
    "Git LFS pointer": "version https://git-lfs.github.com/spec/v1\n",
  };
  for (const [cause, text] of Object.entries(impostors)) {
    for (const [name] of seeds) await expectFailure(readText(text, { name }), "unknown-format", oneLine(name, cause));
  }
});

it("has a limit on nesting", async () => {
  const set = nestedSet();
  for (let depth = 0; depth < 40; depth++)
    set.grids = [{ ...set.grids[0], name: `g${depth}`, children: set.grids.slice(0, 1) }];
  for (const format of ["ntv2", "geotiff"])
    await expect(readGrid(await writeGrid(set, { format }))).rejects.toThrow(/32 levels/);
});
