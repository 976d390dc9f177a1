// The EPSG operations that may serve some points, with what each costs.

import {
  areaContains,
  type Bounds,
  commonArea,
  DatumMatch,
  type Epsg,
  type EpsgOperation,
  matchDatums,
  reversalBetween,
  sizeOfArea,
} from "@datumgrid/crs";
import { isGlobal } from "../graph/datums.js";
import type { CrsNode, Operation } from "../graph/model.js";
import { accuracyOf, operationOfEpsg } from "./of-epsg.js";

/** Where the points are: their longitudes and latitudes, or else just the area of their CRSs. */
export type AreaOfInterest = { points: readonly (readonly number[])[] } | { area: Bounds };

/** In metres: the cost of an accuracy that is not stated, of each step, and of leaving out all of an area. */
const [UNSTATED, STEP, LEFT_OUT] = [50, 0.005, 20];

/** The share of the points, or of their area, that an operation is meant for. */
export function shareOf({ area }: { area: Bounds }, where: AreaOfInterest): number {
  if ("points" in where) return where.points.filter((point) => areaContains(area, point)).length / where.points.length;
  const common = commonArea(area, where.area);
  return common ? sizeOfArea(common) / sizeOfArea(where.area) : 0;
}

/** Operations that differ only in their grids and areas, as the three of VERTCON do. */
const modelOf = ({ source, target, method, accuracy, grid, code }: EpsgOperation) =>
  grid ? [source.crs.epsg, target.crs.epsg, method, accuracy, Boolean(grid.url)].join() : String(code);

/** Each operation that covers all the points by itself, or else the tiles of a model, if they cover the points together. */
function servingSets(model: readonly EpsgOperation[], where: AreaOfInterest): EpsgOperation[][] {
  const whole = model.filter((entry) => shareOf(entry, where) === 1 || "area" in where);
  if (whole.length > 0 || "area" in where) return whole.map((entry) => [entry]);
  const tiles = where.points.map((point) => model.find(({ area }) => areaContains(area, point)));
  return tiles.includes(undefined) ? [] : [model.filter((entry) => tiles.includes(entry))];
}

/**
 * A country may have its own transformations into a global frame, as New Zealand has into ITRF96. Its datum is defined by
 * those, so in that country the worldwide transformations into that frame are not used.
 */
function withOwnRealisations(entries: readonly EpsgOperation[], where: AreaOfInterest): readonly EpsgOperation[] {
  const global = entries.filter(
    ({ method, source, target }) => method?.startsWith("time-") && isGlobal(source.datum) && isGlobal(target.datum),
  );
  const own = global.filter((entry) => entry.areaName !== "World" && shareOf(entry, where) > 0.5);
  const isReplaced = (entry: EpsgOperation) =>
    global.includes(entry) &&
    !own.includes(entry) &&
    own.some(({ target }) =>
      [entry.source, entry.target].some(({ datum }) => matchDatums(datum, target.datum) === DatumMatch.Same),
    );
  return own.length > 0 ? entries.filter((entry) => !isReplaced(entry)) : entries;
}

export function candidatesFor(where: AreaOfInterest, entries: readonly EpsgOperation[], epsg: Epsg): Operation[] {
  const models = new Map<string, EpsgOperation[]>();
  const current = entries.filter((entry) => !entry.isSuperseded && shareOf(entry, where) > 0);
  for (const entry of withOwnRealisations(current, where))
    models.set(modelOf(entry), [...(models.get(modelOf(entry)) ?? []), entry]);
  return [...models.values()]
    .flatMap((model) => servingSets(model, where))
    .flatMap((tiles) => {
      const [first] = tiles;
      const operation = operationOfEpsg(first, epsg);
      if (!operation) return [];
      const leftOut = "area" in where ? LEFT_OUT * (1 - shareOf(first, where)) : 0;
      // Of equals, one whose grid can be downloaded comes first, and then the one for the smaller area.
      const tie = (first.grid?.url === null ? 1e-3 : 0) + sizeOfArea(first.area) * 1e-8;
      const cost = (accuracyOf(first) ?? UNSTATED) + STEP + leftOut + tie;
      return { ...operation, epsg: tiles, areas: tiles.map(({ area }) => area), cost, isAutoSelected: true };
    });
}

/** The most accurate operation between two datums that we cannot run. */
export function bestUnsupported(
  { start, goal }: Record<"start" | "goal", CrsNode>,
  where: AreaOfInterest,
  entries: readonly EpsgOperation[],
): EpsgOperation | undefined {
  const connects = ({ source, target }: EpsgOperation) =>
    reversalBetween([source.datum, target.datum], [start.datum, goal.datum], DatumMatch.BothEtrs89) !== undefined;
  if (matchDatums(start.datum, goal.datum) <= DatumMatch.BothEtrs89) return undefined;
  const rank = (entry: EpsgOperation) => (entry.accuracy ?? UNSTATED) - sizeOfArea(entry.area) * 1e-8;
  return entries
    .filter((entry) => !entry.method && shareOf(entry, where) > 0 && connects(entry))
    .sort((a, b) => rank(a) - rank(b))[0];
}
