// What the operations without a grid do to points. The formulas are those of IOGP's Guidance Note 7, part 2.

import {
  type Ellipsoid,
  helmertChanges,
  type PointChange,
  RADIANS_PER_ARC_SECOND,
  RADIANS_PER_DEGREE,
} from "@datumgrid/crs";
import { atHeight, type Step, stepOf, withOptionalHeight } from "@datumgrid/interp";
import type { Formula } from "../graph/model.js";

type Changes = [forward: PointChange, inverse: PointChange];

const bothWays = (change: (point: Float64Array, sign: number) => void): Changes =>
  [1, -1].map((sign) => (point: Float64Array) => {
    change(point, sign);
    return true;
  }) as Changes;

function slope([lon0, lat0, offset, east, north]: readonly number[], { a, b }: Ellipsoid): Changes {
  const e2 = 1 - (b * b) / (a * a);
  const w2 = 1 - e2 * Math.sin(lat0 * RADIANS_PER_DEGREE) ** 2;
  // Metres of height for each degree, from the two radii of curvature at the origin.
  const perDegree = (RADIANS_PER_ARC_SECOND * RADIANS_PER_DEGREE * a) / Math.sqrt(w2);
  const [alongX, alongY] = [east * perDegree, (north * perDegree * (1 - e2)) / w2];
  return bothWays((point, sign) => {
    point[2] +=
      sign *
      (offset + alongY * (point[1] - lat0) + alongX * (point[0] - lon0) * Math.cos(point[1] * RADIANS_PER_DEGREE));
  });
}

function affine([a0, a1, a2, b0, b1, b2]: readonly number[]): Changes {
  const determinant = a1 * b2 - a2 * b1;
  return bothWays((point, sign) => {
    const x = sign > 0 ? point[0] : point[0] - a0;
    const y = sign > 0 ? point[1] : point[1] - b0;
    point[0] = sign > 0 ? a0 + a1 * x + a2 * y : (b2 * x - a2 * y) / determinant;
    point[1] = sign > 0 ? b0 + b1 * x + b2 * y : (a1 * y - b1 * x) / determinant;
  });
}

function changesOf(formula: Formula, keepsHeights: boolean): Changes {
  if (formula.method === "helmert") {
    const changes = helmertChanges(formula.helmert, formula.source, formula.target);
    // As in PROJ, a height that is kept counts as one above the source ellipsoid.
    return keepsHeights ? atHeight(...changes) : withOptionalHeight(...changes);
  }
  if (formula.method === "slope") return slope(formula.values, formula.ellipsoid);
  if (formula.method === "affine") return affine(formula.values);
  return bothWays((point, sign) => {
    for (let k = 0; k < (keepsHeights ? 2 : 3); k++) point[k] += sign * formula.values[k];
  });
}

export function formulaStep(formula: Formula, keepsHeights: boolean): Step {
  const axes = formula.method === "affine" ? "projected" : "geographic";
  return stepOf(axes, axes, ...changesOf(formula, keepsHeights));
}
