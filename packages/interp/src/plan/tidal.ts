// The grids of VDatum all start from mean sea level, so a chain of them goes back through one and on through another.

import { vdatumSurfaceOf } from "@datumgrid/formats";
import { option } from "@datumgrid/messages";
import type { Layer, Leg } from "./route.js";
import { HEIGHT_TERRAIN, isUnnamedReference, type Level } from "./terrains.js";

type Warn = (message: string) => void;

/** Where a chain of several surfaces starts if the points' CRSs do not say: at the reference surface, or else at the first. */
export function startOfTidalChain(layers: readonly Layer[], warn: Warn): Level | undefined {
  const surfaces = layers.map(({ set }) => vdatumSurfaceOf(set));
  if (new Set(surfaces.filter(Boolean)).size < 2) return undefined;
  const first = layers[surfaces.includes("tss") ? surfaces.indexOf("tss") : surfaces.findIndex(Boolean)];
  const [, start] = HEIGHT_TERRAIN.endsOf(first);
  if (!surfaces.includes("tss"))
    warn(
      `the chain is taken to start at the surface of ${first.name}, with all heights upward; to be sure, name the vertical CRSs in ${option("inputCrs")} and ${option("outputCrs")}`,
    );
  return start;
}

/** Warns where a chain takes the reference surface of `tss` for the CRS that comes before or after it. */
export function warnOfUnnamedReference(
  legs: readonly Leg<Level>[],
  [from, to]: (Level | undefined)[],
  warn: Warn,
): void {
  for (const [i, leg] of legs.entries()) {
    if (!isUnnamedReference(leg.inverse ? leg.from : leg.to)) continue;
    const met = leg.inverse ? (legs[i - 1]?.to ?? from) : (legs[i + 1]?.from ?? to);
    if (!met?.crs?.epsg) continue;
    const cause = `its reference surface is taken to be ${HEIGHT_TERRAIN.describe(met)}, but many regions are tied to an xGEOID, which may be a metre from that`;
    warn(
      `${leg.layers[0].name}: ${cause}; check NOAA's notes on the region, and name the surface with ${option("targetCrs")}`,
    );
  }
}
