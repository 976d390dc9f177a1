// The steps of a PROJ pipeline that only write a point in another way: axes, units and projections.

import {
  type CoordinateSystem,
  crsOfProjString,
  DEGREES,
  type Ellipsoid,
  GRS80,
  loadProjection,
  readEllipsoid,
  readUnit,
  SHAPE_KEYS,
  sameCoordinates,
  Unusable,
} from "@datumgrid/crs";
import { stepOf } from "@datumgrid/interp";
import { axisStep } from "../run/steps.js";
import { inSequence, type ProjStep, RADIANS_PER_UNIT, scaling, toDegrees, toRadians, type Units } from "./model.js";
import type { StepParameters } from "./parse.js";

/** As in PROJ, a step that names none is on GRS 80. */
export const ellipsoidOf = (given: StepParameters): Ellipsoid => readEllipsoid(given.some(SHAPE_KEYS)) ?? GRS80;

function positionScale(factor: number, units: [Units, Units]): ProjStep[] {
  return [{ units, conversion: { type: "positions", factor }, changesPositions: true, make: () => scaling(factor) }];
}

function heightScale(factor: number): ProjStep[] {
  return factor === 1
    ? []
    : [{ conversion: { type: "heights", factor }, heights: "changed", make: () => scaling(1, factor) }];
}

/** Its size in radians or metres. A bare number may be either. */
function unitOf(given: StepParameters, key: string): { size: number; isAngle?: boolean } {
  const name = given.text(key);
  if (Object.hasOwn(RADIANS_PER_UNIT, name))
    return { size: RADIANS_PER_UNIT[name as keyof typeof RADIANS_PER_UNIT], isAngle: true };
  if (Number(name) > 0 && Number(name) < Infinity) return { size: Number(name) };
  try {
    return { size: readUnit({ units: name }, "") as number, isAngle: false };
  } catch {
    throw new Unusable(`has +${key}=${name}, which is not a known unit`);
  }
}

/** It is taken apart into steps that convert to or from radians or metres, so that those at an end of the pipeline can be recognised. */
function unitconvert(given: StepParameters): ProjStep[] {
  const unitsOf = (axes: string) => {
    const keys = [`${axes}_in`, `${axes}_out`];
    return Object.keys(given.some(keys)).length > 0 ? keys.map((key) => unitOf(given, key)) : [];
  };
  const [[from, to], [zFrom, zTo]] = ["xy", "z"].map(unitsOf);
  for (const key of ["t_in", "t_out"]) given.choice(key, ["decimalyear"]);
  if (
    zFrom?.isAngle ||
    zTo?.isAngle ||
    (from && [from, to].every(({ isAngle }) => isAngle !== undefined) && from.isAngle !== to.isAngle)
  )
    throw new Unusable("converts between a length and an angle");
  const heights = zFrom ? heightScale(zFrom.size / zTo.size) : [];
  if (!from) return heights;
  const [own, base]: Units[] = from.isAngle || to.isAngle ? ["angles", "radians"] : ["plane", "plane"];
  return [
    ...(from.size === 1 ? [] : positionScale(from.size, [own, base])),
    ...(to.size === 1 ? [] : positionScale(1 / to.size, [base, own])),
    ...heights,
  ];
}

function axisswap(given: StepParameters): ProjStep[] {
  const letters = given.value("axis");
  const order =
    letters === undefined
      ? given.text("order").split(",").map(Number)
      : [...String(letters)].map((letter) => "dsw enu".indexOf(letter) - 3);
  const sizes = order.map(Math.abs);
  if (sizes.length < 2 || !sizes.every((_, i) => sizes.includes(i + 1)) || sizes.length > 4 || (order[3] ?? 4) !== 4)
    throw new Unusable("names axes that are not an order of x, y and z, such as +order=2,1");
  const [x, y, z = 3] = order;
  const make = () => axisStep([x, y, z].map(Math.abs), [x, y, z].map(Math.sign));
  if (Math.abs(z) !== 3) return [{ changesPositions: true, heights: "required", make }];
  const turn: ProjStep = {
    changesPositions: true,
    conversion: x === 2 && y === 1 ? { type: "swap" } : undefined,
    make: () => axisStep([x, y].map(Math.abs), [Math.sign(x), Math.sign(y), 1]),
  };
  return [...(x === 1 && y === 2 ? [] : [turn]), ...heightScale(Math.sign(z))];
}

function projectionStep(coordinates: CoordinateSystem, ellipsoid: Ellipsoid): ProjStep {
  const gives = coordinates.geocentric ? "geocentric" : coordinates.projection ? "plane" : "radians";
  return {
    units: ["radians", gives],
    conversion: { type: "projection", coordinates },
    changesPositions: true,
    heights: coordinates.geocentric && "changed",
    ellipsoid,
    async make() {
      const { project, unproject } = await loadProjection(coordinates);
      return inSequence([
        toDegrees(),
        stepOf("geographic", "projected", project, unproject),
        ...(gives === "radians" ? [toRadians()] : []),
      ]);
    },
  };
}

export const geocentricStep = (ellipsoid: Ellipsoid) => projectionStep({ unit: 1, geocentric: ellipsoid }, ellipsoid);

/** Any step that is known by no other name. As in PROJ, `+units` is for the heights too, unless they have their own. */
export function projection(method: string, given: StepParameters): ProjStep[] {
  given.flag("no_defs");
  const words = given.rest();
  const ofDatum = Object.keys(words).find((key) =>
    /^(?:towgs84|nadgrids|geoidgrids|geoid_crs|type|title|wktext)$/.test(key),
  );
  if (ofDatum) throw new Unusable(`has +${ofDatum}, which belongs to a CRS and is not supported here`);
  if (words.datum !== undefined && !/^(?:WGS84|NAD83)$/i.test(String(words.datum)))
    throw new Unusable(`has +datum=${words.datum}, whose datum shift is not supported here`);
  // In a pipeline, unlike in a CRS, a cone with one parallel has its origin there.
  const origin = method === "lcc" && words.lat_2 === undefined ? { lat_0: words.lat_1 } : {};
  const { coordinates = DEGREES, datum, heightUnit } = crsOfProjString({ proj: method, ...origin, ...words }, GRS80);
  if (sameCoordinates(coordinates, DEGREES)) return heightScale(1 / (heightUnit ?? 1));
  const { unit } = coordinates;
  return [
    projectionStep({ ...coordinates, unit: 1 }, datum?.ellipsoid ?? GRS80),
    ...(unit === 1 ? [] : positionScale(1 / unit, ["plane", "plane"])),
    ...heightScale(1 / (heightUnit ?? unit)),
  ];
}

export const CONVERSIONS: Record<string, (given: StepParameters) => ProjStep[]> = {
  noop: () => [],
  unitconvert,
  axisswap,
  cart: (given) => [geocentricStep(ellipsoidOf(given))],
};
