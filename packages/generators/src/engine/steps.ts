import type { Bounds } from "@datumgrid/crs";
import { checkGeometry, describeBounds, type GridGeometry, NODE_TOLERANCE, type Steps } from "@datumgrid/formats";
import { createReporter, DatumgridError, option } from "@datumgrid/messages";

const ROUND_SECONDS = [
  0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 3, 5, 10, 15, 20, 30, 60, 120, 180, 300, 600, 900, 1800, 3600,
];

/** The largest round step that is no more than `degrees`, in degrees. */
export function roundStep(degrees: number): number {
  return (ROUND_SECONDS.findLast((seconds) => seconds <= degrees * 3600) ?? ROUND_SECONDS[0]) / 3600;
}

/** The origin and spacing of a grid, without its numbers of columns and rows. */
export type NodePattern = Omit<GridGeometry, "cols" | "rows">;

/** The part of a pattern that covers a box, in degrees. It never passes a pole, nor goes more than once round. */
export function geometryOn({ west, south, dx, dy }: NodePattern, box: Bounds): GridGeometry {
  const down = (value: number, origin: number, step: number) => Math.floor((value - origin) / step + NODE_TOLERANCE);
  const up = (value: number, origin: number, step: number) => -down(-value, -origin, step);
  const [left, bottom] = [down(box.west, west, dx), Math.max(down(box.south, south, dy), up(-90, south, dy))];
  const [right, top] = [
    Math.min(up(box.east, west, dx), left + Math.round(360 / dx)),
    Math.min(up(box.north, south, dy), down(90, south, dy)),
  ];
  return { west: west + left * dx, south: south + bottom * dy, dx, dy, cols: right - left + 1, rows: top - bottom + 1 };
}

/** The geometry that covers a box, in degrees, with its nodes on multiples of the steps. */
export function geometryOver(box: Bounds, { dx, dy }: Steps): GridGeometry {
  const { west, south, north } = box;
  const east = box.east < west ? box.east + 360 : box.east;
  if (!(south >= -89 && north <= 89 && south < north && west >= -360 && west < east && east - west <= 360)) {
    throw new DatumgridError(
      "invalid-option",
      `${describeBounds(box)} is not an area clear of the poles; give ${option("bbox")} as west,south,east,north in degrees`,
    );
  }
  const geometry = geometryOn({ west: 0, south: 0, dx, dy }, { west, south, east, north });
  checkGeometry(createReporter(undefined), geometry, "the new grid", `give a larger ${option("step")}`);
  return geometry;
}
