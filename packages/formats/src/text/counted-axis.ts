// Axes whose ends and number of nodes are known, but rounded.
import { GET_A_NEW_COPY, type Reporter } from "@datumgrid/messages";
import { describeBounds, tidy } from "../geometry.js";
import type { GridGeometry } from "../model.js";
import { checkGeometry } from "../reading/stored.js";
import type { PrintedBounds } from "./header-line.js";
import { formatValue } from "./numbers.js";
import { type Axis, roundAngle, unroundAngle } from "./printed-steps.js";

/** The axis of `count` nodes between two angles that may each be off by `error`, on round angles if those explain them. */
export function axisOfCount(first: number, last: number, count: number, error: number): Axis {
  const literal = (last - first) / (count - 1);
  const step = roundAngle(literal, (2 * error) / (count - 1));
  const start = step && tidy((Math.round((2 * first) / step) * step) / 2);
  if (step && start !== undefined && Math.abs(start - first) <= error) return { start, step, count };
  return { start: tidy(first), step: error < 1e-7 ? (step ?? literal) : literal, count };
}

export function geometryOfAxes(x: Axis, y: Axis): GridGeometry {
  return { west: x.start, south: y.start, dx: x.step, dy: y.step, cols: x.count, rows: y.count };
}

/** An angle that was typed and then stored in single precision, as it was meant. */
export const unroundSingle = (degrees: number) => unroundAngle(Number(formatValue(Float32Array.of(degrees), 0)));

/** For a header that states bounds, steps and counts. It fails unless they agree. */
export function geometryOfCounts(
  file: Reporter,
  bounds: PrintedBounds,
  [cols, rows]: number[],
  error: number,
  place: string,
): GridGeometry {
  const { west, east, south, north, dx, dy } = bounds;
  const x = axisOfCount(west, east < west ? east + 360 : east, cols, error);
  const geometry = geometryOfAxes(x, axisOfCount(south, north, rows, error));
  checkGeometry(file, geometry, place);
  if (Math.abs(dx / geometry.dx - 1) * (cols - 1) < 0.5 && Math.abs(dy / geometry.dy - 1) * (rows - 1) < 0.5)
    return geometry;
  const cause = `${cols} × ${rows} nodes at spacings of ${dx} and ${dy} do not span ${describeBounds(bounds)}`;
  throw file.error("malformed", `${place}: ${cause}; ${GET_A_NEW_COPY}`);
}
