// The grids of EPSG's operations.

import type { EpsgOperation, PublishedGrid } from "@datumgrid/crs";
import { DatumgridError, option } from "@datumgrid/messages";
import type { NamedGrid, Operation } from "../graph/model.js";
import { appliedIn, type Edge } from "../graph/search.js";
import { crsOfGrid } from "./grid-crs.js";
import { describeOperation, fitsFile, withFile } from "./of-epsg.js";
import { operationOfGrid } from "./of-grid.js";

/** Opens a published grid. Undefined if it is not found. With `mayBePath`, its first name is the one that the user gave. */
export type OpenGrid = (grid: PublishedGrid, mayBePath?: boolean) => Promise<NamedGrid | undefined>;

/**
 * A published grid is needed, and was not found. `neededBy` names the operation. `fallback` lists less accurate operations
 * that can run, and `advice` has further sentences for the message.
 */
export class MissingGrid extends DatumgridError {
  constructor(
    readonly neededBy: string,
    readonly grid: PublishedGrid | undefined,
    readonly fallback: readonly Operation[] = [],
    advice = "",
  ) {
    const { names = [], url } = grid ?? {};
    const remedy = url
      ? `add ${option("download")}, or get the file from ${url} and`
      : "get the file from its publisher, and";
    super(
      "missing-data",
      `${neededBy} needs the grid ${names[0]}, which was not found; ${remedy} name its folder with ${option("gridDir")}${advice}`,
    );
  }
}

const isOpen = ({ formula, grids }: Operation) => formula !== undefined || grids.length > 0;

/** The same operation with its grids open, or the first of its entries whose grid is not found. */
export async function withGridsOpen(
  operation: Operation,
  openGrid: OpenGrid | undefined,
): Promise<Operation | EpsgOperation> {
  if (operation.firstStep && !isOpen(operation.firstStep)) {
    const firstStep = await withGridsOpen(operation.firstStep, openGrid);
    return "code" in firstStep ? firstStep : withGridsOpen({ ...operation, firstStep }, openGrid);
  }
  if (isOpen(operation)) return operation;
  const files: Operation[] = [];
  for (const entry of operation.epsg) {
    const grid = entry.grid && (await openGrid?.(entry.grid));
    if (!grid) return entry;
    const file = operationOfGrid(grid, await crsOfGrid(grid.set, grid.name));
    if (!fitsFile(entry, file))
      throw new DatumgridError(
        "incompatible",
        `${grid.name}: the file is a ${grid.set.kind} grid, which ${describeOperation(entry)} cannot use; get the published file`,
      );
    files.push(file);
  }
  return withFile(operation, {
    ...files[0],
    grids: files.flatMap(({ grids }) => grids),
    name: files.map(({ name }) => name).join(", "),
  });
}

/** The path with its grids open, or the first entry whose grid is not found. */
export async function withAllOpen(
  path: readonly Edge[],
  openGrid: OpenGrid | undefined,
): Promise<Edge[] | EpsgOperation> {
  const opened = new Map<Operation, Operation>();
  for (const operation of new Set(appliedIn(path).map((applied) => applied.operation))) {
    const open = await withGridsOpen(operation, openGrid);
    if ("code" in open) return open;
    opened.set(operation, open);
  }
  return path.map(({ applied, ...nodes }) => {
    const operation = applied && opened.get(applied.operation);
    // A file's direction may be the reverse of that of EPSG's operation.
    return {
      ...nodes,
      applied: operation
        ? { operation, inverse: applied.inverse !== (operation.source !== applied.operation.source) }
        : applied,
    };
  });
}
