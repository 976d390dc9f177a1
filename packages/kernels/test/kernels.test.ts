// Each kernel is held to the general code: byte for byte in text, and bit for bit in numbers.

import { readFileSync } from "node:fs";
import { crsOfProjString, loadProjection } from "@datumgrid/crs";
import { writeGrid } from "@datumgrid/formats";
import { decodeSinglesByKernel, encodeSinglesByKernel, startTextKernel } from "@datumgrid/kernels";
import { createReporter } from "@datumgrid/messages";
import { createTransformer } from "@datumgrid/pipeline";
import { bytesSource, newPointCounts, openPoints, streamPoints } from "@datumgrid/points";
import { afterEach, describe, expect, it, vi } from "vitest";
import { geoidSet } from "../../../test/support/grids.js";
import { awkwardPoints, randomSet } from "../../../test/support/nested-grids.js";
import { pointsIn, random } from "../../../test/support/points.js";
import { CLI, NO_WEBASSEMBLY, output, scratchFile } from "../../../test/support/run.js";
import { applyFloatingPoint, undoFloatingPoint } from "../../formats/src/codecs/proj/geotiff/predictors.js";

const SEEDS = Array.from({ length: 24 }, (_, i) => i + 1);
const picker = (next) => (list) => list[Math.floor(next() * list.length)];

afterEach(() => vi.unstubAllGlobals());

describe("text", () => {
  /** Mostly plain lines, with every kind of number and of line that is not. */
  function table(seed) {
    const next = random(seed);
    const pick = picker(next);
    const [separator, mark] = [
      [" ", "."],
      [",", "."],
      [";", ","],
      ["\t", "."],
      ["|", "."],
      [" ", ","],
    ][seed % 6];
    const lineEnd = pick(["\n", "\n", "\r\n", "\r"]);
    const digits = (count) => Array.from({ length: count }, () => pick([..."01234567899990"])).join("");
    const plain = () =>
      `${pick(["", "", "-"])}${digits(1 + Math.floor(next() * 7))}${mark}${digits(1 + Math.floor(next() * 9))}`;
    const odd = () =>
      pick([
        `0${mark}${digits(14)}`,
        `${digits(2)}${mark}${digits(14)}`,
        `1${mark}${digits(22)}`,
        digits(4),
        digits(9),
        `-0${mark}0`,
        `+1${mark}5`,
        `${mark}5`,
        `1${mark}5e2`,
        `9${mark}99999999995`,
        `-0${mark}00000000004`,
      ]);
    const gap = () =>
      separator === " " ? pick([" ", " ", "  ", "\t"]) : separator + (next() < 0.02 && separator !== "\t" ? " " : "");
    const isNamed = seed % 4 < 2;
    const line = (i) => {
      const number = () => (i > 200 && next() < 0.03 ? odd() : plain());
      if (i > 200 && next() < 0.01) return pick(["", "# a remark"]);
      const rest = i > 200 && next() < 0.1 ? [pick(["note", "Straße", "a-b", "7"])] : [];
      return [...(isNamed ? [`P${i}`] : []), number(), number(), number(), ...rest].reduce(
        (text, field) => text + gap() + field,
      );
    };
    const text = Array.from({ length: 9000 }, (_, i) => line(i)).join(lineEnd) + pick(["", lineEnd]);
    const first = isNamed ? 2 : 1;
    return {
      text,
      flags: { columns: [first, first + 1, first + 2].map(String), decimals: pick([0, 1, 4, 5, 8, 9, 9, 10]) },
    };
  }

  /** Its results carry when they are rounded, vanish, and now and then pass 32 bits. */
  const job = {
    inputAxes: "projected",
    outputAxes: "projected",
    heights: "optional",
    added: [],
    run(coords) {
      for (const [i, value] of coords.entries()) {
        const kind = Math.floor(Math.abs(value) * 977) % 5000;
        coords[i] = kind < 40 ? NaN : kind < 400 ? Math.round(value) - 4e-10 : kind === 400 ? value * 1e9 : value * 1.5;
      }
      return 0;
    },
  };

  /** The file comes in pieces of any length, so that lines and numbers meet the ends of the buffers. */
  async function printed({ text, flags }, seed) {
    const [source, next] = [bytesSource(Buffer.from(text)), random(seed)];
    const read = (into) => source.read(into.subarray(0, seed % 3 ? into.length : 1 + Math.floor(next() * 40_000)));
    const pieces = [];
    for await (const piece of streamPoints(
      await openPoints({ read }, createReporter("a.txt")),
      job,
      flags,
      newPointCounts(),
    ))
      pieces.push(Buffer.from(piece));
    return Buffer.concat(pieces).toString();
  }

  it.each(SEEDS)("is the same without WebAssembly, seed %i", async (seed) => {
    const file = table(seed);
    const quick = await printed(file, seed);
    vi.stubGlobal("WebAssembly", undefined);
    expect(startTextKernel()).toBeUndefined();
    expect(quick.length).toBeGreaterThan(100_000);
    expect(quick === (await printed(file, seed))).toBe(true);
  });

  it("reads plain lines itself, to the bit, and stops at any other", () => {
    const kernel = startTextKernel();
    const lines = ["-5.1 52.123456789012 0.1", "3456789.0123\t5678901.234 -0.0", "1234 5.5 123456789012345", "5 52 0"];
    const text = `${lines.join("\r\n")}\n`;
    kernel.input.set(Buffer.from(text));
    kernel.setLayout(32, 0, 1, 2, false);
    kernel.setFieldCounts(3, Infinity);
    expect([kernel.scanLines(0, text.length, 0, 10, 46), kernel.stoppedAt.value]).toEqual([3, text.indexOf(lines[3])]);
    expect([...kernel.coords.subarray(0, 9)]).toEqual(
      lines.slice(0, 3).flatMap((line) => line.split(/\s/).map(Number)),
    );
  });
});

describe.each(SEEDS.slice(0, 12))("single precision, seed %i", (seed) => {
  const next = random(seed);
  const cols = [1, 3, 15, 16, 17, 255, 256, 1001, 4099, 65_535, 65_536, 70_000][seed - 1];
  const rows = Math.ceil(100_000 / cols) % 700;
  const value = () => (next() < 0.02 ? picker(next)([NaN, -88.8888, -0, 1e-40]) : 999 * (2 * next() - 1) ** 3);
  const values = Float32Array.from({ length: cols * rows }, value);
  const noData = Math.fround(-88.8888);

  it("comes out of the predictor as in the general code", () => {
    const stored = values.map((each) => (each > 990 ? Infinity : each));
    const bytes = new Uint8Array(stored.byteLength);
    for (let row = 0; row < rows; row++)
      applyFloatingPoint(stored.subarray(row * cols, (row + 1) * cols), bytes, 4 * row * cols);
    const general = bytes.slice();
    undoFloatingPoint(general, 4 * cols, 1, 4);
    const expected = new Float32Array(general.buffer).map((each) =>
      each === noData || !Number.isFinite(each) ? NaN : each,
    );
    const isDone = decodeSinglesByKernel(bytes, 4 * cols, noData);
    expect(isDone).toBe(cols <= 65_536);
    if (isDone) expect(Buffer.from(bytes).equals(Buffer.from(expected.buffer))).toBe(true);
  });

  it("goes into GTX as double precision does by the general code", async () => {
    const set = geoidSet({ west: 0, south: 0, dx: 1e-4, dy: 1e-4, cols, rows }, () => 0);
    const written = (Floats) =>
      writeGrid(
        { ...set, grids: [{ ...set.grids[0], bands: [{ ...set.grids[0].bands[0], values: Floats.from(values) }] }] },
        { format: "gtx" },
      );
    expect(Buffer.from(await written(Float32Array)).equals(await written(Float64Array))).toBe(true);
    const isTaken = (last) =>
      encodeSinglesByKernel(
        values.with(-1, last),
        { noData, beside: 0, limit: 1000 },
        new Uint8Array(values.byteLength),
      );
    expect([isTaken(-1000), isTaken(999.9)]).toEqual([false, true]);
  });
});

it.each(SEEDS.slice(0, 12))("projects as the general Transverse Mercator does, seed %i", async (seed) => {
  const next = random(seed);
  const pick = picker(next);
  const lon = pick([9, -177, 179, 0]);
  const definition = {
    proj: "tmerc",
    lon_0: lon,
    lat_0: pick([0, 49, -35]),
    k_0: 0.9996,
    x_0: 5e5,
    y_0: pick([0, 1e7]),
  };
  const { coordinates } = crsOfProjString({
    ...definition,
    ellps: pick(["GRS80", "bessel"]),
    units: pick(["m", "us-ft"]),
  });
  const projection = await loadProjection(coordinates);
  const stride = pick([2, 3, 4]);
  const awkward = [
    [lon, 0],
    [lon, 45],
    [lon, 90],
    [lon + 1, -90],
    [lon, 91],
    [NaN, 1],
    [Infinity, 1],
    [lon + 100, 10],
  ];
  let points = [...pointsIn({ west: lon - 8, south: -90, east: lon + 8, north: 90 }, 1500 + seed, seed), ...awkward];
  for (const direction of ["project", "unproject"]) {
    const coords = Float64Array.from(points.flatMap(([x, y]) => [x, y, 7, 8].slice(0, stride)));
    const left = new Set();
    projection.batches[direction](coords, stride, (i) => left.add(i / stride));
    const general = points.map(([x, y]) => {
      const point = Float64Array.of(x, y, 7);
      projection[direction](point);
      return [point[0], point[1]];
    });
    expect(left.size).toBeLessThan(0.6 * points.length);
    expect([...coords]).toEqual(
      points.flatMap((point, i) => [...(left.has(i) ? point : general[i]).slice(0, 2), 7, 8].slice(0, stride)),
    );
    points = general;
  }
});

it.each(SEEDS)("shifts are the plain loop's, bit for bit, seed %i", (seed) => {
  const next = random(seed);
  const set = randomSet("horizontal", next);
  const stride = 2 + (seed % 3);
  const points = Float64Array.from(awkwardPoints(set, next).flatMap((point) => [...point, 2020].slice(0, stride)));
  const { forward } = createTransformer(set);
  const started = vi.spyOn(WebAssembly, "Instance");
  // The kernel takes over after some thousands of points.
  const rounds = Array.from({ length: 16 }, () => {
    const coords = points.slice();
    return [forward(coords, { stride }), coords];
  });
  expect(started).toHaveBeenCalledOnce();
  started.mockRestore();
  expect(rounds.at(-1)).toEqual(rounds[0]);
});

it("leaves the command's files the same without WebAssembly", async () => {
  const next = random(1);
  const geoid = geoidSet({ west: 4, south: 50, dx: 0.01, dy: 0.01, cols: 300, rows: 300 }, () =>
    next() < 0.01 ? NaN : 40 + next(),
  );
  const tif = scratchFile("a.tif", await writeGrid(geoid, { format: "geotiff" }));
  const lines = pointsIn({ west: 580_000, south: 5_600_000, east: 700_000, north: 5_800_000 }, 20_000).map(
    ([x, y]) => `${x.toFixed(3)} ${y.toFixed(3)}`,
  );
  const points = scratchFile("a.txt", lines.join("\n"));
  const [quick, general] = [[], NO_WEBASSEMBLY].map((flags) => {
    const gtx = scratchFile("a.gtx");
    output(process.execPath, [...flags, CLI, "convert", tif, gtx]);
    const crss = ["--input-crs", "EPSG:25831", "--output-crs", "EPSG:25832", "--decimals", "9"];
    return readFileSync(gtx, "latin1") + output(process.execPath, [...flags, CLI, "transform", points, ...crss]);
  });
  expect(quick === general).toBe(true);
});
