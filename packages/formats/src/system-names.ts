import type { GridSet } from "./model.js";

type Systems = Pick<GridSet, "sourceCrs" | "targetCrs" | "interpolationCrs">;

/** A set with EPSG's name for each system that has only a code. The table is loaded only if one has. */
export async function withSystemNames<S extends Systems>(set: S): Promise<S> {
  const named = { ...set };
  for (const side of ["sourceCrs", "targetCrs", "interpolationCrs"] as const) {
    const crs = set[side];
    if (crs?.epsg === undefined || crs.name) continue;
    const { loadEpsg } = await import("./reading/spelt-out.js");
    const name = (await loadEpsg()).system(crs.epsg)?.crs.name;
    if (name) named[side] = { ...crs, name };
  }
  return named;
}
