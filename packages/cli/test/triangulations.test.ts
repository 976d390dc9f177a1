import { readFileSync } from "node:fs";
import { readGrid, readTriangulation } from "@datumgrid/formats";
import { createPipeline } from "@datumgrid/pipeline";
import { describe, expect, it } from "vitest";
import { asPrinted } from "../../../test/support/peers.js";
import { distance, largestDistance, planeDistance, pointsIn } from "../../../test/support/points.js";
import { data, hasAll, hasData } from "../../../test/support/references.js";
import { cli, cliJson, convert, explained, oneLine, scratchFile, transformed } from "../../../test/support/run.js";
import { triangulationFile } from "../../../test/support/triangulations.js";

const numbers = (text) => text.split(" ").map(Number);
const rowsOf = (folder) =>
  readFileSync(data(`${folder}/expected.tsv`), "utf8")
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split("\t"))
    .map(([operation, direction, input, expected, tolerance]) => ({
      file: data(`${folder}/${/(?:file|grids)=(\S+)/.exec(operation)[1]}`),
      inverse: direction === "inverse",
      input: numbers(input),
      expected: expected === "none" ? undefined : numbers(expected),
      tolerance: Number.parseFloat(tolerance) / 1000,
    }));
const groups = (rows, key) => [...new Set(rows.map(key))].map((each) => rows.filter((row) => key(row) === each));
const saved = (changes?) => scratchFile("tin.json", JSON.stringify(triangulationFile(changes)));

describe("triangulations", () => {
  it.skipIf(!hasData)("give every published result", () => {
    const rows = rowsOf("tin");
    expect(rows.length).toBeGreaterThan(100);
    for (const group of groups(rows, ({ file, inverse }) => file + inverse)) {
      const [{ file, inverse }] = group;
      const found = transformed(
        ["--grid", file, ...(inverse ? ["--inverse"] : [])],
        group.map(({ input }) => input),
        [0, 3],
      );
      for (const [i, { input, expected, tolerance }] of group.entries()) {
        const apart = Math.abs(input[1]) > 90 ? planeDistance : distance;
        if (expected) expect(apart(found[i], expected), `${file} ${input}`).toBeLessThanOrEqual(tolerance);
        else expect(found[i][0]).toBeNaN();
      }
    }
  });

  it.skipIf(!hasAll)("are steps of a pipeline, which PROJ can run too", () => {
    const flags = [
      "--grid",
      data("tin/fi_nls_ykj_etrs35fin.json"),
      "--grid",
      data("tin/fi_nls_n60_n2000.json"),
      "--input-crs",
      "EPSG:4123+5717",
      "--output-crs",
      "EPSG:3067+3900",
    ];
    const points = pointsIn({ west: 24, south: 61, east: 28, north: 63.5 }, 200);
    const [ours, theirs] = [transformed(flags, points), asPrinted(explained(flags, points).cct, points)];
    for (const [i, point] of ours.entries()) expect(planeDistance(point, theirs[i])).toBeLessThan(1e-4);
    expect(ours[0][2]).toBeGreaterThan(0.1);
  });

  it("are shown, outlined, plotted and compared with their own grid", () => {
    const path = saved();
    expect(cliJson(["info", path])[0]).toMatchObject({
      format: "tin",
      kind: "horizontal",
      triangulation: { vertices: 5, triangles: 4 },
    });
    const outline = scratchFile("a.geojson");
    cliJson(["coverage", path, "-o", outline]);
    expect(JSON.stringify(JSON.parse(readFileSync(outline, "utf8")).features[0].geometry)).toMatch(
      /\[10,50\].*\[11,51\]|\[11,51\].*\[10,50\]/,
    );
    expect(cliJson(["plot", path, "-o", scratchFile("a.png"), "--width", "300"]).bytes).toBeGreaterThan(2000);
    const { max } = cliJson(["diff", path, convert(path, "a.gsb", "--tolerance", "0.01")]);
    expect(max).toBeGreaterThan(0.001);
    expect(max).toBeLessThanOrEqual(0.01);
  });

  it("need a plain shift for QGIS, and an old PROJ an old target", () => {
    expect(cliJson(["proj", saved()]).notes.join()).toMatch(/can use only a plain horizontal shift.*compose/);
    const grid = convert(saved({ output_crs: "EPSG:10690" }), "a.tif");
    expect(cliJson(["proj", grid]).notes.join()).toMatch(/EPSG:10690 is recent.*--target-crs EPSG:4258/);
  });

  it("keep their outline and their licence in a GeoTIFF", async () => {
    const path = convert(saved({ triangles: triangulationFile().triangles.slice(0, 3) }), "a.tif");
    expect((await readGrid(readFileSync(path))).metadata).toMatchObject({
      copyright: "No rights reserved",
      made_from: "tin.json",
    });
    expect(
      transformed(
        ["--grid", path],
        [
          [10.2, 50.5],
          [10.8, 50.5],
        ],
        [3],
      ).map(([x]) => Number.isNaN(x)),
    ).toEqual([true, false]);
  });

  const { vertices, triangles } = triangulationFile();
  it.each([
    [[], {}],
    [["repeated-triangle"], { triangles: [...triangles, [4, 1, 0]] }],
    [["flipped-triangle"], { vertices: vertices.with(4, [10.5, 50.5, 10.5, 49.9]) }],
    [["sliver"], { vertices: vertices.with(4, [10.5, 50.00001, 10.501, 50.00201]) }],
  ])("are checked: %j", (codes, changes) => {
    const [{ findings }] = JSON.parse(cli(["validate", saved(changes), "--json"]).stdout);
    expect(findings.map(({ code }) => code)).toEqual(codes.length > 0 ? expect.arrayContaining(codes) : []);
  });

  it.each([
    ["refers to vertex 9", { triangles: [[0, 1, 9]] }],
    ["target_y", { vertices_columns: ["source_x", "source_y", "target_x", "other"] }],
  ])("are refused where broken: %s", (message, changes) => {
    expect(cli(["info", saved(changes)])).toMatchObject({ status: 1, stderr: oneLine(message) });
  });

  it("are read and applied by the library, and are no GridSet", async () => {
    const bytes = readFileSync(saved());
    const { forwardPoint, inversePoint } = await createPipeline({ grids: [await readTriangulation(bytes)] });
    expect(distance(forwardPoint([10.5, 50]), [10.501005, 50.002])).toBeLessThan(1e-6);
    expect(distance(inversePoint([10.501005, 50.501995]), [10.5, 50.5])).toBeLessThan(1e-6);
    await expect(readGrid(bytes)).rejects.toThrow(/triangulation/);
  });
});

describe.skipIf(!hasData)("velocities", () => {
  const epochs = (from, to) => ["--from-epoch", String(from), "--to-epoch", String(to)];

  it("give every published result", () => {
    const rows = rowsOf("velocity");
    expect(rows.length).toBeGreaterThan(20);
    for (const group of groups(rows, ({ file, input }) => file + input[3])) {
      const found = transformed(
        ["--grid", group[0].file, ...epochs(2000, group[0].input[3])],
        group.map(({ input }) => input.slice(0, 3)),
        [0, 3],
      );
      for (const [i, { expected, tolerance }] of group.entries())
        expect(distance(found[i], expected ?? [NaN, NaN])).toBeLessThanOrEqual(tolerance);
    }
  });

  it.each([
    ["eur_nkg_nkgrf17vel.tif", { west: 5, south: 55, east: 30, north: 70 }],
    ["ca_nrc_NAD83v70VG.tif", { west: -135, south: 45, east: -60, north: 70 }],
  ])("of %s come back to 0.1 mm, by --inverse or by the epochs", (name, box) => {
    const [points, grid] = [pointsIn(box, 2000), ["--grid", data(`velocity/${name}`)]];
    const moved = transformed([...grid, ...epochs(1990, 2040)], points);
    expect(largestDistance(moved, points)).toBeGreaterThan(0.3);
    for (const back of [[...epochs(1990, 2040), "--inverse"], epochs(2040, 1990)]) {
      expect(largestDistance(transformed([...grid, ...back], moved), points)).toBeLessThan(1e-4);
    }
  });

  it.each([
    ["give --from-epoch and --to-epoch", []],
    ["20200101. is invalid. Expected a decimal year", epochs(2000, 20200101)],
  ])("are refused: %s", (message, flags) => {
    expect(
      cli(["transform", "--grid", data("velocity/eur_nkg_nkgrf17vel.tif"), ...flags], { input: "20 60 0\n" }).stderr,
    ).toEqual(oneLine(message));
  });
});
