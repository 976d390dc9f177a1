import { readFileSync } from "node:fs";
import { readGrid, writeGrid } from "@datumgrid/formats";
import { fitGrid } from "@datumgrid/generators";
import { createSampler } from "@datumgrid/interp";
import { createTransformer } from "@datumgrid/pipeline";
import { readControlPoints } from "@datumgrid/points";
import { polygonHull } from "d3-polygon";
import Flatbush from "flatbush";
import { describe, expect, it } from "vitest";
import { geoidSet, textBytes } from "../../../test/support/grids.js";
import { insideRing } from "../../../test/support/land.js";
import { asPrinted, cct } from "../../../test/support/peers.js";
import { distance, distances, largest, pointsIn, random, rms } from "../../../test/support/points.js";
import { data, hasAll, hasPeers, table } from "../../../test/support/references.js";
import { cli, cliJson, generate, scratchFile, transformed } from "../../../test/support/run.js";
import { finnishPoints } from "../src/finland/control-points.js";
import { Patchwork } from "../src/fit/patchwork.js";

const ELLIPSOIDS = ["--source-ellipsoid", "intl", "--target-ellipsoid", "GRS80"];
const OPTIONS = { name: "a.gsb", sourceEllipsoid: "intl", targetEllipsoid: "GRS80" };
const csv = (points, header = "id,source_lon,source_lat,source_h,target_lon,target_lat,target_h") =>
  scratchFile(
    "points.csv",
    [header, ...points.map(({ id, source, target }) => [id, ...source, ...target].join())].join("\n"),
  );
const fit = (path, ...flags) => cliJson(["fit", path, "-o", scratchFile("a.gsb"), ...flags]);
const applied = async ({ files }) => createTransformer(await readGrid(files[0].bytes ?? readFileSync(files[0])));

describe("on the Finnish points", () => {
  it("reproduces the publication's parameters and standard errors", () => {
    const { helmert, standardErrors, leaveOneOut, trend, suspects } = fit(csv(finnishPoints()), ...ELLIPSOIDS);
    const published = {
      tx: [-96.0617, 1.614, 0.002],
      ty: [-82.4278, 3.111, 0.002],
      tz: [-121.7535, 1.141, 0.002],
      rx: [-4.80107, 0.093, 5.5e-5],
      ry: [-0.34543, 0.049, 5.5e-5],
      rz: [1.37646, 0.056, 5.5e-5],
      scale: [1.4964, 0.176, 1e-4],
    };
    for (const [key, [value, error, within]] of Object.entries(published)) {
      expect(Math.abs(helmert[key] - value), key).toBeLessThan(within);
      expect(standardErrors[key]).toBeCloseTo(error, 3);
    }
    expect([trend.rms, leaveOneOut.rms < 0.12, suspects]).toEqual([expect.closeTo(0.89, 2), true, []]);
  });

  it("has the leave-one-out error that a fit without the point really makes", async () => {
    const { leaveOneOut } = await fitGrid(finnishPoints(), OPTIONS);
    const { source, target } = finnishPoints().find(({ id }) => id === leaveOneOut.id);
    const without = await fitGrid(
      finnishPoints().filter(({ id }) => id !== leaveOneOut.id),
      OPTIONS,
    );
    expect(distance((await applied(without)).forwardPoint(source.slice(0, 2)), target.slice(0, 2))).toBeCloseTo(
      leaveOneOut.max,
      2,
    );
  });

  it("names planted blunders wherever they are, and not their neighbours", { tags: "long" }, async () => {
    for (const planted of [[0], [17], [44], [89], [30, 31]]) {
      const points = finnishPoints().map((point, i) =>
        planted.includes(i) ? { ...point, target: point.target.with(1, point.target[1] + 5 / 111_400) } : point,
      );
      const { suspects } = await fitGrid(points, { ...OPTIONS, step: { dx: 1, dy: 1 } });
      expect(suspects.map(({ id }) => id).sort()).toEqual(planted.map((i) => points[i].id).sort());
      if (planted[0] === 17)
        expect(fit(csv(points), ...ELLIPSOIDS, "--exclude", points[17].id)).toMatchObject({ points: 89, suspects: [] });
    }
  });

  it("is the trend alone far beyond the hull, with three parameters too", async () => {
    const report = fit(csv(finnishPoints()), ...ELLIPSOIDS, "--bbox", "10,55,35,72");
    const far = [
      [11, 56, 175],
      [11, 71, 175],
    ];
    expect(
      largest(distances(far.map((await applied(report)).forwardPoint), transformed(["--system", "kkj"], far))),
    ).toBeLessThan(0.003);
    expect(fit(csv(finnishPoints()), ...ELLIPSOIDS, "--parameters", "3").helmert).toMatchObject({
      rx: 0,
      ry: 0,
      rz: 0,
      scale: 0,
    });
  });

  it.skipIf(!hasPeers)("gives the same grid from projected points without heights", async () => {
    const [from, to] = ["+proj=tmerc +lon_0=27 +x_0=3500000 +ellps=intl", "+proj=utm +zone=35 +ellps=GRS80"];
    const [sources, targets] = [
      cct(
        from,
        finnishPoints().map(({ source }) => source),
      ),
      cct(
        to,
        finnishPoints().map(({ target }) => target),
      ),
    ];
    const points = finnishPoints().map(({ id }, i) => ({
      id,
      source: targets[i].slice(0, 2).reverse(),
      target: sources[i].slice(0, 2),
    }));
    const projected = await applied(
      fit(
        csv(points, "name,new N,new E,old x,old y"),
        "--source-proj",
        `${from} +towgs84=1,2,3`,
        "--target-proj",
        to,
        "--noise",
        "0",
      ),
    );
    const misses = finnishPoints().map(({ source, target }) =>
      distance(projected.forwardPoint(source.slice(0, 2)), target.slice(0, 2)),
    );
    expect(largest(misses)).toBeLessThan(0.005);
  });

  it.skipIf(!hasAll)("meets the National Land Survey's vertices when PROJ applies it", () => {
    const { vertices } = JSON.parse(readFileSync(data("fi/fi_nls_ykj_etrs35fin.json"), "utf8"));
    const kkj = cct(
      "+proj=tmerc +lon_0=27 +x_0=3500000 +ellps=intl",
      vertices.map((vertex) => vertex.slice(0, 2)),
      { inverse: true },
    );
    const euref = cct(
      "+proj=utm +zone=35 +ellps=GRS80",
      vertices.map((vertex) => vertex.slice(2)),
      { inverse: true },
    );
    const control = finnishPoints().map(({ source }) => source.slice(0, 2));
    const hull = polygonHull(control);
    const near = (points) =>
      points.filter(
        (_, i) => insideRing(hull, kkj[i]) && control.some((point) => distance(point, kkj[i].slice(0, 2)) < 65_000),
      );
    expect(near(kkj).length).toBeGreaterThan(300);
    for (const report of [generate("kkj"), fit(table("fi-control-points.csv"), ...ELLIPSOIDS)]) {
      expect(rms(distances(asPrinted(report.usage[0].cct, near(kkj)), near(euref)))).toBeLessThan(0.08);
    }
    expect(rms(distances(transformed(["--system", "kkj"], near(kkj)), near(euref)))).toBeCloseTo(0.83, 1);
  });
});

describe("many points", () => {
  const truth = (x, y) => Math.sin(x / 150) * Math.cos(y / 200);
  // A dense town, thin country around it, and an empty lake.
  const points = [
    ...pointsIn({ west: -500, south: -500, east: 500, north: 500 }, 1200),
    ...pointsIn({ west: 100, south: 100, east: 130, north: 130 }, 800, 2),
  ]
    .filter(([x, y]) => Math.hypot(x + 200, y + 100) > 120)
    .map(([x, y]) => [x, y]);
  const surface = new Patchwork(
    { points, values: points.map(([x, y]) => [truth(x, y)]), variances: points.map(() => 1) },
    { noise: 0, strength: 0, ratio: 0, heavy: false },
    600,
    Flatbush,
  );
  const errorAt = ([x, y]) => {
    const out = new Float64Array(2);
    surface.evaluate(x, y, out);
    return out[0] - truth(x, y);
  };

  it("are fitted in small neighbourhoods, which carry over the gap", () => {
    expect(largest(surface.neighbourhoods.map((members) => members.length))).toBeLessThanOrEqual(130);
    expect(largest(points.map(errorAt).map(Math.abs))).toBeLessThan(2e-4);
    expect(
      largest(pointsIn({ west: -450, south: -450, east: 450, north: 450 }, 3000, 3).map(errorAt).map(Math.abs)),
    ).toBeLessThan(0.03);
  });

  it("give a surface without a jump or a crease", () => {
    // Over steps of 0.01, a jump would show at its full size, and a crease as a hundredth of its change of slope.
    for (const y of [-333, -100, 115]) {
      const errors = Array.from({ length: 90_000 }, (_, i) => errorAt([-450 + i / 100, y]));
      expect(largest(errors.slice(2).map((error, i) => Math.abs(error - 2 * errors[i + 1] + errors[i])))).toBeLessThan(
        1e-7,
      );
    }
  });

  it("hide no blunder in their noise, and raise no false alarm", async () => {
    const next = random(7);
    const noisy = pointsIn({ west: 179, south: 60, east: 181, north: 61 }, 1500).map(([x, y], i) => ({
      id: String(i),
      source: [x > 180 ? x - 360 : x, y],
      target: [
        x + 0.001 + (next() - 0.5) * 6e-7,
        y + 2e-6 * Math.sin(5 * x) + (next() - 0.5) * 3e-7 + (i % 500 === 250 ? 4e-6 : 0),
      ],
    }));
    const { suspects } = await fitGrid(noisy, { ...OPTIONS, step: { dx: 0.1, dy: 0.1 } });
    expect(suspects.map(({ id }) => id).sort()).toEqual(["1250", "250", "750"]);
  });
});

describe("height differences", () => {
  const geoid = (x, y) => 43 + Math.sin(9 * x) * Math.cos(7 * y);
  const tilt = (x, y) => 0.2 + 0.05 * (x - 5) - 0.03 * (y - 52);
  const heights = (at) =>
    csv(
      pointsIn({ west: 4.5, south: 52.2, east: 6.5, north: 52.8 }, 25).map(([x, y], i) => ({
        id: i,
        source: [x, y, 100 + at(x, y)],
        target: [100],
      })),
      "id,lon,lat,h,H",
    );

  it("are fitted alone, to be subtracted as a geoid is", async () => {
    const report = cliJson(["fit", heights(tilt), "-o", scratchFile("a.gtx")]);
    expect([report.helmert, (await applied(report)).forwardPoint([5.5, 52.5, 10])[2]]).toEqual([
      null,
      expect.closeTo(10 - tilt(5.5, 52.5), 3),
    ]);
  });

  it("are fitted on top of a geoid, whose detail they keep", async () => {
    const set = geoidSet({ west: 4, south: 51.5, dx: 0.05, dy: 0.05, cols: 61, rows: 41 }, geoid);
    const base = (x, y) => createSampler(set).samplePoint([x, y])[0];
    const path = scratchFile("geoid.gtx", await writeGrid(set, { format: "gtx" }));
    const report = cliJson([
      "fit",
      heights((x, y) => base(x, y) + tilt(x, y)),
      "-o",
      scratchFile("a.tif"),
      "--geoid",
      path,
    ]);
    const { forwardPoint } = await applied(report);
    const errors = pointsIn({ west: 5, south: 52.3, east: 6, north: 52.7 }, 500, 4).map(([x, y]) =>
      Math.abs(forwardPoint([x, y, 0])[2] + base(x, y) + tilt(x, y)),
    );
    expect([report.leaveOneOut.max < 0.001, largest(errors) < 0.001]).toEqual([true, true]);
  });
});

describe("the table", () => {
  it.each([
    ["no header", "A 5.25 52.5 5.75 52.25\n", {}],
    ["a running number", "1,5.25,52.5,5.75,52.25\n", {}],
    ["semicolons, a title and CRLF", "Campaign 2024\r\n\r\nlat1;lon1;lat2;lon2\r\n52,5;5,25;52,25;5,75\r\n", {}],
    ["the target first", "to_lon\tto_lat\tfrom_lon\tfrom_lat\n5.75\t52.25\t5.25\t52.5\n", {}],
    ["angles", `52°30'N 5°15'E 52°15'N 5°45'E\n`, {}],
    ["--order", "52.5 5.25 52.25 5.75\n", { order: "lat-lon" }],
    ["--columns", "a,b,c,d,e\n9,5.75,52.25,5.25,52.5\n", { columns: ["d", "e", "2", "3"] }],
  ])("may have %s", async (_, text, options) => {
    const [{ source, target }] = await readControlPoints(textBytes(text), options);
    expect([source.slice(0, 2), target.slice(0, 2)]).toEqual([
      [5.25, 52.5],
      [5.75, 52.25],
    ]);
  });

  const rows = (positions) => positions.map(([x, y], i) => `P${i} ${x} ${y} ${x + 0.001} ${y + 0.001}\n`).join("");
  it.each([
    [
      rows([
        [5, 52],
        [6, 52],
        [5, 53],
      ]),
      /3 control points are too few.*at least 4/,
    ],
    [
      rows([
        [5, 52],
        [6, 52],
        [5, 53],
        [6, 52],
      ]),
      /at only 3 places/,
    ],
    [
      rows([
        [5, 52],
        [6, 52],
        [7, 52],
        [9, 52],
      ]),
      /collinear/,
    ],
    [
      rows([
        [5, 52],
        [5.1, 52.1],
        [5.2, 52.2],
        [5.4, 52.4],
      ]),
      /collinear/,
    ],
    [
      rows([
        [5e5, 52e5],
        [6e5, 52e5],
        [5e5, 53e5],
        [6e5, 53e5],
      ]),
      /"P0".*--source-proj/,
    ],
    [
      `${rows([
        [5, 52],
        [6, 52],
        [5, 53],
        [6, 53],
      ])}P4 5.5 52.5 x 52.5\n`,
      /line 5: "x"/,
    ],
    ["lon,lat,h\n5.5,52.5,1\n", /line 1: .*--columns/],
  ])("is refused in one line: %#", (text, message) => {
    const { status, stderr } = cli(["fit", scratchFile("points.txt", text), "-o", scratchFile("a.gsb"), ...ELLIPSOIDS]);
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^datumgrid: error: \S+points.txt: [^\n]+\n$/)]);
    expect(stderr).toMatch(message);
  });
});
