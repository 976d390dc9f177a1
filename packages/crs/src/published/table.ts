// The published grids that the EPSG Dataset and PROJ know of. The table is loaded only when it is needed.

import { loadEpsg } from "../definitions/epsg.js";
import type { CrsDefinition } from "../definitions/model.js";
import type { Bounds, Crs } from "../model.js";

/** The layout that scripts/epsg writes. */
export interface GridTable {
  operations: [
    name: string,
    url: string | null,
    source: number,
    target: number,
    accuracy: number | null,
    title: string,
    west: number,
    south: number,
    east: number,
    north: number,
  ][];
}

/** One use of a published grid. */
export interface FoundGrid {
  /** PROJ's name for the file, or the publisher's if PROJ has no copy. */
  name: string;
  /** Null if PROJ has no copy. */
  url: string | null;
  /** EPSG's name for the operation. */
  operation: string;
  sourceCrs: Pick<Crs, "epsg" | "name">;
  targetCrs: Pick<Crs, "epsg" | "name">;
  /** In metres; null if it is not stated. */
  accuracy: number | null;
  /** A box around the area in which it is to be used, in degrees. */
  bounds: Bounds;
}

/** A published grid with the definitions of its source and target. */
export interface ListedGrid {
  grid: FoundGrid;
  ends: [source: CrsDefinition, target: CrsDefinition];
}

export async function listPublished(): Promise<ListedGrid[]> {
  const [epsg, table] = await Promise.all([loadEpsg(), import("./epsg-grids.json", { with: { type: "json" } })]);
  return (table.default as unknown as GridTable).operations.flatMap(
    ([name, url, from, to, accuracy, operation, west, south, east, north]): ListedGrid[] => {
      const [source, target] = [from, to].map((code) => epsg.definition(code));
      if (!source || !target) return [];
      const [sourceCrs, targetCrs] = [source, target].map(({ crs }) => ({ epsg: crs.epsg, name: crs.name }));
      return [
        {
          grid: { name, url, operation, sourceCrs, targetCrs, accuracy, bounds: { west, south, east, north } },
          ends: [source, target],
        },
      ];
    },
  );
}
