/** @module-tag long */
import { openGrid, readGrid, readGridInfo, writeGrid } from "@datumgrid/formats";
import { createSampler } from "@datumgrid/interp";
import { createTransformer } from "@datumgrid/pipeline";
import { describe, expect, it } from "vitest";
import { expectValues, geoidSet, makeSet, shiftGrid } from "../../../test/support/grids.js";
import { cliOutput, scratchFile } from "../../../test/support/run.js";
import { transformJob } from "../../points/src/job/transform-job.js";
import { windowedGridJob } from "../../points/src/job/windowed-job.js";

const counting = (bytes) => {
  const source = {
    size: bytes.length,
    share: 0,
    read(offset, length) {
      source.share += length / bytes.length;
      return bytes.subarray(offset, offset + length);
    },
  };
  return source;
};

const wavy = (x, y) => (x > 20 && x < 21 ? NaN : Math.round(800 * Math.sin(Math.PI * x) * Math.cos(3 * y)) / 16);
const GLOBE = { west: 0, south: -32, dx: 1 / 16, dy: 1 / 16, cols: 5760, rows: 1025 };
const globe = geoidSet(GLOBE, wavy);
const COUNTRY = { west: 0, south: 40, dx: 1 / 128, dy: 1 / 128, cols: 1537, rows: 1537 };
const shifts = makeSet("horizontal", [
  shiftGrid("ISLAND", { ...COUNTRY, west: 11.5, cols: 129, rows: 129 }, [], 3),
  shiftGrid("COUNTRY", COUNTRY, [
    shiftGrid("CITY", { west: 5, south: 45, dx: 1 / 512, dy: 1 / 512, cols: 65, rows: 65 }, [], 1),
  ]),
]);
const BOX = { west: 2, south: 30, east: 3, north: 31 };

describe.each(["gtx", "geotiff", "isg", "gravsoft"])("a large %s file", (format) => {
  it("is listed from its header, and cut without reading the rest unless it is text", async () => {
    const bytes = await writeGrid(globe, { format });
    const [listed, cut] = [counting(bytes), counting(bytes)];
    expect((await readGridInfo(listed)).grids[0]).toMatchObject(GLOBE);
    expectValues((await readGrid(cut, { bbox: BOX })).grids[0], "geoid_undulation", wavy);
    // Recognising the format takes the first 16 kB, whatever the size of the file.
    expect(
      [listed.share - 16384 / bytes.length < 0.01, cut.share < (format === "gtx" || format === "geotiff" ? 0.05 : 1.1)],
      `${listed.share} ${cut.share}`,
    ).toEqual([true, true]);
  });
});

it("finds out a large text file that has lost a line, whichever part is asked for", async () => {
  const bytes = Buffer.from(await writeGrid(globe, { format: "gravsoft" }));
  const [from, to] = [1000, 1100].map((at) => bytes.indexOf("\n", at));
  const shorter = Buffer.concat([bytes.subarray(0, from), bytes.subarray(to)]);
  await expect(readGrid(shorter, { bbox: BOX })).rejects.toThrow(/line \d+: found [\d,]+ values where/);
});

it.each([
  ["xyz", geoidSet({ ...GLOBE, cols: 1000 }, wavy), BOX, "geoid_undulation"],
  [
    "ntv2-ascii",
    makeSet("horizontal", [shiftGrid("A", { ...COUNTRY, cols: 600 }, shifts.grids[0].children)]),
    { ...BOX, south: 50, north: 51 },
    "longitude_offset",
  ],
])("cuts a large %s file as it would the whole", async (format, set, bbox, role) => {
  const bytes = await writeGrid(set, { format });
  expect(bytes.length).toBeGreaterThan(16e6);
  const { samplePoint, bands } = createSampler(set);
  const band = bands.findIndex((each) => each.role === role);
  expectValues((await readGrid(bytes, { bbox })).grids[0], role, (x, y) => samplePoint([x, y])[band]);
});

describe("a few points", () => {
  async function compare(set, format, points, { inverse = false, method = "bilinear" } = {}) {
    const source = counting(await writeGrid(set, { format }));
    const make = (sets) => transformJob(createTransformer(sets), { inverse });
    const job = await windowedGridJob([await openGrid(source, { method })], make, inverse && set.kind !== "vertical");
    const [ours, whole] = [Float64Array.from(points.flat()), Float64Array.from(points.flat())];
    const uncovered = await job.run(ours, new Float64Array(0));
    expect(uncovered).toBe(await make([{ ...set, method }]).run(whole, new Float64Array(0)));
    expect([...ours]).toEqual([...whole].map((value) => (Number.isNaN(value) ? NaN : expect.closeTo(value, 10))));
    return source.share;
  }

  it.each(["bilinear", "overhauser", "biquadratic"])(
    "get from parts of a geoid what the whole gives: %s",
    async (method) => {
      const points = [
        [359.99, 0.01],
        [-0.01, 5],
        [180, -31.99],
        [-179.97, 32],
        [20.5, 0],
        [20.03, 1],
        [7, 60],
        [NaN, 1],
      ].map((point) => [...point, 0]);
      expect(await compare(globe, "gtx", points, { method })).toBeLessThan(0.01);
    },
  );

  it.each([false, true])("get the same from sub-grids and overlapping roots, inverse %s", async (inverse) => {
    const points = [
      [5.06, 45.06],
      [5.0001, 45.01],
      [4.9995, 45.1],
      [11.501, 40.5],
      [11.499, 40.5],
      [0.001, 51.99],
      [30, 30],
    ].map((point) => [...point, 0]);
    expect(await compare(shifts, "ntv2", points, { inverse })).toBeLessThan(0.01);
  });

  it("fall back on the whole grid when they are many, or move far", async () => {
    const many = Array.from({ length: 1200 }, (_, i) => [i / 100, 41 + i / 200, 0]);
    expect(await compare(shifts, "ntv2", many)).toBeLessThan(1.01);
    await compare(
      makeSet("horizontal", [shiftGrid("FAR", COUNTRY, [], 1000)]),
      "ntv2",
      [
        [6, 46, 0],
        [0.1, 46, 0],
      ],
      { inverse: true },
    );
  });

  it("go through sample and transform", async () => {
    const path = scratchFile("large.gtx", await writeGrid(globe, { format: "gtx" }));
    const value = wavy(2.25, 30.5);
    expect(cliOutput(["sample", path], { input: "2.25 30.5\n" })).toBe(`2.25 30.5 ${value.toFixed(4)}\n`);
    expect(cliOutput(["transform", "--grid", path], { input: "2.25 30.5 0\n" })).toContain(` ${(-value).toFixed(4)}\n`);
  });
});
