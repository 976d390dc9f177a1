// The simple model under a fit: a Helmert transformation for positions, or a constant on top of any geoid for heights.

import { type Ellipsoid, helmertChanges, metresPerDegree } from "@datumgrid/crs";
import type { BandHeader, GridSet } from "@datumgrid/formats";
import { option, quote, type Reporter } from "@datumgrid/messages";
import { createTransformer } from "@datumgrid/pipeline";
import type * as Algebra from "ml-matrix";
import { type Evaluate, GEOID_BANDS, SHIFT_BANDS, shiftsOf } from "../engine/surface.js";
import type { ControlPoint } from "./control-points.js";
import { fitHelmert, type HelmertFit } from "./least-squares.js";
import { mean } from "./statistics.js";

export interface Trend extends Partial<HelmertFit> {
  bands: readonly BandHeader[];
  evaluate: Evaluate;
  /** What a point shows, in the bands' units. */
  observe(point: ControlPoint): number[];
  /** Metres in one unit of each band, at a latitude. */
  metres(latitude: number): number[];
  title: string;
}

/** In metres. No vertical datum lies this far from a geoid. */
const FAR_FROM_GEOID = 5;

export function shiftTrend(
  points: readonly ControlPoint[],
  ellipsoids: readonly Ellipsoid[],
  count: 3 | 7,
  algebra: typeof Algebra,
): Trend {
  const fitted = fitHelmert(points, ellipsoids, count, algebra);
  const [change] = helmertChanges(
    { ...fitted.helmert, convention: "coordinate-frame", linear: true },
    ellipsoids[0],
    ellipsoids[1],
  );
  return {
    ...fitted,
    bands: SHIFT_BANDS,
    // A grid has no heights. What those of the points add is left to the residuals, so the grid is exact at ground level.
    evaluate: shiftsOf(change, mean(points.map(({ source }) => source[2] || 0))),
    observe({ source, target }) {
      const east = target[0] - source[0];
      return [(target[1] - source[1]) * 3600, (east - 360 * Math.round(east / 360)) * 3600];
    },
    metres(latitude) {
      const [east, north] = metresPerDegree(latitude);
      return [north / 3600, east / 3600];
    },
    title: `a ${count}-parameter Helmert transformation`,
  };
}

/** The grid is subtracted from a source height, as a geoid is. */
export function heightTrend(points: readonly ControlPoint[], geoid: GridSet | undefined, report: Reporter): Trend {
  if (geoid && (geoid.kind !== "vertical" || geoid.axes !== "geographic")) {
    throw report.error(
      "incompatible",
      `the grid to build on is ${geoid.axes} and ${geoid.kind}; give ${option("geoid")} a height grid in degrees`,
    );
  }
  const transformer = geoid && createTransformer(geoid);
  const base = (x: number, y: number) => (transformer ? -(transformer.forwardPoint([x, y, 0])?.[2] ?? Number.NaN) : 0);
  const observe = ({ source, target }: ControlPoint) => [source[2] - target[2]];
  const offsets = points.map((point) => {
    const [[difference], under] = [observe(point), base(point.source[0], point.source[1])];
    if (Number.isNaN(difference))
      throw report.error(
        "malformed",
        `point ${quote(point.id)} lacks a height; give both heights, or remove the point`,
      );
    if (Number.isNaN(under))
      throw report.error(
        "incompatible",
        `point ${quote(point.id)} lies outside the geoid; remove the point, or give another ${option("geoid")}`,
      );
    return difference - under;
  });
  const offset = mean(offsets);
  // Exchanged heights differ by minus the geoid.
  const exchanged = mean(points.map((point) => -observe(point)[0] - base(point.source[0], point.source[1])));
  if (geoid && Math.abs(offset) > FAR_FROM_GEOID && Math.abs(exchanged) < Math.abs(offset) / 4)
    throw report.error(
      "incompatible",
      `the heights are ${Math.abs(offset).toFixed(1)} m from the geoid, as if the ellipsoidal and orthometric heights are exchanged; name the ellipsoidal height first with ${option("columns")}`,
    );
  return {
    bands: GEOID_BANDS,
    evaluate(x, y, out) {
      out[0] = base(x, y) + offset;
    },
    observe,
    metres: () => [1],
    title: geoid ? `the geoid plus ${offset.toFixed(4)} m` : `a constant ${offset.toFixed(4)} m`,
  };
}
