// Threads and streaming change no byte of a result.
/** @module-tag long */
import { spawn } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { dirname } from "node:path";
import { readGrid, writeGrid } from "@datumgrid/formats";
import { describe, expect, it, vi } from "vitest";
import { geoidSet, makeGrid, makeSet } from "../../../test/support/grids.js";
import { random } from "../../../test/support/points.js";
import {
  CLI,
  cli,
  cliJson,
  convert,
  NO_WEBASSEMBLY,
  oneLine,
  run,
  sample,
  scratchFile,
} from "../../../test/support/run.js";

describe("a large point file", () => {
  const next = random(5);
  const block = Array.from(
    { length: 20_000 },
    (_, i) =>
      `P${i},${(4.1 + 2.8 * next()).toFixed(9)},${(51.1 + 1.8 * next()).toFixed(9)},a remark that is only passed through\n`,
  ).join("");
  /** 65 MB, with `odd` after each of the later blocks. */
  const table = (odd) =>
    `name,lon,lat,note\n${Array.from({ length: 50 }, (_, i) => block + (i > 20 ? odd(i) : "")).join("")}`;
  function runWith(flags, path) {
    const output = scratchFile("out.csv");
    const args = ["transform", path, "--grid", sample("synthetic-shift.gsb"), "-o", output];
    const { status, stderr } = run(process.execPath, [...flags, CLI, ...args], {
      env: { ...process.env, DATUMGRID_THREADS: "3" },
    });
    return {
      status,
      stderr,
      files: readdirSync(dirname(output)),
      bytes: status === 1 ? Buffer.of() : readFileSync(output),
    };
  }

  it.each([
    [
      "points outside, comments and quoted line ends",
      (i) => `far,52,${i},\n# remark\nq,5,52,"${"7,5.5,52.5,no point\n".repeat(20_000)}"\n`,
      3,
    ],
    ["a fault near the end", (i) => (i === 47 ? "bad,5,fifty,\n" : ""), 1],
  ])("with %s gives the same without WebAssembly", (_, odd, status) => {
    const path = scratchFile("points.csv", table(odd));
    const [{ bytes: general, ...alone }, { bytes: quick, ...helped }] = [NO_WEBASSEMBLY, []].map((flags) =>
      runWith(flags, path),
    );
    expect(helped).toEqual(alone);
    expect(alone).toMatchObject({
      status,
      files: status === 1 ? [] : ["out.csv"],
      stderr: oneLine(status === 1 ? "line 960002" : "29 of"),
    });
    expect(quick.equals(general)).toBe(true);
  });

  it("leaves nothing behind when it is interrupted", async () => {
    const output = scratchFile("out.csv");
    const child = spawn(process.execPath, [
      CLI,
      "transform",
      scratchFile(
        "p.csv",
        table(() => ""),
      ),
      "--grid",
      sample("synthetic-shift.gsb"),
      "-o",
      output,
    ]);
    const ended = new Promise((resolve) => child.on("close", (_, signal) => resolve(signal)));
    await vi.waitFor(() => expect(readdirSync(dirname(output))).toHaveLength(1), { timeout: 60_000, interval: 5 });
    child.kill("SIGINT");
    expect(await ended).toBe("SIGINT");
    expect(readdirSync(dirname(output))).toEqual([]);
  });
});

describe("a grid that is written as it is read", () => {
  const geometry = { west: 4, south: 40, dx: 1 / 512, dy: 1 / 512, cols: 2100, rows: 2000 };
  const small = { ...geometry, cols: 1101, rows: 601 };
  // It spells the position, and is quick to compress.
  const hills = (x, y) => y + x / 8;
  const holed = (x, y) => (x > 5 && x < 5.1 && y > 40.3 && y < 40.4 ? NaN : hills(x, y));
  const shifts = (at) => {
    const bands = { "latitude_offset arc-second": at, "longitude_offset arc-second": (x, y) => -at(x, y) / 2 };
    return makeSet("horizontal", [
      makeGrid("A", { ...geometry, rows: 700 }, bands, [
        makeGrid("B", { ...small, dx: 1 / 1024, dy: 1 / 1024 }, bands),
      ]),
    ]);
  };
  const doubles = () =>
    makeSet("vertical", [
      makeGrid(
        "a",
        geometry,
        { "geoid_undulation metre": (x, y) => (y < 40.2 ? 5000.0002 : hills(x, y)) },
        [],
        Float64Array,
      ),
    ]);

  it.each([
    ["a.gtx", "b.tif", () => geoidSet(geometry, holed)],
    ["a.tif", "b.gtx", () => geoidSet(geometry, holed)],
    ["a.gsb", "b.tif", () => shifts(hills)],
    ["a.gsb", "b.gsb", () => shifts(hills)],
    ["a.tif", "b.gsb", () => shifts(holed)],
    ["a.tif", "b.tif", doubles],
  ])("from %s to %s has the bytes of the library's (%#)", async (from, to, make) => {
    const bytes = await writeGrid(make(), { name: from });
    const output = convert(scratchFile(from, bytes), to);
    expect(readFileSync(output).equals(await writeGrid(await readGrid(bytes, { name: from }), { name: to }))).toBe(
      true,
    );
    expect(readdirSync(dirname(output))).toEqual([to]);
  });

  it("warns once of what it finds in many strips, and leaves no file if a late one is refused", async () => {
    const bytes = Buffer.from(await writeGrid(geoidSet(geometry, hills), { name: "a.gtx" }));
    for (const row of [3, 900, 901, 1900]) bytes.writeFloatBE(2500, 40 + 4 * row * geometry.cols);
    const { warnings } = cliJson([
      "convert",
      scratchFile("a.gtx", bytes),
      scratchFile("b.tif"),
      "--source-crs",
      "EPSG:4937",
    ]);
    expect(warnings).toMatchObject([{ message: expect.stringMatching(/treated at least 1 value beyond/) }]);
    const high = await writeGrid(
      geoidSet(geometry, (_, y) => (y > 43.8 ? 2500 : 40)),
      { name: "a.tif" },
    );
    const output = scratchFile("b.gtx");
    expect(cli(["convert", scratchFile("a.tif", high), output])).toMatchObject({
      status: 1,
      stderr: oneLine("such as 2500"),
    });
    expect(readdirSync(dirname(output))).toEqual([]);
  });
});
