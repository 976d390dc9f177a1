import { copyFileSync, readdirSync, readFileSync } from "node:fs";
import { dirname } from "node:path";
import { writeGrid } from "@datumgrid/formats";
import { describe, expect, it } from "vitest";
import { geoidSet, nestedSet } from "../../../test/support/grids.js";
import { CLI, cli, cliJson, cliOutput, convert, run, sample, scratchFile } from "../../../test/support/run.js";

const SHIFT = sample("synthetic-shift.gsb");

describe("info", () => {
  it("lists grids parents first, with bounds at the nodes", async () => {
    const file = scratchFile("no-extension", await writeGrid(nestedSet(), { format: "ntv2" }));
    const [report] = cliJson(["info", file, "--stats"]);
    expect(report).toMatchObject({ file, format: "ntv2", kind: "horizontal", header: { GS_TYPE: "SECONDS" } });
    expect(report.grids.map(({ name, parent }) => [name, parent])).toEqual([
      ["COUNTRY", null],
      ["COUNTY", "COUNTRY"],
      ["TOWN", "COUNTY"],
      ["ISLAND", null],
    ]);
    expect(report.grids[0]).toMatchObject({
      west: 4,
      south: 52,
      east: 7,
      north: 53,
      dx: 0.5,
      dy: 0.25,
      cols: 7,
      rows: 5,
    });
    expect(report.grids[0].bands[0]).toMatchObject({ role: "latitude_offset", min: 52 / 16 + 4 / 128, noDataCount: 0 });
  });

  it("goes on after a bad file, and fails", () => {
    const result = cli(["info", "missing.gsb", SHIFT]);
    expect([result.status, result.stderr]).toEqual([
      1,
      expect.stringMatching(/^datumgrid: error: missing.gsb: .*no such file.*\n$/),
    ]);
    expect(result.stdout).toContain("horizontal");
  });

  it("lets no control character from a file reach the terminal", async () => {
    const set = { ...geoidSet(), metadata: { description: "a\x1b[2Jb\nc" } };
    expect(cliOutput(["info", scratchFile("a.tif", await writeGrid(set, { format: "geotiff" }))])).toContain(
      "a [2Jb c",
    );
  });
});

describe("convert", () => {
  const bad = {
    empty: "",
    "a web page": "<!DOCTYPE html><html><body>404 1 2 3</body></html>",
    "a zip": "PK\x03\x04\x14\x00\x00\x00",
    "an LFS pointer": "version https://git-lfs.github.com/spec/v1\noid sha256:12\nsize 12\n",
    prose: "Dear colleague,\nthe grid is attached.\nWith best wishes for 2027 and 2028\n",
    noise: Buffer.from(Array.from({ length: 3000 }, (_, i) => (i * i * 31 + 7) % 251)),
  };
  function expectRefusal(input) {
    const out = scratchFile("out.tif", "precious");
    const { status, stdout, stderr } = cli(["convert", input, out, "--force"]);
    expect([status, stdout], stderr).toEqual([1, ""]);
    expect(stderr).toMatch(/^datumgrid: error: [^\n]+; [^\n]+\n$/);
    expect(stderr).toContain(`error: ${input}: `);
    expect([readFileSync(out, "utf8"), readdirSync(dirname(out))]).toEqual(["precious", ["out.tif"]]);
  }

  it.each(Object.keys(bad))("refuses %s under any name, in one line", (what) => {
    for (const name of ["a.gsb", "a.gtx", "a.tif", "a.txt", "a"]) expectRefusal(scratchFile(name, bad[what]));
  });

  it.each(readdirSync(sample("")).filter((name) => name.startsWith("synthetic-") && !name.includes("points")))(
    "refuses %s when cut",
    (name) => {
      const whole = readFileSync(sample(name));
      // Text without a count in its header can be found out only if the cut falls inside a line.
      const half = whole.length >> 1;
      expectRefusal(
        scratchFile(name, whole.subarray(0, /\.(par|csv)$/.test(name) ? whole.indexOf("\n", half) - 3 : half)),
      );
    },
  );

  it("replaces a file only with --force, and never the input", () => {
    const out = scratchFile("out.tif", "precious");
    expect(cli(["convert", SHIFT, out])).toMatchObject({ status: 1, stderr: expect.stringContaining("--force") });
    expect(cliJson(["convert", SHIFT, out, "--force"])).toMatchObject({
      from: "ntv2",
      to: "geotiff",
      bytes: readFileSync(out).length,
    });
    copyFileSync(SHIFT, out);
    expect(cli(["convert", out, out, "--force"]).stderr).toContain("also an input");
  });

  it("gives the same bytes each time, dated only by SOURCE_DATE_EPOCH", () => {
    expect(readFileSync(convert(SHIFT, "a.tif")).equals(readFileSync(convert(SHIFT, "b.tif")))).toBe(true);
    const out = scratchFile("a.tif");
    cliOutput(["convert", SHIFT, out, "--copyright", "Mine"], { env: { ...process.env, SOURCE_DATE_EPOCH: "86400" } });
    expect(cliJson(["info", out])[0]).toMatchObject({
      header: { DateTime: "1970:01:02 00:00:00" },
      metadata: { copyright: "Mine" },
    });
  });

  it("crops with a box that starts with a minus sign, and sets the CRS", () => {
    const [{ grids, sourceCrs }] = cliJson([
      "info",
      convert(SHIFT, "a.tif", "--bbox", "-1,40,4.2,60", "--subgrid", "#1", "--source-crs", "EPSG:4313"),
    ]);
    expect([grids.length, grids[0].east, sourceCrs.name]).toEqual([1, 4.25, "BD72"]);
  });
});

describe("conventions", () => {
  it.each([
    [["convert", SHIFT]],
    [["convert", SHIFT, "a.unknown"]],
    [["convert", SHIFT, "a.tif", "--bbox", "1,2,3"]],
    [["convert", SHIFT, "a.tif", "--source-crs", "Atlantis"]],
    [["info", SHIFT, "--nonsense"]],
    [["inf"]],
  ])("%j is a usage error", (args) => {
    expect(cli(args)).toMatchObject({ status: 2, stderr: expect.stringMatching(/^datumgrid: error: [^\n]+\n$/) });
  });

  it("has an example in each command's help", () => {
    const commands = [...cliOutput(["--help"]).matchAll(/^ {2}(?!help|datumgrid)([a-z]+) /gm)].map((match) => match[1]);
    expect(commands).toContain("convert");
    for (const command of commands)
      expect(cliOutput([command, "--help"])).toMatch(new RegExp(`Examples?:\\n  datumgrid ${command}`));
  });

  it("lists the formats", () => {
    expect(cliJson(["formats"])).toContainEqual({
      name: "gtx",
      title: "GTX",
      extensions: [".gtx"],
      kinds: ["vertical"],
      writable: true,
    });
  });

  it.skipIf(process.platform === "win32")("ends quietly when its reader has gone", () => {
    const line = `"${process.execPath}" "${CLI}" info ${`"${SHIFT}" `.repeat(300)} | head -1`;
    expect(run("sh", ["-c", line])).toMatchObject({ stdout: `${SHIFT}\n`, stderr: "" });
  });
});
