// The grids of EPSG's operations.

import type { EpsgOperation } from "@datumgrid/crs";
import { DatumgridError, option } from "@datumgrid/messages";
import type { NamedGrid, Operation } from "../graph/model.js";
import { crsOfGrid } from "./grid-crs.js";
import { describeOperation, fitsFile, withFile } from "./of-epsg.js";
import { operationOfGrid } from "./of-grid.js";

/** Opens the grid of an EPSG operation. Undefined if it is not at hand. */
export type OpenGrid = (entry: EpsgOperation) => Promise<NamedGrid | undefined>;

export function missingGrid(entry: EpsgOperation, otherwise = ""): DatumgridError {
  const { names = [], url } = entry.grid ?? {};
  const remedy = url ? `add ${option("download")}, or get it from ${url} and` : "get it from its publisher, and";
  return new DatumgridError(
    "missing-data",
    `${describeOperation(entry)} needs the grid ${names[0]}, which is not at hand; ${remedy} name its folder with ${option("gridDir")}${otherwise}`,
  );
}

/** The same operation with its grids open, or the first of its entries whose grid is not at hand. */
export async function withGridsOpen(
  operation: Operation,
  openGrid: OpenGrid | undefined,
): Promise<Operation | EpsgOperation> {
  if (operation.formula || operation.grids.length > 0) return operation;
  const files: Operation[] = [];
  for (const entry of operation.epsg) {
    const grid = await openGrid?.(entry);
    if (!grid) return entry;
    const file = operationOfGrid(grid, await crsOfGrid(grid.set, grid.name));
    if (!fitsFile(entry, file))
      throw new DatumgridError(
        "incompatible",
        `${grid.name}: it is a ${grid.set.kind} grid, which ${describeOperation(entry)} cannot use; get the published file`,
      );
    files.push(file);
  }
  return withFile(operation, {
    ...files[0],
    grids: files.flatMap(({ grids }) => grids),
    name: files.map(({ name }) => name).join(", "),
  });
}
