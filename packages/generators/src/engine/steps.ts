import type { Bounds } from "@datumgrid/crs";
import { checkLattice, describeBounds, type Lattice, type Steps } from "@datumgrid/formats";
import { createReporter, DatumgridError, option } from "@datumgrid/messages";
import { latticeInSeconds } from "./surface.js";

const ROUND_SECONDS = [
  0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 3, 5, 10, 15, 20, 30, 60, 120, 180, 300, 600, 900, 1800, 3600,
];

/** The largest round step that is no more than `degrees`, in degrees. */
export function roundStep(degrees: number): number {
  return (ROUND_SECONDS.findLast((seconds) => seconds <= degrees * 3600) ?? ROUND_SECONDS[0]) / 3600;
}

/** The lattice on multiples of the steps that covers a box, in degrees. */
export function latticeOver(box: Bounds, { dx, dy }: Steps): Lattice {
  const { west, south, north } = box;
  const east = box.east < west ? box.east + 360 : box.east;
  if (!(south >= -89 && north <= 89 && south < north && west >= -360 && west < east && east - west <= 360)) {
    throw new DatumgridError(
      "invalid-option",
      `${describeBounds(box)} is not an area clear of the poles; give ${option("bbox")} as west,south,east,north in degrees`,
    );
  }
  const down = (value: number, step: number) => Math.floor(value / step + 1e-9) * step * 3600;
  const lattice = latticeInSeconds(
    [down(west, dx), down(south, dy), -down(-east, dx), -down(-north, dy)],
    dx * 3600,
    dy * 3600,
  );
  checkLattice(createReporter(undefined), lattice, "the new grid", `give a larger ${option("step")}`);
  return lattice;
}
