import { readFileSync } from "node:fs";
import { readGrid } from "@datumgrid/formats";
import { describe, expect, it } from "vitest";
import { asPrinted, cct } from "../../../test/support/peers.js";
import { distances, largest, largestDistance, planeDistance, pointsIn } from "../../../test/support/points.js";
import { data, hasData, hasPeers } from "../../../test/support/references.js";
import { cli, generate, transformed } from "../../../test/support/run.js";
import { projectionOf } from "../../crs/src/projection.js";
import { LAMBERT } from "../src/france/systems.js";

const system = (name, ...more) => ["--system", name, "--data", data("fr"), ...more];
const FRANCE = { west: -5, south: 42, east: 9, north: 51 };
const PARIS = 2 + 20 / 60 + 14.025 / 3600;

describe("the paper's Lambert examples", () => {
  async function through(point, ...steps) {
    const moved = Float64Array.from(point);
    for (const [zone, direction] of steps) (await projectionOf(LAMBERT[zone]))[direction](moved);
    return [...moved];
  }

  it("Lambert I to II étendu", async () => {
    expect(
      planeDistance(await through([750000, 300000], [1, "unproject"], ["2e", "project"]), [750283.12, 2600360.77]),
    ).toBeLessThan(0.007);
  });

  it("Lambert I to radians", async () => {
    const radians = (await through([1029705.083, 272723.849], [1, "unproject"])).map(
      (degrees) => (degrees * Math.PI) / 180,
    );
    expect(planeDistance(radians, [0.145512099, 0.872664626])).toBeLessThan(1e-9);
  });

  it("grades to Lambert II", async () => {
    // A grade's seventh decimal is a centimetre.
    expect(
      planeDistance(
        await through([PARIS + 0.4721669 * 0.9, 51.8072313 * 0.9], [2, "project"]),
        [632542.058, 180804.145],
      ),
    ).toBeLessThan(0.007);
  });

  it.skipIf(!hasPeers).each([
    [1, 27561],
    [2, 27562],
    [3, 27563],
    [4, 27564],
    ["2e", 27572],
  ])("zone %s is EPSG:%i", async (zone, code) => {
    const [[x, y]] = asPrinted(`cs2cs -d 6 EPSG:4275 EPSG:${code}`, [[45, 5]]);
    expect(planeDistance(await through([5, 45], [zone, "project"]), [x, y])).toBeLessThan(1e-4);
  });
});

it.skipIf(!hasPeers).each([
  ["ntf-wgs84", "clrk80ign", "+x=-168 +y=-60 +z=320", "WGS84"],
  ["ntf-ed50", "clrk80ign", "+x=-84 +y=37 +z=437", "intl"],
  ["ed50-wgs84", "intl", "+x=-84 +y=-97 +z=-117", "WGS84"],
])("%s is PROJ's translation", (name, from, shift, to) => {
  const points = pointsIn(FRANCE, 50);
  const theirs = cct(
    `+proj=pipeline +step +proj=cart +ellps=${from} +step +proj=helmert ${shift} +step +inv +proj=cart +ellps=${to}`,
    points,
  );
  expect(largestDistance(transformed(["--system", name], points), theirs)).toBeLessThan(1e-5);
  expect(largestDistance(transformed(["--system", name, "--inverse"], theirs), points)).toBeLessThan(1e-5);
});

describe.skipIf(!hasData)("with IGN's grid", () => {
  it("meets the 46 test points, both ways", () => {
    const rows = readFileSync(data("fr/ign-test-points.csv"), "utf8")
      .trim()
      .split("\n")
      .slice(1)
      .map((line) => line.split(",").map(Number));
    const [ntf, rgf93] = [rows.map((row) => row.slice(0, 2)), rows.map((row) => row.slice(2))];
    const errors = [
      [transformed(system("ntf-lambert2e"), ntf), rgf93],
      [transformed(system("ntf-lambert2e", "--inverse"), rgf93), ntf],
    ];
    expect(rows).toHaveLength(46);
    for (const [found, expected] of errors)
      expect(largest(found.map((point, i) => planeDistance(point, expected[i])))).toBeLessThan(0.001);
  });

  it("reports the precision class on request", () => {
    const classes = (input, ...flags) => cli(["transform", "--precision", ...flags], { input }).stdout.match(/\S+$/gm);
    expect(classes("2.4 48.8\n-5.4 47.9\n-5 42\n20 60\n", ...system("ntf"))).toEqual(["01", "04", "99", "nan"]);
    expect(classes("652000 6862000\n", ...system("ntf-lambert1", "--inverse"))).toEqual(["01"]);
  });

  it("generates IGN's own NTv2 at the inner nodes, and has a value on the edge", async () => {
    const [ours, theirs] = await Promise.all(
      [generate("ntf", "--data", data("fr")).files[0], data("fr/ntf_r93.gsb")].map(
        async (path) => (await readGrid(readFileSync(path))).grids[0],
      ),
    );
    expect(ours).toMatchObject({ west: theirs.west, south: theirs.south, cols: theirs.cols, rows: theirs.rows });
    const [north, east] = [0, 1].map((b) => ours.bands[b].values.map((value, i) => value - theirs.bands[b].values[i]));
    const errors = north.map((value, i) => Math.hypot(value * 30.9, east[i] * 23.4));
    const inner = errors.filter((_, i) => i > 156 && i < 156 * 110 && (i + 1) % 156 > 1);
    expect([largest(inner) < 1e-4, largest(errors) < 0.01]).toEqual([true, true]);
  });

  it.skipIf(!hasPeers)("meets a tolerance in spite of the geocentric grid's creases", { tags: "long" }, () => {
    const report = generate("ntf", "--data", data("fr"), "--tolerance", "0.001");
    const points = pointsIn(FRANCE, 100_000);
    expect(largest(distances(asPrinted(report.usage[0].cct, points), transformed(system("ntf"), points)))).toBeLessThan(
      0.001,
    );
  });
});
