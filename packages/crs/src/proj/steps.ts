// The steps of which PROJ's pipelines are made.

import { GRS80, sameEllipsoid } from "../ellipsoids.js";
import type { Crs, Ellipsoid } from "../model.js";
import type { ProjParameters } from "./strings.js";

/** PROJ's operations work in radians, and every pipeline that we print in degrees. */
export const TO_RADIANS: ProjParameters = { proj: "unitconvert", xy_in: "deg", xy_out: "rad" };
export const TO_DEGREES: ProjParameters = { proj: "unitconvert", xy_in: "rad", xy_out: "deg" };
export const SWAP_AXES: ProjParameters = { proj: "axisswap", order: "2,1" };

export const reversed = ({ inv, ...step }: ProjParameters): ProjParameters => (inv ? step : { inv: true, ...step });

export const ellipsoidParameters = ({ a, b }: Ellipsoid): ProjParameters => ({ a, b: Number(b.toFixed(6)) });

export const lonLat = (ellipsoid: Ellipsoid): ProjParameters => ({
  proj: "longlat",
  ...ellipsoidParameters(ellipsoid),
});

export const isLonLat = ({ proj }: ProjParameters) => /^(?:lon|long|lat)(?:lat|lon|long)$/.test(String(proj));

/** `+nadgrids` says that a grid ends in WGS 84. With a target on another ellipsoid, that is wrong by a whole datum shift. */
export const suitsNadgrids = (target: Crs | undefined) => sameEllipsoid(target?.ellipsoid ?? GRS80, GRS80);

/** A step that works on X, Y and Z, between two ellipsoids. */
export function inGeocentric(from: ProjParameters, step: ProjParameters, to: ProjParameters): ProjParameters[] {
  return [{ proj: "cart", ...from }, step, reversed({ proj: "cart", ...to })];
}

/** The same steps, after which the height is put back as it was. */
export function keepingHeight(steps: readonly ProjParameters[]): ProjParameters[] {
  return [{ proj: "push", v_3: true }, ...steps, { proj: "pop", v_3: true }];
}
