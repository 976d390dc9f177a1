// Which of EPSG's operations transform between two CRSs, or cover a place.

import { areaContains, commonArea } from "../areas.js";
import { DatumMatch, matchDatums } from "../datum-match.js";
import type { CrsDefinition } from "../definitions/model.js";
import type { Bounds, Crs } from "../model.js";
import { checkFindOptions, type FindOptions } from "../published/find.js";
import { loadOperations } from "./table.js";

export interface FoundOperation {
  /** As in EPSG:1314. */
  operation: string;
  name: string;
  sourceCrs: Pick<Crs, "epsg" | "name">;
  targetCrs: Pick<Crs, "epsg" | "name">;
  /** In metres; null if it is not stated. */
  accuracy: number | null;
  area: string;
  bounds: Bounds;
  /** Both are null for an operation without a grid. `url` is also null if PROJ has no copy of the grid. */
  grid: string | null;
  url: string | null;
  /** Null unless we lack its method. */
  unsupportedMethod: string | null;
}

/** Whether an operation's end is a CRS, or is its datum or its vertical datum. */
function isEndOf(end: CrsDefinition, given: CrsDefinition | undefined): boolean {
  if (!given) return true;
  if (end.heights?.crs) return end.heights.datum === given.heights?.datum;
  return matchDatums(end.datum, given.datum) <= DatumMatch.BothEtrs89;
}

/** In either direction, the most accurate first. */
export async function findOperations(options: FindOptions): Promise<FoundOperation[]> {
  const [from, to] = await checkFindOptions(options);
  const { at } = options;
  const labelOf = ({ crs }: CrsDefinition) => ({ epsg: crs.epsg, name: crs.name });
  return (await loadOperations())
    .filter(({ source, target, area }) => {
      const connects = (isEndOf(source, from) && isEndOf(target, to)) || (isEndOf(source, to) && isEndOf(target, from));
      return (
        connects && (at ? areaContains(area, at) : [from, to].every((crs) => !crs?.area || commonArea(area, crs.area)))
      );
    })
    .sort((a, b) => (a.accuracy ?? Infinity) - (b.accuracy ?? Infinity) || a.code - b.code)
    .map(({ code, name, source, target, accuracy, area, areaName, grid, method, methodName }) => ({
      operation: `EPSG:${code}`,
      name,
      sourceCrs: labelOf(source),
      targetCrs: labelOf(target),
      accuracy,
      area: areaName,
      bounds: area,
      grid: grid?.names[0] ?? null,
      url: grid?.url ?? null,
      unsupportedMethod: method ? null : methodName,
    }));
}
