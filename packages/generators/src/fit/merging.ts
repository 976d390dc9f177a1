// Under heavy smoothing, near points act as their mean. Merged, they let one spline see as far as the smoothing reaches.
import type { Observations } from "./equations.js";

/** The plane is quartered at least this often, so that even a flat surface rests on many means. */
const LEAST_DEPTH = 4;

/** The points lie within `extent` of the origin. `ratio` is the smoothing, in square metres. */
export function merged({ points, values, variances }: Observations, ratio: number, extent: number): Observations {
  const means = { points: [] as number[][], values: [] as number[][], variances: [] as number[] };
  function visit(members: readonly number[], x: number, y: number, half: number, depth: number): void {
    if (members.length === 0) return;
    const weight = members.reduce((sum, i) => sum + 1 / variances[i], 0);
    // A square is then no wider than the spline's equivalent kernel, (ratio / 8π density)^¼.
    const narrow = depth >= LEAST_DEPTH && (2 * half) ** 2 * weight <= ratio / (8 * Math.PI);
    if (narrow || members.length === 1) {
      const mean = (rows: readonly number[][]) =>
        rows[0].map((_, k) => members.reduce((sum, i) => sum + rows[i][k] / variances[i], 0) / weight);
      means.points.push(mean(points));
      means.values.push(mean(values));
      means.variances.push(1 / weight);
      return;
    }
    for (const east of [false, true]) {
      for (const north of [false, true]) {
        const quarter = members.filter((i) => points[i][0] > x === east && points[i][1] > y === north);
        visit(quarter, x + (east ? half : -half) / 2, y + (north ? half : -half) / 2, half / 2, depth + 1);
      }
    }
  }
  visit([...points.keys()], 0, 0, extent, 0);
  return means;
}
