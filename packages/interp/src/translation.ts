import { type Ellipsoid, type PointChange, sameEllipsoid, toGeocentric, toGeodetic } from "@datumgrid/crs";
import { GEOCENTRIC_ROLES, type GridSet, type InterpolationMethod, nodesAreInTarget } from "@datumgrid/formats";
import { DatumgridError, option } from "@datumgrid/messages";
import { GridInterpolator, pickRoles } from "./interpolator.js";
import { RESULT, X, Y } from "./methods.js";
import { stepOf, withOptionalHeight } from "./point-change.js";
import { SHIFT_EDGE } from "./prepared-grid.js";
import type { Step } from "./steps.js";

/** The translation changes by millimetres over the length of a shift, so each round gains five digits. */
const ROUNDS = 3;

function translate(
  interpolator: GridInterpolator,
  from: Ellipsoid,
  to: Ellipsoid,
  sign: number,
  lookUpAtEnd: boolean,
): PointChange {
  const { probe } = interpolator;
  const start = new Float64Array(3);
  return (point) => {
    for (let k = 0; k < 3; k++) start[k] = point[k];
    toGeocentric(from, start);
    for (let left = lookUpAtEnd ? ROUNDS : 1; left > 0; left--) {
      probe[X] = point[0];
      probe[Y] = point[1];
      if (!interpolator.sample() && !(left > 1 && interpolator.sampleNear())) return false;
      for (let k = 0; k < 3; k++) point[k] = start[k] + sign * probe[RESULT + k];
      toGeodetic(to, point);
    }
    return true;
  };
}

/** Geocentric translations from a grid, as in GR3D. */
export function translationStep(sets: readonly GridSet[], method?: InterpolationMethod): Step {
  const [source, target] = (["source", "target"] as const).map((side) => {
    const ellipsoid = sets[0][`${side}Crs`]?.ellipsoid;
    if (!ellipsoid) {
      throw new DatumgridError(
        "ambiguous",
        `a geocentric grid needs its ${side} ellipsoid; give the CRS with ${option(`${side}Crs`, "EPSG:CODE")}`,
      );
    }
    if (
      sets.some(
        (set) =>
          !sameEllipsoid(set[`${side}Crs`]?.ellipsoid ?? ellipsoid, ellipsoid) ||
          nodesAreInTarget(set) !== nodesAreInTarget(sets[0]),
      )
    ) {
      throw new DatumgridError("incompatible", "the geocentric grids are for different CRSs; apply them one at a time");
    }
    return ellipsoid;
  });
  const interpolator = new GridInterpolator(sets, pickRoles(GEOCENTRIC_ROLES, "metre"), { method, edge: SHIFT_EDGE });
  const inTarget = nodesAreInTarget(sets[0]);
  const changes = withOptionalHeight(
    translate(interpolator, source, target, 1, inTarget),
    translate(interpolator, target, source, -1, !inTarget),
  );
  return stepOf("geographic", "geographic", ...changes);
}
