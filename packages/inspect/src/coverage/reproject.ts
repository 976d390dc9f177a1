import {
  DatumMatch,
  DEGREES,
  describeCrs,
  horizontalCrs,
  loadProjection,
  matchDatums,
  requirePointCrs,
  sameCoordinates,
} from "@datumgrid/crs";
import type { Model } from "@datumgrid/formats";
import { createReporter, type Listeners, option } from "@datumgrid/messages";
import { describeDatum, requireCoordinates } from "@datumgrid/pipeline";
import { type Coverage, crsMember } from "./coverage.js";

/** Straight edges become curves, and so are cut into pieces of at most this share of their ring's size. */
const PIECE = 1 / 200;

function densified(ring: readonly number[][]): Float64Array {
  const span = (axis: number) => ring.reduce((most, point) => Math.max(most, Math.abs(point[axis] - ring[0][axis])), 0);
  const longest = PIECE * Math.max(span(0), span(1));
  const points = ring.flatMap(([x, y], i) => {
    const [toX, toY] = ring[i + 1] ?? [x, y];
    const pieces = Math.max(Math.ceil(Math.hypot(toX - x, toY - y) / longest), 1);
    return Array.from({ length: pieces }, (_, k) => [
      x + ((toX - x) * k) / pieces,
      y + ((toY - y) * k) / pieces,
    ]).flat();
  });
  return Float64Array.from(points);
}

/** The outline of a grid in another CRS. It is not shifted, which matters little for an outline, and is warned of. */
export async function reprojectCoverage(
  coverage: Coverage,
  set: Model,
  outputCrs: string,
  options: Listeners,
): Promise<Coverage> {
  const report = createReporter(options.name, options);
  const output = await requirePointCrs(outputCrs, "outputCrs");
  const { takes, nodeDatum: nodes } = await requireCoordinates({ set, name: options.name ?? "the grid" });
  if (matchDatums(nodes, output.datum) === DatumMatch.Other)
    report.warn(
      "inexact",
      `the outline is not shifted from ${describeDatum(nodes ?? {})} to ${describeDatum(output.datum)}, and may be wrong by a few hundred metres`,
    );
  const [from, to] = await Promise.all([takes, output.coordinates].map(loadProjection));
  const geographic = !output.coordinates.projection;
  const convert = (ring: number[][]) => {
    const coords = densified(ring);
    let last: number | undefined;
    return Array.from({ length: coords.length / 2 }, (_, i) => {
      const point = coords.subarray(2 * i, 2 * i + 2);
      if (!(from.unproject(point) && to.project(point)))
        throw report.error(
          "incompatible",
          `the grid extends outside the area that ${describeCrs(output.crs)} can map; choose another ${option("outputCrs")}`,
        );
      // A ring runs on past the antimeridian, where a jump would draw it round the world.
      last = geographic ? point[0] - 360 * Math.round((point[0] - (last ?? point[0])) / 360) : point[0];
      return [last, point[1]].map((value) => Number(value.toFixed(geographic ? 9 : 4)));
    });
  };
  const features = coverage.features.map((feature) => ({
    ...feature,
    geometry: { ...feature.geometry, coordinates: feature.geometry.coordinates.map((rings) => rings.map(convert)) },
  }));
  return {
    type: "FeatureCollection",
    ...(!sameCoordinates(output.coordinates, DEGREES) && crsMember(horizontalCrs(output))),
    features,
  };
}
