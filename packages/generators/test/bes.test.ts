import { describe, expect, it } from "vitest";
import { asPrinted, cct, cs2cs } from "../../../test/support/peers.js";
import { distance, distances, largest, planeDistance, pointsIn } from "../../../test/support/points.js";
import { data, hasData, hasPeers } from "../../../test/support/references.js";
import { cli, cliJson, generate, scratch, scratchFile, transformed } from "../../../test/support/run.js";

function expectBothWays(flags, local, global) {
  expect(distance(transformed(flags, [local])[0], global)).toBeLessThan(0.0002);
  expect(planeDistance(transformed([...flags, "--inverse"], [global])[0], local)).toBeLessThan(0.0002);
}

// Appendix 2 of Lesparre, de Ligt and Huisman.
const STATIA = { 2020: [-62.980541749, 17.492677034, 58.1197], 2022.5: [-62.9805415, 17.492677366, 58.1197] };
const SABA = { 2020: [-63.234771976, 17.627494963, 257.5641], 2022.5: [-63.234771733, 17.627495284, 257.5641] };
const BONAIRE = [-68.253725923, 12.14970722, -14.9436];

describe.each([2020, 2022.5])("at epoch %d", (epoch) => {
  it.each([
    ["st-eustatius", [502000, 1934000, 100], STATIA],
    ["st-eustatius-cadastral", [2578.55, 3603.74, 100], STATIA],
    ["saba", [5000, 1000, 300], SABA],
    ["saba-topographic", [475026.03, 1948925.94, 300], SABA],
  ])("%s meets its test point", (name, local, global) => {
    expectBothWays(["--system", name, ...(epoch === 2020 ? [] : ["--epoch", String(epoch)])], local, global[epoch]);
  });
});

it.skipIf(!hasData)("bonaire meets its test point", () =>
  expectBothWays(["--system", "bonaire", "--data", data("bes")], [23000, 18000, 10], BONAIRE),
);

it("needs the geoid on Bonaire for the height alone", () => {
  const { status, stdout, stderr } = cli(["transform", "--system", "bonaire", "--data", scratch()], {
    input: "23000 18000 10\n",
  });
  expect([status, stdout, stderr]).toEqual([
    3,
    "-68.253725923 12.149707220 nan\n",
    expect.stringMatching(/bongeo2004.*NSGI/),
  ]);
  expect(cli(["transform", "--system", "bonaire", "--data", scratch()], { input: "23000 18000\n" })).toMatchObject({
    status: 0,
    stderr: "",
  });
  expect(cli(["transform", "--system", "kkj", "--epoch", "2020"], { input: "" }).stderr).toMatch(
    /--epoch does not apply to kkj/,
  );
});

describe.skipIf(!hasPeers)("generated grids, applied by PROJ", () => {
  const ISLANDS = [
    ["bonaire", { west: 0, south: 0, east: 35000, north: 40000 }],
    ["st-eustatius", { west: 498000, south: 1929000, east: 508000, north: 1939000 }],
    ["saba", { west: 1000, south: -2000, east: 9000, north: 5000 }],
  ];

  it.each([0, 300])("cover each island within 1 mm at height %i", (height) => {
    const { usage } = generate("bes", ...(height ? ["--height", String(height)] : []));
    for (const [i, [name, box]] of ISLANDS.entries()) {
      const points = pointsIn(box, 1000).map(([x, y]) => [x, y, height]);
      const exact = transformed(["--system", name, "--data", scratch()], points, [0, 3]);
      for (const found of [asPrinted(usage[i].cct, points), cs2cs(usage[i].crs, points)])
        expect(largest(distances(found, exact))).toBeLessThan(0.001);
    }
  });

  it.each([
    ["coordinate-frame", []],
    ["position-vector", ["--linear"]],
  ])("follow any Helmert in the %s convention", (convention, more) => {
    const flags =
      "--tx 110 --ty -200 --tz 110 --rx -21 --ry 48 --rz -16 --scale -402 --source-ellipsoid intl --target-crs ETRS89 --bbox 179,60,-178,62 --height 500";
    const report = cliJson([
      "generate",
      "helmert",
      ...flags.split(" "),
      "--convention",
      convention,
      ...more,
      "-o",
      scratchFile("a.tif"),
    ]);
    const step = `+proj=helmert +x=110 +y=-200 +z=110 +rx=-21 +ry=48 +rz=-16 +s=-402 +convention=${convention.replace("-", "_")}${more.length ? "" : " +exact"}`;
    const points = pointsIn({ west: 179, south: 60, east: 182, north: 62 }, 2000).map(([x, y]) => [x, y, 500]);
    const exact = cct(
      `+proj=pipeline +step +proj=cart +ellps=intl +step ${step} +step +inv +proj=cart +ellps=GRS80`,
      points,
    );
    expect(largest(distances(asPrinted(report.usage[0].cct, points), exact))).toBeLessThan(0.001);
  });
});

it("never assumes the rotation convention, or an ellipsoid", () => {
  const helmert = (flags) =>
    cli(["generate", "helmert", "--bbox", "4,52,5,53", "-o", scratchFile("a.gsb"), ...flags.split(" ")]);
  expect(helmert("--rz 1 --source-ellipsoid intl --target-ellipsoid GRS80")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--convention"),
  });
  expect(helmert("--tx 1 --source-ellipsoid intl").stderr).toContain("--target-ellipsoid");
  expect(helmert("--tx 1 --source-ellipsoid intl --source-crs ETRS89 --target-ellipsoid GRS80").stderr).toContain(
    "different ellipsoids",
  );
});

it("states the error that single precision leaves in a shift of many kilometres", () => {
  const flags = "--tx 20000 --ty 20000 --source-ellipsoid intl --target-ellipsoid GRS80 --bbox 4,52,5,53";
  expect(generate("helmert", ...flags.split(" ")).maxError).toBeCloseTo(0.003, 2);
});
