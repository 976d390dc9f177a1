// The two kinds of ends that grids lead between.

import { type Crs, crsType, type Datum, describeCrs, Kinship, kinshipOf } from "@datumgrid/crs";
import {
  bandsOf,
  HEIGHT_ROLES,
  MEAN_SEA_LEVEL,
  type ModelHeader,
  SURFACE_ROLES,
  type VdatumSurface,
  vdatumSurfaceOf,
} from "@datumgrid/formats";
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
  /** For a surface of VDatum that has no EPSG code. */
  surface?: VdatumSurface;
}

export const heightRole = (model: ModelHeader) =>
  bandsOf(model).find(({ role }) => HEIGHT_ROLES.includes(role))?.role ?? "";

/** Whether it is the surface that VDatum ties a region to, which may be any but a tidal one until the user names it. */
export const isUnnamedReference = ({ crs, surface }: Level) => surface === "tss" && !crs?.epsg;

const identityOf = (level: Level) => (isUnnamedReference(level) ? undefined : (level.crs?.epsg ?? level.surface));
/** EPSG's codes for the tidal datums that hold anywhere, from LAT depth to High Water height. */
const [FIRST_TIDAL, LAST_TIDAL] = [5861, 5874];

function isTidal({ crs, surface }: Level): boolean {
  const code = crs?.epsg ?? 0;
  return code === MEAN_SEA_LEVEL.epsg || (code >= FIRST_TIDAL && code <= LAST_TIDAL) || (surface ?? "tss") !== "tss";
}

function sameLevel(a: Level, b: Level): boolean {
  return a.crs && b.crs ? identityOf(a) !== undefined && identityOf(a) === identityOf(b) : a.crs === b.crs;
}

function otherLevel(a: Level, b: Level): boolean {
  if (!a.crs || !b.crs) return a.crs !== b.crs;
  if ([a, b].some(isUnnamedReference)) return [a, b].some(isTidal);
  return Boolean(identityOf(a) && identityOf(b)) && identityOf(a) !== identityOf(b);
}

export const HEIGHT_TERRAIN: Terrain<Level> = {
  endsOf({ set, source, target }) {
    const [from, to] = [source, target].map((crs) => ({ crs: crsType(crs) === "vertical" ? crs : {} }));
    const role = heightRole(set);
    const surface = vdatumSurfaceOf(set);
    if (surface && !to.crs?.epsg) return [from, { crs: target ?? { name: "the reference surface of tss" }, surface }];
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
