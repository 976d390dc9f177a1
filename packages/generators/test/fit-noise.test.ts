// fit on control points as they come: with noise, clusters and blunders.
/** @module-tag long */
import { readFileSync } from "node:fs";
import { readGrid } from "@datumgrid/formats";
import { fitGrid } from "@datumgrid/generators";
import { createSampler } from "@datumgrid/interp";
import { readControlPoints } from "@datumgrid/points";
import { polygonContains, polygonHull } from "d3-polygon";
import { describe, expect, it } from "vitest";
import { textBytes } from "../../../test/support/grids.js";
import { distance, pointsIn, random, rms } from "../../../test/support/points.js";
import { data, hasAll, hasData, known, projData } from "../../../test/support/references.js";
import { cli, cliJson, scratchFile, transformed } from "../../../test/support/run.js";
import { noisySet, scoreFit } from "./accuracy/noisy.js";
import { compareWithTriangulation, TRIANGULATIONS } from "./accuracy/triangulations.js";

describe.skipIf(!hasData)("a published grid with 3 cm of noise", () => {
  it.each([
    [100, false],
    [100, true],
    [400, true],
    [700, false],
  ])("is recovered from %i points (clustered: %s)", async (count, clustered) => {
    const score = await scoreFit(await noisySet(data("ntv2/BETA2007.gsb"), { count, clustered, degrees: 1, seed: 1 }));
    expect(score.overBest).toBeLessThanOrEqual(1.3);
    expect(Math.abs(score.noise / 0.03 - 1)).toBeLessThanOrEqual(0.25);
    expect(score.held).toBeGreaterThanOrEqual(0.85);
    expect(score.sigmaOverError).toBeLessThan(2);
    expect([score.named, score.accused]).toEqual([score.planted, 0]);
  });
});

it.skipIf(!hasData).each(TRIANGULATIONS.slice(0, 2))("predicts $title as well as a triangulation", async (set) => {
  const { ours, theirs } = await compareWithTriangulation(data(set.path), set.kind, [1, 2, 3]);
  expect(ours / theirs).toBeLessThan(set.kind === "vertical" ? 1.05 : 1);
});

describe("on synthetic heights", () => {
  const truth = (x, y) => 40 + 0.1 * Math.sin(4 * x) * Math.cos(5 * y);
  function observe(count, sigmaOf = (_) => 0.02, repeats = 1) {
    const next = random(3);
    const places = pointsIn({ west: 5, south: 52, east: 6, north: 52.6 }, count);
    return Array.from({ length: count * repeats }, (_, i) => {
      const [x, y] = places[i % count];
      const noise = sigmaOf(i) * Math.sqrt(-2 * Math.log(next())) * Math.cos(2 * Math.PI * next());
      return { id: `P${i}`, source: [x, y, truth(x, y) + noise], target: [x, y, 0], sigma: sigmaOf(i) };
    });
  }
  async function fitted(points, options = {}) {
    const result = await fitGrid(points, {
      name: "a.tif",
      kind: "vertical",
      sourceCrs: "EPSG:4258",
      step: { dx: 0.01, dy: 0.01 },
      ...options,
    });
    const set = await readGrid(result.files[0].bytes);
    const at = (x, y) => createSampler(set).samplePoint([x, y]);
    const error = rms(
      pointsIn({ west: 5.1, south: 52.1, east: 5.9, north: 52.5 }, 100, 9).map(([x, y]) => at(x, y)[0] - truth(x, y)),
    );
    return { ...result, set, at, error };
  }

  it("weighs points by their sigmas", async () => {
    const points = observe(120, (i) => (i % 2 ? 0.005 : 0.1));
    const [weighed, alike] = [
      await fitted(points),
      await fitted(points.map((point) => ({ ...point, sigma: undefined }))),
    ];
    expect([weighed.error < alike.error / 2, weighed.suspects]).toEqual([true, []]);
  });

  it("gains by repeated observations", async () => {
    const [once, often] = [await fitted(observe(40)), await fitted(observe(40, undefined, 8))];
    expect([often.error < 0.7 * once.error, often.noise]).toEqual([true, expect.closeTo(0.02, 2)]);
  });

  it("passes through every point with a noise of 0, and takes any other as it is given", async () => {
    const exact = await fitted(observe(30), { noise: 0 });
    expect(rms(exact.residuals.map(({ residual }) => residual))).toBeLessThan(0.001);
    expect((await fitted(observe(30), { noise: 0.05 })).noise).toBe(0.05);
  });

  it("has an accuracy that grows away from the points, and is told from that of sampling", async () => {
    const { at, set } = await fitted(observe(100), { bbox: { west: 5, south: 52, east: 8, north: 52.6 } });
    const sigmas = [5.5, 6.05, 6.3, 7, 7.9].map((x) => at(x, 52.3)[1]);
    expect(sigmas).toEqual(sigmas.toSorted((a, b) => a - b));
    expect(set.grids[0].bands[1]).toMatchObject({ role: "geoid_undulation_accuracy", unit: "metre" });
    expect(Object.keys(set.metadata)).toEqual(
      expect.arrayContaining(["model_noise", "model_leave_one_out_rms", "max_error"]),
    );
  });
});

it.each([
  ["German", "Punkt;Ziel Länge;Ziel Breite;Quelle Länge;Quelle Breite\nA;5,75;52,25;5,25;52,5\n", {}],
  ["Spanish", "punto,este destino,norte destino,este origen,norte origen\nA,5.75,52.25,5.25,52.5\n", {}],
  ["Japanese", "点名,変換後緯度,変換後経度,変換前緯度,変換前経度\nA,52.25,5.75,52.5,5.25\n", {}],
  [
    "systems",
    "id,lon_4258,lat_4258,lon_4230,lat_4230\nA,5.75,52.25,5.25,52.5\n",
    { sourceCrs: "EPSG:4230", targetCrs: "EPSG:4258" },
  ],
  ["X for the northing", "id,x1,y1,x2,y2\nA,52.5,5.25,52.25,5.75\n", { order: "lat-lon" }],
])("tells the sides by headings in %s", async (_, text, options) => {
  expect(await readControlPoints(textBytes(text), options)).toMatchObject([
    { id: "A", source: [5.25, 52.5, Number.NaN], target: [5.75, 52.25, Number.NaN] },
  ]);
});

it.each([
  ["lon,lat,H,h\n5.25,52.5,10,50\n", 40],
  ["緯度,経度,標高,楕円体高\n52.5,5.25,10,50\n", 40],
  ["緯度,経度,ジオイド高\n52.5,5.25,40\n", 40],
  ["E,N,Geoid height (ft),sigma (mm)\n5.25,52.5,100,20\n", 30.48],
])("takes the difference of heights from %j", async (text, difference) => {
  const [{ source, target, sigma = 0.02 }] = await readControlPoints(textBytes(text), { kind: "vertical" });
  expect([source[0], source[2] - target[2], sigma]).toEqual([
    5.25,
    expect.closeTo(difference, 9),
    expect.closeTo(0.02, 9),
  ]);
});

describe.skipIf(!hasAll)("the known cases", () => {
  const GERMAN = ["--source-crs", "EPSG:31467", "--target-crs", "EPSG:25832"];
  const fit = (path, name, ...flags) => cliJson(["fit", path, "-o", scratchFile(name), ...flags]);
  const edited = (name, change) =>
    scratchFile(name, readFileSync(known(name), "utf8").split("\n").map(change).join("\n"));

  it.each([
    ["fit-noisy.csv", GERMAN],
    ["fit-de.csv", [...GERMAN.slice(0, 3), "EPSG:4647"]],
    ["fit-blunders.csv", [...GERMAN, "--reject"]],
  ])("come near the truth from %s", (name, flags) => {
    const { files, residuals } = fit(known(name), "a.gsb", ...flags);
    const hull = polygonHull(residuals.map(({ lon, lat }) => [lon, lat]));
    const [xs, ys] = [0, 1].map((k) => hull.map((point) => point[k]));
    const box = { west: Math.min(...xs), south: Math.min(...ys), east: Math.max(...xs), north: Math.max(...ys) };
    const points = pointsIn(box, 1000).filter((point) => polygonContains(hull, point));
    const [ours, truth] = [files[0], data("ntv2/BETA2007.gsb")].map((grid) => transformed(["--grid", grid], points));
    expect(rms(ours.map((point, i) => distance(point, truth[i])))).toBeLessThan(0.016);
  });

  it("name both blunders, in the report, the table and the map", () => {
    const [table, map] = ["r.csv", "r.png"].map((name) => scratchFile(name));
    const path = edited("fit-blunders.csv", (line) => line.replace(/^P0,/, "=P0,"));
    const { suspects, points, residuals } = fit(
      path,
      "a.gsb",
      ...GERMAN,
      "--reject",
      "--residuals",
      table,
      "--plot",
      map,
    );
    expect(suspects.map(({ id }) => id).sort()).toEqual(["P110", "P5"]);
    for (const { error } of suspects) expect(Math.abs(error - 0.5)).toBeLessThan(0.1);
    const rows = readFileSync(table, "utf8").trim().split("\n");
    expect([points, rows.length, rows[1].slice(0, 5), rows[6]]).toEqual([
      residuals.length - 2,
      residuals.length + 1,
      "'=P0,",
      expect.stringMatching(/^P5,.*,rejected$/),
    ]);
    expect(readFileSync(map, "latin1").slice(1, 4)).toBe("PNG");
  });

  it.each(["lev-Hh.csv", "lev-N.csv"])("subtract the geoid from %s", (name) => {
    const { files } = fit(known(name), "a.gtx", "--geoid", projData("egm96_15.gtx"));
    expect(transformed(["--grid", files[0]], [[9.9, 52.6, 100]])[0][2]).toBeCloseTo(58.07, 1);
  });

  it("find the source by its system", () => {
    const { files } = fit(known("fit-targetfirst-geo.csv"), "a.gsb", "--source-crs", "ED50", "--target-crs", "ETRS89");
    // Thirty points miss the source grid's detail here by 0.2 m. Backwards, the result would be 250 m off.
    expect(distance(transformed(["--grid", files[0]], [[5.1, 52.2]])[0], [5.098715, 52.199204])).toBeLessThan(0.25);
  });

  const headed = (name, heading) => edited(name, (line, i) => (i === 0 ? heading : line));
  it.each([
    [
      "exchanged sides",
      () => [headed("fit-noisy.csv", "id,target_e,target_n,source_e,source_n"), ...GERMAN],
      /source and the target are exchanged/,
    ],
    [
      "exchanged axes",
      () => [headed("fit-noisy.csv", "id,source_n,source_e,target_n,target_e"), ...GERMAN],
      /x and y are exchanged on both sides/,
    ],
    [
      "exchanged heights",
      () => [headed("lev-Hh.csv", "id,lon,lat,source_h,target_h"), "--geoid", projData("egm96_15.gtx")],
      /exchanged/,
    ],
    [
      "headings against the systems",
      () => [
        headed("fit-targetfirst-geo.csv", "id,from_ETRS89_lon,from_ETRS89_lat,to_ED50_lon,to_ED50_lat"),
        "--source-crs",
        "ED50",
        "--target-crs",
        "ETRS89",
      ],
      /in the opposite order/,
    ],
    ...[",", ";", "\t", " "].map((separator) => [
      `a blank cell between ${JSON.stringify(separator)}`,
      () => [
        edited("fit-noisy.csv", (line, i) => (i === 3 ? line.replace(/,[^,]*/, ",") : line).replaceAll(",", separator)),
        ...GERMAN,
      ],
      /line 4: .*is empty/,
    ]),
  ])("refuse %s", (_, make, message) => {
    expect(cli(["fit", ...make(), "-o", scratchFile("a.tif")])).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(message),
    });
  });
});
