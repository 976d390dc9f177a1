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

/** Warns where a chain joins a grid of VDatum to heights that nothing shows to be the right ones. */
export function warnOfUnnamedReference(
  legs: readonly Leg<Level>[],
  [from, to]: (Level | undefined)[],
  warn: Warn,
): void {
  for (const [i, leg] of legs.entries()) {
    const [{ name, set }] = leg.layers;
    if (!vdatumSurfaceOf(set)) continue;
    const neighbours = [legs[i - 1]?.to ?? from, legs[i + 1]?.from ?? to];
    const [atSeaLevel, atSurface] = leg.inverse ? neighbours.reverse() : neighbours;
    if (atSeaLevel && !HEIGHT_TERRAIN.isNamed(atSeaLevel))
      warn(
        `${name}: an unnamed height system is taken for mean sea level; a geoid needs tss.gtx between, so add that with ${option("grids")}`,
      );
    if (atSurface && isUnnamedReference(leg.inverse ? leg.from : leg.to)) {
      const cause = `its reference surface is taken to be ${HEIGHT_TERRAIN.describe(atSurface)}, but it is NAVD88 in some regions and an xGEOID in others, up to a metre apart`;
      warn(`${name}: ${cause}; check NOAA's notes on the region, and name the surface with ${option("targetCrs")}`);
    }
  }
}
