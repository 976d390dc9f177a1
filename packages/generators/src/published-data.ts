import { type GridInput, type GridKind, type GridSet, readGrid } from "@datumgrid/formats";
import { DatumgridError, type Listeners, option } from "@datumgrid/messages";

/** Gives the published file of that name, in any letter case, or undefined if it is not found. */
export type DataSource = (fileName: string) => GridInput | undefined | Promise<GridInput | undefined>;

/** A grid that a procedure needs and that we may not ship. */
export interface PublishedGrid {
  /** Its usual names, the preferred first. */
  names: readonly string[];
  /** Who publishes it, or how it is made. */
  origin: string;
  kind: GridKind;
}

export interface DataOptions extends Pick<Listeners, "onWarning" | "onProgress"> {
  /** Where published grids are found. */
  data?: DataSource;
}

export function missingData(requiredBy: string, grids: readonly PublishedGrid[]): DatumgridError {
  const files = grids.map(
    ({ names: [first, ...others] }) => first + (others.length > 0 ? ` (or ${others.join(", ")})` : ""),
  );
  const origins = [...new Set(grids.map((grid) => grid.origin))].join(" and ");
  return new DatumgridError(
    "missing-data",
    `${requiredBy} needs ${files.join(", ")}, from ${origins}; name the folder that contains ${grids.length > 1 ? "these files" : "this file"} with ${option("data")}`,
  );
}

export async function findPublished(
  grid: PublishedGrid,
  { data, onWarning }: DataOptions,
): Promise<GridSet | undefined> {
  for (const name of grid.names) {
    const input = await data?.(name);
    if (!input) continue;
    const set = await readGrid(input, { name, onWarning });
    if (set.kind === grid.kind) return set;
    throw new DatumgridError(
      "incompatible",
      `${name}: this is a ${set.kind} grid, but the published grid is ${grid.kind}; get the file from ${grid.origin}`,
    );
  }
  return undefined;
}

/** All of the grids, or one message that names every one that is missing. */
export async function loadPublished(
  requiredBy: string,
  grids: readonly PublishedGrid[],
  options: DataOptions,
): Promise<GridSet[]> {
  const sets = await Promise.all(grids.map((grid) => findPublished(grid, options)));
  const missing = grids.filter((_, i) => !sets[i]);
  if (missing.length > 0) throw missingData(requiredBy, missing);
  return sets as GridSet[];
}
