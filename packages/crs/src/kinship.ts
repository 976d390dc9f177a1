import { fitsEllipsoid } from "./datum-names.js";
import { lineageOf, nameKey } from "./epsg.js";
import type { Datum } from "./systems/model.js";

/** How two datums stand to each other, the closest first. */
export const Kinship = {
  Same: 0,
  /** Realisations of ETRS89, which EPSG takes for the same to a decimetre. */
  Equal: 1,
  /** Realisations of one frame, such as JGD2000 and JGD2011. */
  Near: 2,
  /** WGS 84, and a frame that it may stand for. */
  StandIn: 3,
  /** Two frames that WGS 84 may stand for. */
  Modern: 4,
  /** Nothing that is known of them differs. */
  Unknown: 5,
  Other: 6,
} as const;

const [ETRS89_FAMILY, WGS84_CODE] = [1, 4326];
/** In metres. Modern frames are nearer to WGS 84 than this. */
const MODERN_OFFSET = 5;

export function kinshipOf(one: Datum | undefined, other: Datum | undefined): number {
  if (!one || !other) return Kinship.Unknown;
  const [a, b] = [one, other].map(lineageOf);
  if (a && b) {
    if (a.code === b.code) return Kinship.Same;
    if (a.family === ETRS89_FAMILY && b.family === ETRS89_FAMILY) return Kinship.Equal;
    if (!a.standIn || !b.standIn) return Kinship.Other;
    if (a.code === WGS84_CODE || b.code === WGS84_CODE) return Kinship.StandIn;
    return a.family && a.family === b.family ? Kinship.Near : Kinship.Modern;
  }
  if (one.epsg && one.epsg === other.epsg) return Kinship.Same;
  if (!fitsEllipsoid(one, other.ellipsoid)) return Kinship.Other;
  if (one.name && nameKey(one.name) && nameKey(one.name) === nameKey(other.name ?? "")) return Kinship.Same;
  const [from, to] = [one.offset ?? (a?.standIn && [0, 0, 0]), other.offset ?? (b?.standIn && [0, 0, 0])];
  return from && to && from.some((metres, k) => Math.abs(metres - to[k]) > MODERN_OFFSET)
    ? Kinship.Other
    : Kinship.Unknown;
}

/** How far apart two modern frames may be, in metres. */
export function standInDistance(one: Datum | undefined, other: Datum | undefined): number {
  return [one, other]
    .map(lineageOf)
    .reduce((sum, each) => sum + (each && each.code !== WGS84_CODE ? each.standIn : 0), 0);
}

/**
 * Whether a transformation with its `own` source and target datums must be reversed to go between the `wanted` ones. Undefined if it
 * goes between them in neither direction, when datums as far apart as `furthest` count as the same.
 */
export function reversalBetween(
  own: readonly (Datum | undefined)[],
  wanted: readonly (Datum | undefined)[],
  furthest: number,
): boolean | undefined {
  return [false, true].find((isReversed) =>
    (isReversed ? own.toReversed() : own).every((datum, end) => kinshipOf(datum, wanted[end]) <= furthest),
  );
}
