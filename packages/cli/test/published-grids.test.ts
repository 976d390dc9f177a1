// Conversions of real grids, judged by PROJ, GDAL and the publishers' own versions.
/** @module-tag long */
import { readFileSync, statSync } from "node:fs";
import { allGrids, boundsOf, readGrid } from "@datumgrid/formats";
import { describe, expect, it } from "vitest";
import { gdalBand, gdalinfo, hgridshift, vgridshift } from "../../../test/support/peers.js";
import { covered, largest, largestDistance, pointsIn, pointsInEachGrid } from "../../../test/support/points.js";
import { data, dataFiles, hasAll, hasData } from "../../../test/support/references.js";
import { cliJson, convert } from "../../../test/support/run.js";

const load = (path) => readGrid(readFileSync(path), { name: path });
const bytesOf = ({ values }) => Buffer.from(values.buffer, values.byteOffset, values.byteLength);

it.skipIf(!hasData)("opens every published grid", () => {
  const files = dataFiles(/\.(gsb|gsa|gtx|tif|grd|par)$|gr3df97a.txt|2018.txt/i);
  expect(files.length).toBeGreaterThan(85);
  expect(cliJson(["info", "--stats", ...files.map(data)])).toHaveLength(files.length);
});

it.skipIf(!hasData)("reads Montenegro's text as its binary", async () => {
  expect(await load(data("ntv2/mne.gsa"))).toEqual(await load(data("ntv2/mne.gsb")));
});

it.skipIf(!hasData).each([
  ["fr/gr3df97a.txt", "a.gr3d"],
  ["jp/TKY2JGD.par", "a.par"],
])("rewrites %s byte for byte", (file, name) => {
  expect(readFileSync(convert(convert(data(file), "a.tif"), name)).equals(readFileSync(data(file)))).toBe(true);
});

describe.skipIf(!hasAll)("against the publisher's version", () => {
  it.each([
    ["nl/nlgeo2018.txt", "a.gtx", "nl/nlgeo2018.gtx"],
    ["bes/nl_nsgi_bongeo2004.tif", "a.gtx", "bes/nl_nsgi_bongeo2004.tif"],
    ["nl/rdcorr2018.txt", "a.gsb", "nl/rdcorr2018.gsb"],
    ["nl/nl_nsgi_rdtrans2018.tif", "a.gsb", "nl/rdtrans2018.gsb"],
    ["fr/ntf_r93.gsb", "a.tif", "fr/fr_ign_ntf_r93.tif"],
    ["gtg/es_ign_SPED2ETV2.tif", "a.gsb", "gtg/es_ign_SPED2ETV2.tif"],
    ["jp/jp_gsi_gsigeo2011.tif", "a.gtx", "jp/jp_gsi_gsigeo2011.tif"],
  ])("%s as %s", async (input, name, published) => {
    const apply = name.endsWith("gtx") ? vgridshift : hgridshift;
    const points = pointsInEachGrid(await load(data(published)), 10_000);
    const theirs = apply(data(published), points);
    expect(covered(theirs)).toBeGreaterThan(500);
    expect(largestDistance(apply(convert(data(input), name), points), theirs)).toBeLessThan(0.0002);
  });

  it("TKY2JGD.par as a small NTv2", async () => {
    const ours = convert(data("jp/TKY2JGD.par"), "a.gsb");
    expect(statSync(ours).size).toBeLessThan(15e6);
    // The published GeoTIFF has zero for missing meshes, so only cells with all four can be compared.
    const [grid] = (await load(data("jp/TKY2JGD.par"))).grids;
    const points = pointsIn(boundsOf(grid), 400_000).filter(([x, y]) => {
      const node = Math.floor((y - grid.south) / grid.dy) * grid.cols + Math.floor((x - grid.west) / grid.dx);
      return [0, 1, grid.cols, grid.cols + 1].every((corner) => !Number.isNaN(grid.bands[0].values[node + corner]));
    });
    expect(points.length).toBeGreaterThan(25_000);
    const theirs = hgridshift(data("jp/TKY2JGD.tif"), points);
    expect(largestDistance(hgridshift(ours, points), theirs)).toBeLessThan(0.0002);
    expect(largestDistance(hgridshift(ours, theirs, { inverse: true }), points)).toBeLessThan(0.0002);
  });

  it("gr3df97a.txt as GeoTIFF", () => {
    const [ours, theirs] = [convert(data("fr/gr3df97a.txt"), "a.tif"), data("fr/fr_ign_gr3df97a.tif")];
    expect(gdalinfo(ours).geoTransform).toEqual(gdalinfo(theirs).geoTransform);
    expect(gdalinfo(ours).stac["proj:epsg"]).toBe(4171);
    for (const band of [1, 2, 3]) {
      const expected = gdalBand(theirs, band);
      expect(largest(gdalBand(ours, band).map((value, i) => Math.abs(value - expected[i])))).toBeLessThan(0.0002);
    }
  });

  it.each([
    ["x2c", "y2c"],
    ["y2c", "x2c"],
  ])("%s.grd with %s.grd as GeoTIFF", (first, second) => {
    const ours = convert(data(`nl/${first}.grd`), "a.tif", "--with", data(`nl/${second}.grd`));
    const info = gdalinfo(ours);
    expect([info.geoTransform, info.stac["proj:epsg"]]).toEqual([gdalinfo(data("nl/x2c.grd")).geoTransform, 28992]);
    expect(info.bands.map((band) => band.description)).toEqual(["easting_offset", "northing_offset"]);
    for (const [i, name] of ["x2c", "y2c"].entries()) {
      const values = gdalBand(ours, i + 1);
      expect(
        gdalBand(data(`nl/${name}.grd`)).every((value, node) => Object.is(value > 1e38 ? NaN : value, values[node])),
      ).toBe(true);
    }
  });
});

describe.skipIf(!hasAll)("to GeoTIFF and back", () => {
  it.each(dataFiles(/\.(gsb|gtx)$/i))("%s", async (file) => {
    const paths = [data(file), convert(data(file), "a.tif")];
    paths.push(convert(paths[1], `a${file.slice(-4)}`));
    const [original, ...copies] = await Promise.all(paths.map(load));
    const grids = allGrids(original.grids);
    for (const copy of copies) {
      expect([copy.sourceCrs?.epsg, copy.targetCrs?.epsg]).toEqual(
        copy === copies[1] && file.endsWith("gtx")
          ? [undefined, undefined]
          : [original.sourceCrs?.epsg, original.targetCrs?.epsg],
      );
      for (const [i, grid] of allGrids(copy.grids).entries()) {
        expect([grid.cols, grid.rows, grid.children.length]).toEqual([
          grids[i].cols,
          grids[i].rows,
          grids[i].children.length,
        ]);
        expect(grid.bands.map((band, b) => bytesOf(band).equals(bytesOf(grids[i].bands[b])))).toEqual(
          grids[i].bands.map(() => true),
        );
      }
    }

    // PROJ crashes on the repeated names of one, and would take the geoid in the other for a shift.
    const usable = file.includes("NVI93") ? paths.slice(1) : file.includes("network-geoid") ? [] : paths;
    const points = pointsInEachGrid(original, 200);
    const [expected, ...results] = usable.map((path) =>
      (original.kind === "vertical" ? vgridshift : hgridshift)(path, points),
    );
    for (const result of results) expect(largestDistance(result, expected)).toBeLessThan(1e-6);
    if (expected) expect(covered(expected)).toBeGreaterThan(0);

    const [ours, theirs] = [gdalinfo(paths[1]), gdalinfo(paths[0])];
    for (const [i, value] of ours.geoTransform.entries())
      expect((value - theirs.geoTransform[i]) % 360).toBeCloseTo(0, 9);
    const main =
      original.kind === "vertical"
        ? ["geoid_undulation metre"]
        : ["latitude_offset arc-second", "longitude_offset arc-second"];
    expect(ours.bands.slice(0, main.length).map((band) => `${band.description} ${band.unit}`)).toEqual(main);
    if (original.sourceCrs?.epsg) expect(ours.coordinateSystem.wkt).toContain(`ID["EPSG",${original.sourceCrs.epsg}]`);
  });
});
