// The grids of VDatum all start from mean sea level, so a chain of them goes back through one and on through another.

import { vdatumSurfaceOf } from "@datumgrid/formats";
import { option } from "@datumgrid/messages";
import { isNamed } from "../graph/datums.js";
import { describeHeights, isUnnamedReference } from "../graph/heights.js";
import { type DirectedOperation, endsOf, type HeightReference, type Operation } from "../graph/model.js";

type Warn = (message: string) => void;

const surfaceOf = ({ grids: [grid] }: Operation) => grid && vdatumSurfaceOf(grid.set);

/** Where a chain of several surfaces starts if the points' CRSs do not say: at the reference surface, or else at the first. */
export function startOfTidalChain(operations: readonly Operation[], warn: Warn): HeightReference | undefined {
  const surfaces = operations.map(surfaceOf);
  if (new Set(surfaces.filter(Boolean)).size < 2) return undefined;
  const first = operations[surfaces.includes("tss") ? surfaces.indexOf("tss") : surfaces.findIndex(Boolean)];
  if (!surfaces.includes("tss"))
    warn(
      `the heights are assumed to start on the surface of ${first.name}, and to be positive upward; to be sure, name the vertical CRSs in ${option("inputCrs")} and ${option("outputCrs")}`,
    );
  return first.target.heights;
}

/** Warns where a chain of vertical operations joins a grid of VDatum to heights that nothing shows to be the right ones. */
export function warnOfUnnamedReference(
  chain: readonly DirectedOperation[],
  [start, goal]: (HeightReference | undefined)[],
  warn: Warn,
): void {
  for (const [i, { operation, inverse }] of chain.entries()) {
    if (!surfaceOf(operation)) continue;
    const { name, target } = operation;
    const neighbours = [
      i > 0 ? endsOf(chain[i - 1])[1].heights : start,
      chain[i + 1] ? endsOf(chain[i + 1])[0].heights : goal,
    ];
    const [atSeaLevel, atSurface] = inverse ? neighbours.reverse() : neighbours;
    if (atSeaLevel && !isNamed(atSeaLevel.crs))
      warn(
        `${name}: an unnamed vertical CRS is treated as mean sea level; between a geoid and this grid, add tss.gtx with ${option("grids")}`,
      );
    if (atSurface && isUnnamedReference(target.heights ?? {})) {
      const cause = `the grid's reference surface is treated as ${describeHeights(atSurface)}, but it is NAVD88 in some regions and an xGEOID in others, up to a metre apart`;
      warn(`${name}: ${cause}; check NOAA's notes on the region, and name the surface with ${option("targetCrs")}`);
    }
  }
}
