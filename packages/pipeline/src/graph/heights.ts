// Whether two heights are measured from the same surface.

import { type Crs, describeCrs, type Epsg, type Heights } from "@datumgrid/crs";
import { MEAN_SEA_LEVEL } from "@datumgrid/formats";
import { describeDatum, ellipsoidalHeightsError, isNamed, UNKNOWN } from "./datums.js";
import type { HeightReference } from "./model.js";

/** EPSG's codes for the tidal datums that are valid anywhere, from LAT depth to High Water height. */
const [FIRST_TIDAL, LAST_TIDAL] = [5861, 5874];

/** Gives one CRS for each vertical datum, so that CRSs in other units, and CRSs of depths, compare as equal. */
export function verticalCrsOf(heights: Heights, epsg: Epsg): Crs | undefined {
  if (!heights.datum) return heights.crs && { name: heights.crs.name };
  const code = epsg.verticalCrsOnDatum(heights.datum);
  return code === heights.crs?.epsg ? heights.crs : epsg.definition(code ?? 0)?.crs;
}

/** Whether it is the surface that VDatum ties a region to, which may be any but a tidal one until the user names it. */
export const isUnnamedReference = ({ crs, surface }: HeightReference) => surface === "tss" && !crs?.epsg;

const identityOf = (heights: HeightReference) =>
  isUnnamedReference(heights) ? undefined : (heights.crs?.epsg ?? heights.surface);

function isTidal({ crs, surface }: HeightReference): boolean {
  const code = crs?.epsg ?? 0;
  return code === MEAN_SEA_LEVEL.epsg || (code >= FIRST_TIDAL && code <= LAST_TIDAL) || (surface ?? "tss") !== "tss";
}

/** Any two ellipsoids count as the same here. */
export function areSameHeights(a: HeightReference, b: HeightReference): boolean {
  return a.crs && b.crs ? identityOf(a) !== undefined && identityOf(a) === identityOf(b) : a.crs === b.crs;
}

export function areOtherHeights(a: HeightReference, b: HeightReference): boolean {
  if (!a.crs || !b.crs) return a.crs !== b.crs;
  if ([a, b].some(isUnnamedReference)) return [a, b].some(isTidal);
  return Boolean(identityOf(a) && identityOf(b)) && identityOf(a) !== identityOf(b);
}

/** The error in metres of leaving heights as they are. Unknown heights match any other heights. */
export function heightsError(from: HeightReference | undefined, to: HeightReference | undefined, epsg?: Epsg): number {
  if (!from || !to) return 0;
  if (!from.crs && !to.crs) return ellipsoidalHeightsError(from.ellipsoidOf, to.ellipsoidOf, epsg);
  return areSameHeights(from, to) ? 0 : areOtherHeights(from, to) ? Infinity : UNKNOWN;
}

export function describeHeights({ crs }: HeightReference): string {
  return crs ? (isNamed(crs) ? describeCrs(crs) : "an unnamed vertical CRS") : "ellipsoidal heights";
}

/** Like `describeHeights`, but also names the datum of ellipsoidal heights. */
export const describeHeightsInFull = (heights: HeightReference) =>
  describeHeights(heights) + (heights.ellipsoidOf ? ` on ${describeDatum(heights.ellipsoidOf)}` : "");
