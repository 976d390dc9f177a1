// Points moved through time by a grid of velocities, as PROJ's `deformation` does it: along a straight line in space.

import { GRS80, RADIANS_PER_DEGREE, toGeocentric, toGeodetic } from "@datumgrid/crs";
import { type GridSet, type InterpolationMethod, rolesFor } from "@datumgrid/formats";
import { GridInterpolator, pickRoles } from "./interpolator.js";
import { RESULT, X, Y } from "./methods.js";
import { SHIFT_EDGE } from "./prepared-grid.js";
import { type PointStep, pointByPoint, type Step, wrapLongitude } from "./steps.js";

/** Along the ellipsoid, a move of d metres is d² / R off that line. This keeps the difference under two micrometres. */
const SHORT_SQUARE = 10;
/** The move changes by millimetres over its own length at the very worst, so each round gains three digits. */
const ROUNDS = 3;

/** Gives the step for a number of years. It is valid until the next is asked for. */
export function velocitySteps(sets: readonly GridSet[], method?: InterpolationMethod): (years: number) => Step {
  let years = 0;
  const interpolator = new GridInterpolator(sets, pickRoles(rolesFor("velocity", "geographic"), "metres per year"), {
    method,
    edge: SHIFT_EDGE,
  });
  const ellipsoid = sets[0].sourceCrs?.ellipsoid ?? GRS80;
  const { a } = ellipsoid;
  const e2 = 1 - (ellipsoid.b / a) ** 2;
  const { probe } = interpolator;
  /** The change in longitude, latitude and height. */
  const change = new Float64Array(3);

  function inSpace(height: number): void {
    const [lon, lat, east, north, up] = probe.map((value, k) => value * (k < RESULT ? RADIANS_PER_DEGREE : years));
    const out = up * Math.cos(lat) - north * Math.sin(lat);
    change.set([probe[X], probe[Y], height]);
    toGeocentric(ellipsoid, change);
    change[0] += out * Math.cos(lon) - east * Math.sin(lon);
    change[1] += out * Math.sin(lon) + east * Math.cos(lon);
    change[2] += up * Math.sin(lat) + north * Math.cos(lat);
    toGeodetic(ellipsoid, change);
    change.set([change[0] - probe[X], change[1] - probe[Y], change[2] - height]);
    wrapLongitude(change, 0);
  }

  /** From the velocities in the probe, at the height of the point at `i`. */
  function findChange(coords: Float64Array, i: number, stride: number): void {
    const height = (stride > 2 && coords[i + 2]) || 0;
    const east = probe[RESULT] * years;
    const north = probe[RESULT + 1] * years;
    const up = probe[RESULT + 2] * years;
    const cos = Math.cos(probe[Y] * RADIANS_PER_DEGREE);
    if (east * east + north * north + up * up >= SHORT_SQUARE * cos) {
      inSpace(height);
      return;
    }
    const w2 = 1 - e2 * (1 - cos * cos);
    const normal = a / Math.sqrt(w2);
    change[0] = east / ((normal + height) * cos * RADIANS_PER_DEGREE);
    change[1] = north / (((normal * (1 - e2)) / w2 + height) * RADIANS_PER_DEGREE);
    change[2] = up;
  }

  const way =
    (sign: number, rounds: number): PointStep =>
    (coords, i, stride) => {
      change[0] = change[1] = 0;
      for (let left = rounds; left > 0; left--) {
        probe[X] = coords[i] - change[0];
        probe[Y] = coords[i + 1] - change[1];
        if (!interpolator.sample() && !(left > 1 && interpolator.sampleNear())) return false;
        findChange(coords, i, stride);
        // Most moves are so short that the second round changes nothing.
        const off = Math.abs(coords[i] - change[0] - probe[X]) + Math.abs(coords[i + 1] - change[1] - probe[Y]);
        if (off < 1e-9 && left < rounds) break;
      }
      coords[i] += sign * change[0];
      coords[i + 1] += sign * change[1];
      if (stride > 2) coords[i + 2] += sign * change[2];
      return true;
    };
  const step = { forward: pointByPoint(way(1, 1), true), inverse: pointByPoint(way(-1, ROUNDS), true) };
  return (span) => {
    years = span;
    return step;
  };
}
