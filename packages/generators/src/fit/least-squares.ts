import {
  coordinateFrame,
  type Ellipsoid,
  type HelmertParameters,
  RADIANS_PER_ARC_SECOND,
  RADIANS_PER_DEGREE,
  toGeocentric,
} from "@datumgrid/crs";
import type * as Algebra from "ml-matrix";
import type { ControlPoint } from "./control-points.js";

export interface HelmertFit {
  /** Coordinate frame, for the small-angle matrix. */
  helmert: HelmertParameters;
  standardErrors: HelmertParameters;
}

/** An unknown height is taken as 0, give or take this many times the error of a position. */
const UNKNOWN_HEIGHT = 1e4;
/** Rotations and scale are solved for in parts per million, which keeps the columns of like size. */
const PPM = 1e-6;

function geocentric([lon, lat, height]: readonly number[], ellipsoid: Ellipsoid): number[] {
  const point = Float64Array.of(lon, lat, height || 0);
  toGeocentric(ellipsoid, point);
  return [...point];
}

/** East, north and up at a place, as geocentric directions. */
function localAxes([lon, lat]: readonly number[]): number[][] {
  const [sinLon, cosLon, sinLat, cosLat] = [lon, lat].flatMap((degrees) => [
    Math.sin(degrees * RADIANS_PER_DEGREE),
    Math.cos(degrees * RADIANS_PER_DEGREE),
  ]);
  return [
    [-sinLon, cosLon, 0],
    [-sinLat * cosLon, -sinLat * sinLon, cosLat],
    [cosLat * cosLon, cosLat * sinLon, sinLat],
  ];
}

function named(numbers: readonly number[]): HelmertParameters {
  const { convention: _, ...parameters } = coordinateFrame(numbers, PPM / RADIANS_PER_ARC_SECOND);
  return parameters;
}

/** Three translations, or all seven parameters, by least squares with equal weights. Points are geographic. */
export function fitHelmert(
  points: readonly ControlPoint[],
  ellipsoids: readonly Ellipsoid[],
  count: 3 | 7,
  algebra: typeof Algebra,
): HelmertFit {
  const design: number[][] = [];
  const observed: number[] = [];
  let redundancy = -count;
  for (const { source, target } of points) {
    const [from, to] = [geocentric(source, ellipsoids[0]), geocentric(target, ellipsoids[1])];
    const [x, y, z] = from.map((value) => value * PPM);
    const rows = [
      [1, 0, 0, 0, -z, y, x],
      [0, 1, 0, z, 0, -x, y],
      [0, 0, 1, -y, x, 0, z],
    ];
    // In the local frame, so that a missing height weakens one equation and leaves the position's two as they are.
    for (const [k, axis] of localAxes(target).entries()) {
      const known = k < 2 || !Number.isNaN(source[2] + target[2]);
      const along = (of: (i: number) => number) =>
        axis.reduce((sum, part, i) => sum + part * of(i), 0) / (known ? 1 : UNKNOWN_HEIGHT);
      design.push(Array.from({ length: count }, (_, column) => along((i) => rows[i][column])));
      observed.push(along((i) => to[i] - from[i]));
      if (known) redundancy++;
    }
  }
  const [matrix, right] = [new algebra.Matrix(design), algebra.Matrix.columnVector(observed)];
  const factors = new algebra.QrDecomposition(matrix);
  const solution = factors.solve(right);
  const unitError = matrix.mmul(solution).sub(right).norm("frobenius") / Math.sqrt(redundancy);
  const root = algebra.inverse(factors.upperTriangularMatrix);

  // The model is linear in the product of each rotation and the scale.
  const numbers = solution.getColumn(0).map((value, i, all) => (i >= 3 && i < 6 ? value / (1 + all[6] * PPM) : value));
  return {
    helmert: named(numbers),
    standardErrors: named(numbers.map((_, i) => unitError * Math.hypot(...root.getRow(i)))),
  };
}
