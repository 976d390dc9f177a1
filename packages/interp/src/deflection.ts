import { metresPerDegree } from "@datumgrid/crs";
import { allGrids, type GridSet, SURFACE_ROLES } from "@datumgrid/formats";
import { DatumgridError } from "@datumgrid/messages";
import { heightInterpolator } from "./height.js";
import { RESULT, X, Y } from "./methods.js";
import { batchSampler, type Sampler } from "./sampler.js";

const ARC_SECONDS_PER_RADIAN = 648000 / Math.PI;
/** The slope is taken over this share of a step. Overhauser's surface is smooth across cell edges, so that slope is its gradient. */
const BASE = 1e-5;

/**
 * Samples the deflection of the vertical that a geoid implies, in arc-seconds: `deflection_north` is ξ = −∂N/∂north
 * and `deflection_east` is η = −∂N/∂east.
 */
export function createDeflectionSampler(set: GridSet): Sampler {
  if (set.axes !== "geographic" || !set.grids[0].bands.some(({ role }) => SURFACE_ROLES.includes(role))) {
    throw new DatumgridError(
      "incompatible",
      `deflections need a geoid in degrees, and this grid is ${set.axes} and ${set.kind}; give a geoid`,
    );
  }
  const interpolator = heightInterpolator([set], "overhauser");
  const base = BASE * allGrids(set.grids).reduce((least, grid) => Math.min(least, grid.dx, grid.dy), 1);
  // The interpolator gives −N.
  const at = (x: number, y: number) => {
    interpolator.probe[X] = x;
    interpolator.probe[Y] = y;
    return interpolator.sample() ? interpolator.probe[RESULT] : Number.NaN;
  };
  const bands = ["deflection_north", "deflection_east"].map((role) => ({ role, unit: "arc-second" }));
  return batchSampler(set.axes, bands, (coords, i, values, to) => {
    const [x, y] = [coords[i], coords[i + 1]];
    const [perX, perY] = metresPerDegree(y);
    const xi = (at(x, y + base) - at(x, y - base)) / (2 * base * perY);
    const eta = (at(x + base, y) - at(x - base, y)) / (2 * base * perX);
    const covered = !Number.isNaN(xi + eta);
    values[to] = covered ? xi * ARC_SECONDS_PER_RADIAN : Number.NaN;
    values[to + 1] = covered ? eta * ARC_SECONDS_PER_RADIAN : Number.NaN;
    return covered;
  });
}
