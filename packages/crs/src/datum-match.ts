import { fitsEllipsoid } from "./datum-names.js";
import type { Datum } from "./definitions/model.js";
import { ensembleInfoOf, nameKey } from "./epsg.js";

/** How closely two datums are related, the closest first. */
export const DatumMatch = {
  Same: 0,
  /** Realisations of ETRS89, which EPSG treats as the same to a decimetre. */
  BothEtrs89: 1,
  /** Realisations of one frame, such as JGD2000 and JGD2011. */
  SameEnsemble: 2,
  /** WGS 84, and a frame that has a null transformation to it. */
  Wgs84Equivalent: 3,
  /** Two frames that each have a null transformation to WGS 84. */
  BothNearWgs84: 4,
  /** Nothing that is known of them differs. */
  Unknown: 5,
  Other: 6,
} as const;

const [ETRS89_ENSEMBLE, WGS84_CODE] = [1, 4326];
/** In metres. Modern frames are nearer to WGS 84 than this. */
const MODERN_OFFSET = 5;

export function matchDatums(one: Datum | undefined, other: Datum | undefined): number {
  if (!one || !other) return DatumMatch.Unknown;
  const [a, b] = [one, other].map(ensembleInfoOf);
  if (a && b) {
    if (a.code === b.code) return DatumMatch.Same;
    if (a.ensemble === ETRS89_ENSEMBLE && b.ensemble === ETRS89_ENSEMBLE) return DatumMatch.BothEtrs89;
    if (!a.wgs84Accuracy || !b.wgs84Accuracy) return DatumMatch.Other;
    if (a.code === WGS84_CODE || b.code === WGS84_CODE) return DatumMatch.Wgs84Equivalent;
    return a.ensemble && a.ensemble === b.ensemble ? DatumMatch.SameEnsemble : DatumMatch.BothNearWgs84;
  }
  if (one.epsg && one.epsg === other.epsg) return DatumMatch.Same;
  if (!fitsEllipsoid(one, other.ellipsoid)) return DatumMatch.Other;
  if (one.name && nameKey(one.name) && nameKey(one.name) === nameKey(other.name ?? "")) return DatumMatch.Same;
  const [from, to] = [one.offset ?? (a?.wgs84Accuracy && [0, 0, 0]), other.offset ?? (b?.wgs84Accuracy && [0, 0, 0])];
  return from && to && from.some((metres, k) => Math.abs(metres - to[k]) > MODERN_OFFSET)
    ? DatumMatch.Other
    : DatumMatch.Unknown;
}

/** How far apart two modern frames may be, in metres. */
export function nullAccuracyViaWgs84(one: Datum | undefined, other: Datum | undefined): number {
  return [one, other]
    .map(ensembleInfoOf)
    .reduce((sum, each) => sum + (each && each.code !== WGS84_CODE ? each.wgs84Accuracy : 0), 0);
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
    (isReversed ? own.toReversed() : own).every((datum, end) => matchDatums(datum, wanted[end]) <= furthest),
  );
}
