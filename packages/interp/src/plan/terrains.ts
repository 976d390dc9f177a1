// The two kinds of ends that grids lead between.

import { type Crs, crsType, type Datum, describeCrs, Kinship, kinshipOf } from "@datumgrid/crs";
import { bandsOf, HEIGHT_ROLES, type ModelHeader, SURFACE_ROLES } from "@datumgrid/formats";
import type { Terrain } from "./route.js";

/** EPSG's accuracy in metres for taking two datums for the same; undefined if it does not. */
export type Likeness = (one: Datum, other: Datum) => number | undefined;

/** Each is far more than any choice of directions costs. */
const [EQUAL, ALIKE, UNKNOWN] = [10, 30, 60];

const isNamed = (crs: Crs | undefined) => Boolean(crs?.epsg ?? crs?.name);

export function describeDatum(datum: Datum): string {
  return isNamed(datum)
    ? describeCrs(datum)
    : `an unnamed datum${datum.ellipsoid ? ` with the axis ${datum.ellipsoid.a} m` : ""}`;
}

export function datumTerrain(likeness?: Likeness): Terrain<Datum> {
  return {
    endsOf: ({ source = {}, target = {} }) => [source, target],
    cost(from, to) {
      const kinship = kinshipOf(from, to);
      if (kinship <= Kinship.Equal) return kinship * EQUAL;
      if (kinship === Kinship.StandIn || likeness?.(from, to) !== undefined) return ALIKE;
      return kinship === Kinship.Unknown ? UNKNOWN : Infinity;
    },
    // Two shifts that do not say where they meet may as well be fallbacks.
    mostBetween: UNKNOWN,
    same: (one, other) => kinshipOf(one, other) === Kinship.Same,
    differ: (one, other) => kinshipOf(one, other) > Kinship.Equal && kinshipOf(one, other) !== Kinship.Unknown,
    unrelated: (one, other) => kinshipOf(one, other) > Kinship.StandIn,
    alike: () => true,
    isNamed,
    describe: describeDatum,
  };
}

/** What heights are measured from. Without `crs` it is the ellipsoid, and an empty one is a height system that is not known. */
export interface Level {
  crs?: Crs;
}

export const heightRole = (model: ModelHeader) =>
  bandsOf(model).find(({ role }) => HEIGHT_ROLES.includes(role))?.role ?? "";

const sameLevel = ({ crs: a }: Level, { crs: b }: Level) =>
  a && b ? a.epsg !== undefined && a.epsg === b.epsg : a === b;
const otherLevel = ({ crs: a }: Level, { crs: b }: Level) =>
  a && b ? Boolean(a.epsg && b.epsg) && a.epsg !== b.epsg : a !== b;

export const HEIGHT_TERRAIN: Terrain<Level> = {
  endsOf({ set, source, target }) {
    const [from, to] = [source, target].map((crs) => ({ crs: crsType(crs) === "vertical" ? crs : {} }));
    const role = heightRole(set);
    if (role === "vertical_offset") return [from, to];
    // An inverted geoid starts from the heights.
    return SURFACE_ROLES.includes(role) ? (isNamed(from.crs) ? [from, {}] : [{}, to]) : [{}, {}];
  },
  cost: (from, to) => (sameLevel(from, to) ? 0 : otherLevel(from, to) ? Infinity : UNKNOWN),
  mostBetween: Infinity,
  same: sameLevel,
  differ: otherLevel,
  unrelated: ({ crs: a }, { crs: b }) => Boolean(a?.epsg && b?.epsg && a.epsg !== b.epsg),
  // A geoid and an offset never do.
  alike: (one, other) => one.every(({ crs }, side) => !crs === !other[side].crs),
  isNamed: ({ crs }) => isNamed(crs),
  describe: ({ crs }) => (crs ? (isNamed(crs) ? describeCrs(crs) : "an unnamed height system") : "ellipsoidal heights"),
};
