// Published files whose own labels contradict the EPSG Dataset. They are corrected as they are read, so that whatever
// is made from them is labelled rightly.

import { publishedFile } from "@datumgrid/crs";
import type { StoredSet } from "../format.js";
import { mapTree } from "../tree.js";

const CGVD28 = 5713;

/** PROJ's copies name their originals in their descriptions, and so are known under any file name. */
const isMadeFrom = ({ metadata }: StoredSet, original: RegExp) => original.test(metadata.description ?? "");

const reversed = (set: StoredSet): StoredSet => ({ ...set, sourceCrs: set.targetCrs, targetCrs: set.sourceCrs });

function asSurface(set: StoredSet): StoredSet {
  const grids = mapTree(set.grids, (grid, children: StoredSet["grids"]) => ({
    ...grid,
    bands: grid.bands.map((band) => (band.role === "vertical_offset" ? { ...band, role: "geoid_undulation" } : band)),
    children,
  }));
  return { ...set, grids };
}

export function withCorrectedLabels(set: StoredSet, fileName: string): StoredSet {
  const [source, target] = [set.sourceCrs?.epsg, set.targetCrs?.epsg];
  // The header of Hungary's first NTv2 file has its two datums exchanged.
  if (target !== undefined && target !== source && target === publishedFile(fileName)?.source.epsg)
    return reversed(set);
  // EPSG's method 1126 subtracts NRCan's differences of two geoids. As offsets, which are added, they transform to
  // CGVD28.
  if (source === CGVD28 && isMadeFrom(set, /^CGVD28.*Converted from HT2_\w+_CGG2013a?\.byn/)) return reversed(set);
  // Norway's chart datum of 2021 is a surface above the ellipsoid, though its band is called an offset.
  return isMadeFrom(set, /Converted from ChartDatum_above_Ellipsoid/) ? asSurface(set) : set;
}
