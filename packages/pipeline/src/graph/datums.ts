// The cost of a null transformation, which treats two geodetic datums as the same.

import {
  type Crs,
  type Datum,
  DatumMatch,
  describeCrs,
  type Epsg,
  ensembleInfoOf,
  matchDatums,
  nullAccuracyViaWgs84,
} from "@datumgrid/crs";

/** In metres. An assumption with a larger error than this gets a warning. */
export const NEGLIGIBLE = 0.05;
/** The cost in metres of an assumption whose size nobody knows. It is more than any other. */
export const UNKNOWN = 100;
/** The cost of an assumption without error. It is not 0, so that an exact match is still preferred. */
export const FREE = 0.001;

const [ETRS89, ETRF2000, WGS84, GLOBAL_ENSEMBLE] = [4258, 9067, 4326, 2];
/** In metres: EPSG's accuracy for the ensemble ETRS89, and how far the plates have moved since most frames were fixed to them. */
const [ETRS89_MEMBERS, PLATE_MOTION] = [0.1, 1];

export const isNamed = (crs: Crs | undefined) => Boolean(crs?.epsg ?? crs?.name);

/** WGS 84 with its realisations, the ITRFs and the frames of IGS: in these, the plates move. */
export const isGlobal = (datum: Datum | undefined) => ensembleInfoOf(datum)?.ensemble === GLOBAL_ENSEMBLE;

/** The two datum ensembles. Each is a group of realisations, and is not a frame itself. */
export const isWgs84 = (datum: Datum | undefined) => ensembleInfoOf(datum)?.code === WGS84;
export const isEtrs89 = (datum: Datum | undefined) => ensembleInfoOf(datum)?.code === ETRS89;

/**
 * What the search pays for a null transformation where it has operations that depend on time. Those link frames exactly, and
 * must be preferred to a null transformation to a similar frame. For ETRS89, EUREF recommends ETRF2000.
 */
export function costOfNullInTime(...datums: (Datum | undefined)[]): number {
  return datums.some(isEtrs89) && datums.some((datum) => ensembleInfoOf(datum)?.code === ETRF2000) ? 0 : ETRS89_MEMBERS;
}

export function describeDatum(datum: Datum = {}): string {
  return isNamed(datum)
    ? describeCrs(datum)
    : `an unnamed datum${datum.ellipsoid ? ` with semi-major axis ${datum.ellipsoid.a} m` : ""}`;
}

/** The least error of any null transformation between two datums, whatever EPSG states for its epoch. */
export function leastErrorOfNull(one: Datum, other: Datum): number {
  if (isGlobal(one) !== isGlobal(other)) return PLATE_MOTION;
  // A national realisation has kept its coordinates while the ground has moved in the European frame.
  const areMembers = matchDatums(one, other) === DatumMatch.BothEtrs89 && ![one, other].some(isEtrs89);
  return areMembers && [one, other].some(({ name }) => name?.startsWith("ETRF")) ? ETRS89_MEMBERS : 0;
}

/** Versions of one national realisation, as RGF93 v1 and RGF93 v2b are. EPSG links such versions by 0.05 m or less. */
const areVersions = (...datums: Datum[]) =>
  new Set(datums.map(({ name }) => /^(.*) v\d/.exec(name ?? "")?.[1] ?? name)).size === 1;

/** The error in metres of leaving positions as they are. It is `UNKNOWN` if the datums do not say, and infinite if they are far apart. */
export function nullTransformationError(from: Datum, to: Datum, epsg: Epsg | undefined): number {
  const datumMatch = matchDatums(from, to);
  if (datumMatch === DatumMatch.Same) return 0;
  if (datumMatch === DatumMatch.Unknown) return UNKNOWN;
  if (datumMatch === DatumMatch.Wgs84Equivalent) return nullAccuracyViaWgs84(from, to);
  if (datumMatch === DatumMatch.BothEtrs89 && [from, to].some(isEtrs89)) return FREE;
  const stated =
    epsg?.nullAccuracy(from, to) ??
    (datumMatch !== DatumMatch.BothEtrs89 ? Infinity : areVersions(from, to) ? NEGLIGIBLE : ETRS89_MEMBERS);
  return Math.max(stated, leastErrorOfNull(from, to), FREE);
}

/** The error in metres of leaving ellipsoidal heights as they are. Between modern frames it is never more than a few metres. */
export function ellipsoidalHeightsError(
  from: Datum | undefined,
  to: Datum | undefined,
  epsg: Epsg | undefined,
): number {
  if (!from || !to) return 0;
  const datumMatch = matchDatums(from, to);
  if (datumMatch === DatumMatch.Unknown) return FREE;
  const error = nullTransformationError(from, to, epsg);
  return error === Infinity && datumMatch <= DatumMatch.BothNearWgs84 ? nullAccuracyViaWgs84(from, to) : error;
}

/** The error in metres of interpolating a vertical operation at positions on another datum. Realisations of one frame are near enough. */
export function interpolationDatumError(
  at: Datum | undefined,
  wanted: Datum | undefined,
  epsg: Epsg | undefined,
): number {
  if (!at || !wanted || !Object.values(wanted).some(Boolean)) return 0;
  const datumMatch = matchDatums(at, wanted);
  if (datumMatch <= DatumMatch.SameEnsemble) return datumMatch * FREE;
  return datumMatch === DatumMatch.Unknown
    ? UNKNOWN
    : datumMatch === DatumMatch.Other
      ? Infinity
      : ellipsoidalHeightsError(at, wanted, epsg);
}
