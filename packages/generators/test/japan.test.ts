import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { boundsOf, meshAt, meshGeometry, readGrid } from "@datumgrid/formats";
import { createSystem } from "@datumgrid/generators";
import fc from "fast-check";
import { beforeAll, describe, expect, it } from "vitest";
import { asPrinted, cct } from "../../../test/support/peers.js";
import { covered, distance, distances, largest, largestDistance, pointsIn } from "../../../test/support/points.js";
import { data, hasData, hasPeers, table } from "../../../test/support/references.js";
import { cli, cliJson, cliOutput, convert, generate, sample, scratchFile } from "../../../test/support/run.js";
import { dataFolder } from "../../datumgrid/src/files/data-folder.js";
import { marinePoints } from "../src/japan/control-points.js";
import { regulate } from "../src/japan/land-distortion.js";
import { extendToSea, meshesOf } from "../src/japan/sea-extension.js";

/** A made-up sea of `size` meshes each way from 135° E, 35° N; `at(col, row)` gives the land's distortion, or NaN. */
function sea(size, at) {
  const north = Float32Array.from({ length: size * size }, (_, i) => at(i % size, Math.floor(i / size)));
  return { geometry: meshGeometry(meshAt(135, 35), size, size), bands: [north, north.map((value) => -value)] };
}

describe("the sea extension", () => {
  it("equals a search for the nearest land from every mesh", () => {
    const islands = fc.uniqueArray(fc.integer({ min: 0, max: 2499 }), { minLength: 1, maxLength: 12 });
    const property = fc.property(islands, (nodes) => {
      const distortion = sea(50, (col, row) => (nodes.includes(row * 50 + col) ? row * 50 + col + 1 : NaN));
      const count = extendToSea(distortion, meshesOf(distortion));
      const wrong = [...distortion.bands[0].entries()].filter(([node, value]) => {
        const [col, row] = [node % 50, Math.floor(node / 50)];
        const squeeze = 1.5 * Math.cos(((35 + row / 120) * Math.PI) / 180);
        const apart = nodes.map((land) => Math.hypot(((land % 50) - col) * squeeze, Math.floor(land / 50) - row));
        const d = Math.round(Math.min(...apart));
        if (d > 16) return !Number.isNaN(value);
        // Of two equally near, either will do.
        const nearest = nodes.filter((_, i) => apart[i] < Math.min(...apart) + 1e-9);
        return !nearest.some((land) => Math.fround((land + 1) * (d <= 11 ? 1 : (16 - d) / 5)) === value);
      });
      expect(wrong).toEqual([]);
      expect(count).toBe(meshesOf(distortion).reduce((sum, each) => sum + each) - nodes.length);
    });
    fc.assert(property, { seed: 5, numRuns: 25 });
  });

  it("holds in full for 11 meshes, and tapers to nothing at 16", () => {
    const distortion = sea(20, (_, row) => (row === 0 ? 5 : NaN));
    extendToSea(distortion, meshesOf(distortion));
    expect([1, 11, 12, 13, 15, 16, 17].map((row) => distortion.bands[1][row * 20 + 7])).toEqual([
      -5,
      -5,
      -4,
      -3,
      -1,
      -0,
      NaN,
    ]);
  });
});

describe("the circles of influence", () => {
  const point = (row, more) => ({
    lon: 135.5,
    lat: 35 + row / 120,
    observed: [3, -3],
    connected: true,
    influence: 20,
    starred: false,
    ...more,
  });
  /** The northward distortion along the points' meridian, after regulating land that had 1″. A row is 924.5 m. */
  function along(points, rows, at = () => 1) {
    const distortion = sea(90, at);
    regulate(distortion, points);
    return rows.map((row) => distortion.bands[0][row * 90 + 40]);
  }

  it("fade a connected point's difference over 100 km, but end at R", () => {
    expect(along([point(10)], [10, 20, 31, 32])).toEqual([
      3,
      expect.closeTo(1 + 2 * 0.90755, 4),
      expect.closeTo(1 + 2 * 0.80585, 4),
      1,
    ]);
  });

  it("give an unconnected point's value as it is", () =>
    expect(along([point(10, { connected: false })], [10, 31, 32])).toEqual([3, 3, 1]));

  it("go to the nearest point whose circle holds the mesh", () => {
    const [wide, narrow] = [
      point(10, { connected: false, influence: 100 }),
      point(50, { connected: false, influence: 10, observed: [7, 7] }),
    ];
    expect(along([wide, narrow], [29, 35, 40, 60, 61])).toEqual([3, 3, 7, 7, 3]);
  });

  it("make land of a starred point's mesh alone", () => {
    expect(along([point(10.5, { connected: false, starred: true })], [9, 10, 11], () => NaN)).toEqual([NaN, 3, NaN]);
  });
});

it("generates from a small .par, with other land from GeoJSON", () => {
  const square = (west, south, size) => [
    [west, south],
    [west + size, south],
    [west + size, south + size],
    [west, south + size],
    [west, south],
  ];
  const land = scratchFile(
    "land.json",
    JSON.stringify({
      type: "Feature",
      geometry: { type: "Polygon", coordinates: [square(150, 20, 3), square(151, 21, 1)] },
    }),
  );
  const report = generate("jhd", "--par", sample("synthetic-mesh.par"), "--land", land);
  expect(report.counts.land).toBe(120 + 25);
  const { stdout } = cli(["transform", "--system", "mgc2000a", "--data", dirname(report.files[0])], {
    input: "139.55 35.55\n150.5 20.5\n151.5 21.5\n128 36.5\n",
  });
  expect(stdout.match(/\S+$/gm)).toEqual(["land", "foreign-land", "sea", "sea"]);
  expect(cli(["generate", "jhd", "--par", sample("synthetic-shift.gsb")]).stderr).toMatch(/TKY2JGD.par/);
});

describe.skipIf(!hasData)("from TKY2JGD.par", () => {
  const made = {};
  beforeAll(async () => {
    made.report = generate("jhd", "--par", data("jp/TKY2JGD.par"));
    made.folder = dirname(made.report.files[0]);
    made.system = await createSystem("mgc2000a", { data: dataFolder(made.folder) });
    made.table = readFileSync(table("jp-control-points.csv"), "utf8")
      .trim()
      .split("\n")
      .slice(1)
      .map((line) => line.split(","));
  });
  const mgc2000a = (input, ...flags) =>
    cli(["transform", "--system", "mgc2000a", "--data", made.folder, ...flags], { input });

  it("has the paper's counts, and reproduces its Table 1", () => {
    const { counts, controlPoints } = made.report;
    expect([counts.land, Math.abs(counts.sea / 223_288 - 1) < 0.015]).toEqual([392_347, true]);
    expect(marinePoints().map(({ observed, influence }) => [...observed, influence])).toEqual(
      made.table.map((row) => [8, 9, 13].map((i) => Number(row[i]))),
    );
    const listed = controlPoints.filter((_, i) => made.table[i][10] !== "");
    const missed = listed.filter(({ number, observedMinusGsi }) =>
      observedMinusGsi.some((value, b) => Math.abs(value - made.table[number - 1][10 + b]) > 0.0025),
    );
    expect([listed.length, missed.map(({ number }) => number)]).toEqual([75, [12, 32, 61]]);
  });

  it("gives the observed distortion from the written mesh at 89 control points", { tags: "long" }, () => {
    const points = marinePoints();
    const lines = cliOutput(["sample", made.report.files[0]], {
      input: points.map(({ lon, lat }) => `${lon} ${lat}\n`).join(""),
    })
      .trim()
      .split("\n");
    const met = points.filter(({ observed }, i) =>
      observed.every((value, b) => Math.abs(lines[i].split(" ")[2 + b] - value) <= 0.001),
    );
    expect(met.length).toBeGreaterThanOrEqual(89);
  });

  it("gives the four verdicts, with the paper's exceptions", () => {
    const places = {
      "138 36": "land",
      "147.8 45.1": "land",
      "150 30": "sea",
      "131.868 37.24": "sea",
      "123.47 25.742": "sea",
      "128 36.5": "foreign-land",
      "170 30": "outside",
    };
    for (const flags of [[], ["--inverse"], ["--no-distortion"]]) {
      const { status, stdout } = mgc2000a(`${Object.keys(places).join("\n")}\n`, ...flags);
      expect([status, stdout.match(/\S+$/gm), stdout.match(/^nan nan/gm).length]).toEqual([
        3,
        Object.values(places),
        2,
      ]);
    }
  });

  it("takes the original program's six numbers, latitude first", () => {
    const [lon, lat] = mgc2000a("139.75 35.5\n").stdout.split(" ");
    expect(mgc2000a("35 30 0 139 45 00.0\n").stdout).toBe(`${lat} ${lon} land\n`);
  });

  it("stays near GSI's own result on land, and goes back exactly", async () => {
    // Away from all control points, only the agencies' translations differ.
    const inland = [
      [138.5, 36.5],
      [140.9, 38.3],
      [142.5, 43.8],
    ];
    const gsi = cliOutput(["transform", "--grid", data("jp/TKY2JGD.par")], {
      input: inland.map((point) => `${point.join(" ")}\n`).join(""),
    });
    expect(
      largestDistance(
        inland.map(made.system.forwardPoint),
        gsi
          .trim()
          .split("\n")
          .map((line) => line.split(" ").map(Number)),
      ),
    ).toBeLessThan(0.04);
    const tapered = pointsIn({ west: 141.1, south: 24.6, east: 141.5, north: 25 }, 2000).map(([x, y]) => [x, y]);
    expect(
      largestDistance(
        tapered.map((point) => made.system.inversePoint(made.system.forwardPoint(point))),
        tapered,
      ),
    ).toBeLessThan(2e-5);
  });

  it("opens in info and survives GeoTIFF", () => {
    const [mesh, mask] = made.report.files;
    expect(cliJson(["info", mesh, mask]).map(({ format, kind }) => [format, kind])).toEqual([
      ["jhd-mesh", "horizontal"],
      ["jhd-sea-land", "mask"],
    ]);
    for (const [file, name] of [
      [mesh, "a.jhd"],
      [mask, "a.jsl"],
    ])
      expect(readFileSync(convert(convert(file, "a.tif"), name)).equals(readFileSync(file))).toBe(true);
  });

  it.skipIf(!hasPeers)("is a small NTv2 that PROJ applies as mgc2000a, on land, in the taper and at sea", async () => {
    const { checks, usage, maxError } = made.report;
    expect(checks[2].bytes).toBeLessThan(25e6);
    const { grids } = await readGrid(readFileSync(join(made.folder, "tokyo-wgs84.gsb")));
    const spread = ({ west, south, east, north }) => ({
      west: west - 0.05,
      south: south - 0.05,
      east: east + 0.05,
      north: north + 0.05,
    });
    const all = [
      ...pointsIn(boundsOf(grids[0]), 30_000),
      ...grids[0].children.flatMap((grid, i) => pointsIn(spread(boundsOf(grid)), 100, i)),
    ];
    const points = all.filter((point) => made.system.forwardPoint(point));
    const errors = distances(
      asPrinted(usage[0].cct.replace("-d 9", "-d 12"), points),
      points.map(made.system.forwardPoint),
    );
    expect([covered(points) > 70_000, largest(errors) < 0.001, maxError > largest(errors) / 1.1]).toEqual([
      true,
      true,
      true,
    ]);

    const plain = await createSystem("mgc2000a", { data: dataFolder(made.folder), distortion: false });
    const steps =
      "+step +proj=cart +ellps=bessel +step +proj=helmert +x=-146.383 +y=507.298 +z=680.443 +step +inv +proj=cart +ellps=WGS84";
    expect(
      distance(plain.forwardPoint([138, 36]), cct(`+proj=pipeline ${steps}`, [[138, 36]])[0].slice(0, 2)),
    ).toBeLessThan(1e-5);
  });
});
