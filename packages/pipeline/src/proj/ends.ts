// The conversions at the two ends of a PROJ pipeline say how its points are written.

import { type CoordinateSystem, DEGREES, type Ellipsoid, GRS80, RADIANS_PER_DEGREE } from "@datumgrid/crs";
import type { Units } from "./model.js";
import type { OpenStep } from "./steps.js";

export interface End {
  /** How many of the steps at that end it replaces. */
  count: number;
  northFirst: boolean;
  /** Undefined if those steps do not convert all the way from radians. */
  coordinates?: CoordinateSystem;
  ellipsoid?: Ellipsoid;
  /** Metres upward in one unit, if a step says so. */
  heightUnit?: number;
}

/** The numbers that the steps between the ends work on. An ellipsoid makes no difference to X, Y and Z there. */
export function coordinatesOfUnits(units: Units | undefined): CoordinateSystem | undefined {
  if (units === "geocentric") return { unit: 1, geocentric: GRS80 };
  return units === "radians" || units === "angles" ? DEGREES : undefined;
}

/** `steps` are listed from that end inward. */
export function readEnd(steps: readonly OpenStep[], isOutput: boolean): End {
  let found: End = { count: 0, northFirst: false };
  let { northFirst, heightUnit } = found;
  /** Radians or metres in the unit of the positions, and whether they have come to radians. */
  let [unit, isAngle] = [1, false];
  for (const [i, { conversion, inverse, omitted, units, ellipsoid }] of steps.entries()) {
    if (!conversion || omitted) break;
    const pointsOutward = inverse !== isOutput;
    if (conversion.type === "projection") {
      const { coordinates } = conversion;
      const isPlain = !northFirst && unit === 1 && heightUnit === undefined;
      if (!pointsOutward || (coordinates.geocentric && !isPlain) || (coordinates.projection && isAngle)) break;
      const size = coordinates.projection || coordinates.geocentric ? unit : (found.coordinates?.unit ?? 1);
      return { count: i + 1, northFirst, heightUnit, ellipsoid, coordinates: { ...coordinates, unit: size } };
    }
    if (conversion.type === "swap") northFirst = !northFirst;
    else {
      const factor = pointsOutward ? 1 / conversion.factor : conversion.factor;
      if (conversion.type === "heights") heightUnit = (heightUnit ?? 1) * factor;
      else if (isAngle || units?.[isOutput ? 1 : 0] === "radians") break;
      else [unit, isAngle] = [unit * factor, units?.[isOutput ? 0 : 1] === "radians"];
    }
    const degrees = Number((unit / RADIANS_PER_DEGREE).toPrecision(14));
    if (isAngle) found = { count: i + 1, northFirst, heightUnit, coordinates: { unit: degrees } };
    else if (unit === 1) found = { count: i + 1, northFirst, heightUnit };
  }
  return found;
}
