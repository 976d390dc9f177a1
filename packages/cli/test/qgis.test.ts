// The guide for QGIS, followed in QGIS itself.
/** @module-tag long */
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { planeDistance } from "../../../test/support/points.js";
import { data, hasData, QGIS_PYTHON, ROOT } from "../../../test/support/references.js";
import { cliJson, cliOutput, output, sample, scratch, scratchFile, transformed } from "../../../test/support/run.js";

function exportedByQgis(point, source, target, { settings = [], database = "" } = {}) {
  const profile = scratch();
  mkdirSync(join(profile, "QGIS"));
  writeFileSync(join(profile, "QGIS/QGIS3.ini"), ["[Projections]", ...settings, ""].join("\n"));
  const layer = scratchFile("a.geojson", JSON.stringify({ type: "Point", coordinates: point.slice(0, 2) }));
  const env = {
    ...process.env,
    QT_QPA_PLATFORM: "offscreen",
    HOME: profile,
    ...(database && { PROJ_AUX_DB: database }),
  };
  return JSON.parse(
    output(QGIS_PYTHON, [join(ROOT, "test/support/qgis_export.py"), profile, layer, source, target], { env }),
  );
}

const JOBS = [
  ["the guide's grid", sample("synthetic-shift.gsa"), "EPSG:23031", "EPSG:25831", [643_600, 5_785_300, 0], []],
  ...(hasData
    ? [
        [
          "Montenegro's grid",
          data("ntv2/mne.gsb"),
          "EPSG:3908",
          "EPSG:25834",
          [6_590_000, 4_720_000, 0],
          ["--source-crs", "EPSG:3906", "--target-crs", "EPSG:4258"],
        ],
      ]
    : []),
];

describe.skipIf(!QGIS_PYTHON).each(JOBS)(
  "with %s, QGIS agrees with transform",
  (_, original, source, target, point, labels) => {
    const pair = ["--input-crs", source, "--output-crs", target];
    function prepare(folder) {
      const grid = join(scratch(), folder, "a.tif");
      cliOutput(["convert", original, grid, ...labels]);
      return { grid, ours: transformed(["--grid", grid, ...pair], [point])[0] };
    }

    it("by the custom CRS, and not without it", () => {
      const { grid, ours } = prepare("my grids");
      const { wkt, notes } = cliJson(["proj", grid, "--source-proj", source]);
      expect(planeDistance(exportedByQgis(point, wkt, target), ours)).toBeLessThan(1e-3);
      expect(planeDistance(exportedByQgis(point, source, target), ours)).toBeGreaterThan(0.05);
      // QGIS 3.22 stores a custom CRS as Latin-1, and then does not find the file.
      expect([notes, cliJson(["proj", prepare("für").grid]).notes].map((each) => /outside ASCII/.test(each))).toEqual([
        false,
        true,
      ]);
    });

    it("by register, both ways", () => {
      const [{ grid, ours }, database] = [prepare("my grids für Café"), scratchFile("aux.db")];
      const { qgis: settings } = cliJson(["register", grid, "-o", database, "--accuracy", "0.05", ...pair]);
      expect(planeDistance(exportedByQgis(point, source, target, { settings, database }), ours)).toBeLessThan(1e-3);
      expect(planeDistance(exportedByQgis(ours, target, source, { settings, database }), point)).toBeLessThan(1e-3);
    });
  },
);
