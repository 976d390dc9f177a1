// Every operation of the EPSG Dataset that can be run here, beside the newest PROJ.

/** @module-tag long */
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import {
  areaContains,
  centreOfArea,
  commonArea,
  loadOperations,
  loadProjection,
  requirePointCrs,
} from "@datumgrid/crs";
import { extentOf, loadModel, openModel, writeGrid } from "@datumgrid/formats";
import { createPipeline, planPipeline, requestOf, runPlan } from "@datumgrid/pipeline";
import { expect, it } from "vitest";
import { loadProj, withoutNanTag } from "../../../scripts/epsg/proj-wasm.js";
import { makeGrid, makeSet } from "../../../test/support/grids.js";
import { distance, planeDistance, pointsIn, random } from "../../../test/support/points.js";
import { data, hasData, known } from "../../../test/support/references.js";

const [proj, entries] = await Promise.all([loadProj(), loadOperations()]);

/** An operation between vertical CRSs is run on the datum of its grid, or else on WGS 84. */
function crsOf(entry, end) {
  const own = `EPSG:${entry[end].crs.epsg}`;
  const other = entry[end === "source" ? "target" : "source"];
  return entry[end].datum ? own : `EPSG:${(entry.interpolation ?? other).datum?.epsg ?? 4326}+${entry[end].crs.epsg}`;
}

/** PROJ's pipeline, in degrees with the longitude first. Beside a vertical CRS, PROJ has no rule for the positions. */
function pipelineOf({ code, source, target }) {
  if (source.datum && target.datum) return proj.pipelineOf(code);
  const steps = (proj.pipelineOf(code, false) ?? "").replace("+proj=pipeline", "").split(" +step ").filter(Boolean);
  const ofHeights = steps
    .map((step) => step.replace(/ \+xy_(?:in|out)=\w+/g, ""))
    .filter((step) => !/order=2,1$|unitconvert$/.test(step))
    .map((step) => step.replace("order=2,1,-3", "order=1,2,-3"));
  const units = (from, to) => `+proj=unitconvert +xy_in=${from} +xy_out=${to}`;
  return ["+proj=pipeline", units("deg", "rad"), ...ofHeights, units("rad", "deg")].join(" +step ");
}

/** A place in degrees, in the coordinates of a CRS, at a height of 100 of its units. */
async function pointIn({ coordinates, refusal, datum }, [lon, lat]) {
  const point = Float64Array.of(lon, lat, 100);
  const own = refusal ? { unit: 1, geocentric: datum.ellipsoid } : coordinates;
  if (own) (await loadProjection(own)).project(point);
  return [...point];
}

const apart = (a, b, { coordinates, refusal }) => (refusal || coordinates?.projection ? planeDistance : distance)(a, b);
const endsOf = (entry) => ({ inputCrs: crsOf(entry, "source"), outputCrs: crsOf(entry, "target") });

it("gives PROJ's result for the operations without a grid, and undoes it", async () => {
  const counts = { helmert: 0, other: 0 };
  const faults = [];
  for (const entry of entries.filter(
    ({ method, grid }) => method && !grid && !/^(?:concatenated|time-)/.test(method),
  )) {
    const { code, source, target, area, method } = entry;
    const kind = /^(?:position|coordinate)/.test(method) ? "helmert" : "other";
    counts[kind]++;
    try {
      const pipeline = await createPipeline({ ...endsOf(entry), operations: [`EPSG:${code}`] });
      const inside = [source.area, target.area].reduce((box, other) => (other && commonArea(box, other)) || box, area);
      const point = await pointIn(source, centreOfArea(inside));
      const ours = pipeline.forwardPoint(point);
      const [theirs] = proj.apply(pipelineOf(entry), [point]);
      const asWritten = apart(
        (await createPipeline({ pipeline: pipelineOf(entry) })).forwardPoint(point),
        theirs,
        target,
      );
      if (!(asWritten < 1e-3)) faults.push([kind, code, "as a pipeline", asWritten, pipelineOf(entry)]);
      const [error, closure] = [apart(ours, theirs, target), apart(pipeline.inversePoint(ours), point, source)];
      if (!(error < 1e-3 && closure < 1e-4)) faults.push([kind, code, error, closure]);
    } catch (error) {
      faults.push([kind, code, error.message, pipelineOf(entry)]);
    }
  }
  if (process.env.DATUMGRID_SHOW_COUNTS) console.log(counts, faults.map((fault) => fault.join(" ")).join("\n"));
  expect(counts.helmert).toBeGreaterThan(1200);
  expect(faults).toEqual([]);
});

it("gives PROJ's result for the Helmert transformations with rates, at random epochs, and undoes it", async () => {
  const next = random(26);
  const errors = [];
  const withRates = entries.filter(({ method }) => method === "time-dependent");
  for (const entry of withRates) {
    const { code, source, target, area } = entry;
    const [named, written] = [
      await createPipeline({ ...endsOf(entry), operations: [`EPSG:${code}`] }),
      await createPipeline({ pipeline: pipelineOf(entry) }),
    ];
    const place = await pointIn(
      source,
      centreOfArea([source.area, target.area].reduce((box, other) => commonArea(box, other) ?? box, area)),
    );
    const points = Array.from({ length: 5 }, () => [...place, 1985 + 55 * next()]);
    for (const [i, theirs] of proj.apply(pipelineOf(entry), points).entries())
      for (const { forwardPoint, inversePoint } of [named, written]) {
        const ours = forwardPoint(points[i]);
        errors.push([code, apart(ours, theirs, target), apart(inversePoint(ours), place, source)]);
      }
  }
  if (process.env.DATUMGRID_SHOW_COUNTS)
    console.log(
      withRates.length,
      [1, 2].map((k) => Math.max(...errors.map((each) => each[k]))),
    );
  expect(withRates.length).toBeGreaterThan(190);
  expect(errors.filter(([, error, closure]) => !(error < 1e-4 && closure < 1e-4))).toEqual([]);
});

it("has PROJ's parameters for the time-specific transformations", async () => {
  const timeSpecific = entries.filter(({ method }) => method === "time-specific");
  expect(timeSpecific.length).toBeGreaterThan(40);
  // PROJ has no pipeline for them, so EPSG's PZ-90.02 to PZ-90.11 is spelt out.
  const point = [2845455.9753, 2160954.3073, 5265993.2656];
  const [theirs] = proj.apply(
    "+proj=helmert +x=-0.373 +y=0.186 +z=0.202 +rx=-0.0023 +ry=0.00354 +rz=-0.00421 +s=-0.008 +convention=coordinate_frame",
    [point],
  );
  const { forwardPoint } = await createPipeline({
    inputCrs: "EPSG:7677",
    outputCrs: "EPSG:7679",
    operations: ["7703"],
    epoch: 2010,
  });
  expect(planeDistance(forwardPoint(point), theirs)).toBeLessThan(1e-5);
});

/** The largest error when the same points come in UTM on their datum, and any heights as depths in US feet. */
async function errorInUtmAndFeet(entry, grid, pairs) {
  const { input, output } = await requestOf(endsOf(entry));
  const degrees = await loadProjection(input.coordinates);
  const places = pairs.map(([point]) => Float64Array.from(point)).filter((point) => degrees.unproject(point));
  const { a, b } = input.datum.ellipsoid;
  const utm = `+proj=utm +zone=${Math.floor((places[0][0] + 180) / 6) + 1} +a=${a} +b=${b}`;
  const projected = proj.apply(
    `+proj=pipeline +step +proj=unitconvert +xy_in=deg +xy_out=rad +step ${utm}`,
    places.map((point) => [...point]),
  );
  const heights = input.heights && { ...input.heights, unit: -1200 / 3937 };
  const factor = heights ? input.heights.unit / heights.unit : 1;
  const { coordinates } = await requirePointCrs(utm, "inputCrs");
  const plan = await planPipeline({ grids: [grid], input: { ...input, coordinates, heights }, output });
  const { forwardPoint } = await runPlan(plan, {});
  const errors = projected.flatMap(([x, y, z], i) => {
    const ours = Math.abs(x - 500_000) < 1e6 && forwardPoint([x, y, z * factor]);
    return ours ? apart(ours, pairs[i][1], entry.target) : [];
  });
  return errors.length > 0 ? Math.max(...errors) : Number.NaN;
}

/** Each published file at hand, by the grid that it is. */
function publishedFiles() {
  const paths = [data(""), known("published")].flatMap((folder) =>
    readdirSync(folder, { recursive: true }).map((name) => join(folder, name)),
  );
  // Those that depend on time are tried on their publishers' own points.
  const grids = new Set(
    entries.flatMap(({ grid, method }) => (/^(?:velocity|deformation)/.test(method) ? [] : (grid ?? []))),
  );
  const isReadByProj = (path) => /\.(?:tif|gsb|gtx|json)$/i.test(path);
  return [...grids].flatMap((grid) => {
    const path = grid.names
      .flatMap((name) => paths.filter((each) => basename(each).toLowerCase() === name.toLowerCase()))
      .find(isReadByProj);
    // PROJ drops a sub-grid of this file, as `validate` reports.
    return path && !path.includes("NA83SCRS") ? { grid, path } : [];
  });
}

it.skipIf(!hasData)(
  "gives PROJ's result for each operation whose grid is at hand, both ways, from the file alone",
  async () => {
    let [operations, runs] = [0, 0];
    const faults = [];
    for (const { grid, path } of publishedFiles()) {
      const bytes = readFileSync(path);
      const open = await openModel(bytes, { name: path });
      const set = await loadModel(open);
      proj.addFile(path, withoutNanTag(Buffer.from(bytes)));
      for (const entry of entries.filter((each) => each.grid === grid)) {
        const { code, source, target, area } = entry;
        const theirs = pipelineOf(entry)?.replace(/(?<=\+(?:grids|file)=)(?:"[^"]*"|\S+)/g, path);
        const box = (set.axes === "geographic" && commonArea(area, extentOf(set))) || area;
        const places = pointsIn({ ...box, east: box.east + (box.east < box.west ? 360 : 0) }, 60, code).filter(
          (place) => areaContains(area, place),
        );
        const points = await Promise.all(places.map((place) => pointIn(source, place)));
        const results = (theirs && proj.apply(theirs, points)) || [];
        const pairs = points
          .map((point, i) => [point, results[i]])
          .filter(([, result]) => result?.every(Number.isFinite));
        // PROJ has no pipeline for depths from a GTX, nor for a projected triangulation between two vertical CRSs.
        if (!theirs?.includes(path) || pairs.length === 0) continue;
        const back =
          proj.apply(
            theirs,
            pairs.map(([, result]) => result),
            -1,
          ) ?? [];
        operations++;
        const written = await createPipeline({
          pipeline: theirs,
          loadGrid: () => ({ ...set, format: open.format }),
          noaaInverse: true,
        }).catch(({ message }) => message);
        const asWritten = pairs.flatMap(([point, result]) => {
          const ours = written.forwardPoint?.(point);
          return ours ? apart(ours, result, target) : [];
        });
        if (asWritten.length <= pairs.length / 2 || !(Math.max(...asWritten) < 1e-3))
          faults.push([code, "as a pipeline", Math.max(...asWritten), written, theirs]);
        if (!source.coordinates?.projection) {
          runs++;
          const error = await errorInUtmAndFeet(entry, { name: path, set }, pairs).catch(({ message }) => message);
          if (!(error < 1e-3)) faults.push([code, "in UTM and feet", error]);
        }
        const { inputCrs, outputCrs } = endsOf(entry);
        for (const [side, ends] of [
          { inputCrs, outputCrs },
          { inputCrs: outputCrs, outputCrs: inputCrs },
        ].entries()) {
          runs++;
          try {
            const request = await requestOf({ ...ends, noaaInverse: true });
            const plan = await planPipeline({ ...request, grids: [{ name: path, set }] });
            const { forwardPoint } = await runPlan(plan, {});
            const errors = pairs.flatMap((pair, i) => {
              const ours = forwardPoint(pair[side]);
              return ours ? apart(ours, side ? back[i] : pair[1], side ? source : target) : [];
            });
            if (errors.length <= pairs.length / 2 || !(Math.max(...errors) < 1e-3))
              faults.push([code, basename(path), side, errors.length, pairs.length, Math.max(...errors), theirs]);
          } catch (error) {
            faults.push([code, side, error.message]);
          }
        }
      }
    }
    if (process.env.DATUMGRID_SHOW_COUNTS)
      console.log(operations, runs, faults.map((fault) => fault.join(" ")).join("\n"));
    expect(operations).toBeGreaterThan(100);
    expect(faults).toEqual([]);
  },
);

it("has PROJ's signs and units for every operation with a grid in degrees, tried on a made-up grid", async () => {
  const world = { west: -180, south: -90, dx: 90, dy: 90, cols: 5, rows: 3 };
  const bands = {
    "shift-grid": { "latitude_offset arc-second": () => 2, "longitude_offset arc-second": () => 1 },
    "geoid-grid": { "geoid_undulation metre": () => 40 },
    "offset-grid": { "vertical_offset metre": () => 0.5 },
  };
  const sets = {};
  for (const [method, own] of Object.entries(bands)) {
    sets[method] = makeSet(method === "shift-grid" ? "horizontal" : "vertical", [makeGrid("a", world, own)]);
    proj.addFile(
      `/made-up/${method}.tif`,
      withoutNanTag(Buffer.from(await writeGrid(sets[method], { format: "geotiff" }))),
    );
  }
  let count = 0;
  const faults = [];
  for (const entry of entries.filter(({ grid }) => grid?.url)) {
    const { code, method, grid, source, target, area } = entry;
    const theirs = pipelineOf(entry)?.replace(/(?<=\+grids=)(?:"[^"]*"|\S+)/g, `/made-up/${method}.tif`);
    if (!/[hv]gridshift/.test(theirs ?? "")) continue;
    count++;
    try {
      const point = await pointIn(source, centreOfArea(area));
      const plan = await planPipeline({
        ...(await requestOf(endsOf(entry))),
        grids: [{ name: grid.names[0], set: sets[method] }],
      });
      const error = apart((await runPlan(plan, {})).forwardPoint(point) ?? [], proj.apply(theirs, [point])[0], target);
      if (!(error < 1e-3)) faults.push([code, grid.names[0], error, theirs]);
    } catch (error) {
      faults.push([code, grid.names[0], error.message]);
    }
  }
  if (process.env.DATUMGRID_SHOW_COUNTS) console.log(count, faults.map((fault) => fault.join(" ")).join("\n"));
  expect(count).toBeGreaterThan(500);
  expect(faults).toEqual([]);
});
