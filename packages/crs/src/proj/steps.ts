// The steps of which PROJ's pipelines are made.

import type { CoordinateSystem } from "../definitions/model.js";
import { GRS80, sameEllipsoid } from "../ellipsoids.js";
import { relatedCode } from "../epsg.js";
import { RADIANS_PER_DEGREE } from "../geocentric.js";
import type { Crs, Ellipsoid } from "../model.js";
import type { ProjParameters } from "./strings.js";
import { projUnit } from "./values.js";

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

/** WGS 84, ETRS89, RGF93, NZGD2000, JGD2000 and SIRGAS 2000, which PROJ reaches from WGS 84 without any change. */
const AS_WGS84 = [4326, 4258, 4171, 4167, 4612, 4674];

/** `+nadgrids` says that a grid ends in WGS 84. On the way to most other targets, PROJ drops the grid or adds a shift of its own. */
export function suitsNadgrids(target: Crs | undefined): boolean {
  const code = relatedCode(target, "geographic");
  return code ? AS_WGS84.includes(code) : sameEllipsoid(target?.ellipsoid ?? GRS80, GRS80);
}

/** A step that works on X, Y and Z, between two ellipsoids. */
export function inGeocentric(from: ProjParameters, step: ProjParameters, to: ProjParameters): ProjParameters[] {
  return [{ proj: "cart", ...from }, step, reversed({ proj: "cart", ...to })];
}

/** Without any step from X, Y and Z that the next one undoes. A step that sets the epoch may stand between them. */
export function withoutDetours(steps: readonly ProjParameters[]): ProjParameters[] {
  const kept: ProjParameters[] = [];
  for (const step of steps) {
    const last = kept.findLastIndex(({ proj }) => proj !== "set");
    const { proj, inv, a, b } = kept[last] ?? {};
    if (proj === "cart" && step.proj === "cart" && inv && !step.inv && a === step.a && b === step.b)
      kept.splice(last, 1);
    else if (step.proj !== "set" || kept.at(-1)?.v_4 !== step.v_4) kept.push(step);
  }
  return kept;
}

/** The same steps, after which the height is put back as it was. */
export function keepingHeight(steps: readonly ProjParameters[]): ProjParameters[] {
  return [{ proj: "push", v_3: true }, ...steps, { proj: "pop", v_3: true }];
}

/** The same for the position. */
export function keepingPosition(steps: readonly ProjParameters[]): ProjParameters[] {
  return [{ proj: "push", v_1: true, v_2: true }, ...steps, { proj: "pop", v_1: true, v_2: true }];
}

/** From radians from Greenwich to a CRS's own numbers. Heights are left alone, which `+units` would not do. */
export function projectionSteps({ projection, unit, meridian, geocentric }: CoordinateSystem): ProjParameters[] {
  if (geocentric) return [{ proj: "cart", ...ellipsoidParameters(geocentric) }];
  if (projection)
    return [projection, ...(unit === 1 ? [] : [{ proj: "unitconvert", xy_in: "m", xy_out: projUnit(unit) }])];
  const out = unit === 1 ? "deg" : unit === 0.9 ? "grad" : unit * RADIANS_PER_DEGREE;
  return [...(meridian ? [{ proj: "longlat", ellps: "GRS80", pm: meridian }] : []), { ...TO_DEGREES, xy_out: out }];
}

/** The same steps the other way. A change of unit reads better with its two sides exchanged. */
export function reversedSteps(steps: readonly ProjParameters[]): ProjParameters[] {
  return steps
    .toReversed()
    .map((step) => (step.xy_in ? { ...step, xy_in: step.xy_out, xy_out: step.xy_in } : reversed(step)));
}

/** From one unit of heights to another, each in metres upward. */
export function heightUnitSteps(from: number, to: number): ProjParameters[] {
  const [z_in, z_out] = [from, to].map((unit) => projUnit(Math.abs(unit)));
  return [
    ...(z_in === z_out ? [] : [{ proj: "unitconvert", z_in, z_out }]),
    ...(from * to < 0 ? [{ proj: "axisswap", order: "1,2,-3" }] : []),
  ];
}

/** The same coordinates as the parameters of a CRS, whose heights are in metres. */
export function crsParameters({ projection, unit, meridian }: CoordinateSystem, ellipsoid: Ellipsoid): ProjParameters {
  const name = projUnit(unit);
  if (!projection) return { ...lonLat(ellipsoid), pm: meridian || undefined };
  return { ...projection, ...(unit !== 1 && { [typeof name === "string" ? "units" : "to_meter"]: name, vunits: "m" }) };
}
