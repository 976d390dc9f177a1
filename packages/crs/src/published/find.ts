// Which published grids transform between two CRSs, or cover a place.

import { DatumgridError, option } from "@datumgrid/messages";
import { commonArea, sizeOfArea } from "../areas.js";
import { DatumMatch, matchDatums } from "../datum-match.js";
import type { CrsDefinition } from "../definitions/model.js";
import { requireCrs } from "../definitions/resolve.js";
import type { Bounds, Crs } from "../model.js";
import { type FoundGrid, type ListedGrid, listPublished } from "./table.js";

export interface FindOptions {
  /** Longitude and latitude, in degrees. */
  at?: readonly [lon: number, lat: number];
  /** In any form that `createPipeline` takes. A grid is found whatever its direction. */
  sourceCrs?: string | Crs;
  targetCrs?: string | Crs;
}

/** NAD27 to NAD83(2011) takes five. */
const LONGEST_CHAIN = 6;

const [ETRS89, WGS84_CODE] = [4258, 4326];

const meet = (a: Bounds, b: Bounds | undefined) => !b || commonArea(a, b) !== undefined;

/** 0 for what PROJ serves as GeoTIFF, 1 for what it has left in an older form, and 2 for what it lacks. */
const ageOf = ({ url, name }: FoundGrid) => (url ? Number(!/\.(?:tif|json)$/.test(name)) : 2);

const datumsMatch = (a: CrsDefinition, b: CrsDefinition, most: number) => matchDatums(a.datum, b.datum) <= most;
const verticalDatumOf = ({ heights }: CrsDefinition) => heights?.datum;
const isShift = ({ ends: [source, target] }: ListedGrid) =>
  Boolean(source.datum && target.datum) &&
  !datumsMatch(source, target, DatumMatch.Same) &&
  verticalDatumOf(source) === verticalDatumOf(target);
const bothWays = ({ ends }: ListedGrid) => [ends, ends.toReversed()];

/** The first of these searches that finds anything. */
const firstFound = (...searches: (() => ListedGrid[])[]) =>
  searches.reduce<ListedGrid[]>((found, search) => (found.length > 0 ? found : search()), []);

/** The grids on any chain of shifts from one datum to another, step by step. Each shares some area with the next. */
function chainsBetween(shifts: readonly ListedGrid[], from: CrsDefinition, to: CrsDefinition): ListedGrid[] {
  const codeOf = ({ datum }: CrsDefinition) =>
    matchDatums(datum, { epsg: ETRS89 }) <= DatumMatch.BothEtrs89 ? ETRS89 : datum?.epsg;
  const [start, goal] = [from, to].map(codeOf);
  const links = shifts
    .flatMap((link) => bothWays(link).map((ends) => ({ link, codes: ends.map(codeOf) })))
    // WGS 84 has null transformations to many frames, and so links datums that have nothing to do with each other.
    .filter(({ codes }) => [start, goal].includes(WGS84_CODE) || !codes.includes(WGS84_CODE));
  const touching = (some: ListedGrid[], others: ListedGrid[] | undefined) =>
    some.filter(({ grid }) => others?.some((other) => meet(grid.bounds, other.grid.bounds)) ?? true);
  function chainsAfter(passed: (number | undefined)[], last?: ListedGrid[]): ListedGrid[][][] {
    if (passed.at(-1) === goal) return [[]];
    const onward = links.filter(({ codes }) => codes[0] === passed.at(-1) && !passed.includes(codes[1]));
    return [...new Set(onward.map(({ codes }) => codes[1]))].flatMap((next) => {
      const step = touching(
        onward.flatMap(({ link, codes }) => (codes[1] === next ? link : [])),
        last,
      );
      const rests = step.length > 0 && passed.length <= LONGEST_CHAIN ? chainsAfter([...passed, next], step) : [];
      return rests.map((rest) => [touching(step, rest[0]), ...rest]);
    });
  }
  const chains = chainsAfter([start]).sort((a, b) => a.length - b.length);
  // One step more may be another region's way, and longer chains are detours.
  return chains.filter(({ length }) => length <= chains[0].length + 1).flat(2);
}

function shiftsBetween(all: readonly ListedGrid[], from: CrsDefinition, to: CrsDefinition): ListedGrid[] {
  if (!from.datum || !to.datum || datumsMatch(from, to, DatumMatch.Same)) return [];
  const shifts = all.filter(isShift);
  const direct = (most: number) => () =>
    shifts.filter((each) => bothWays(each).some(([a, b]) => datumsMatch(a, from, most) && datumsMatch(b, to, most)));
  if (datumsMatch(from, to, DatumMatch.BothEtrs89)) return direct(DatumMatch.Same)();
  const loosely = datumsMatch(from, to, DatumMatch.BothNearWgs84) ? [] : [direct(DatumMatch.Wgs84Equivalent)];
  return firstFound(direct(DatumMatch.BothEtrs89), () => chainsBetween(shifts, from, to), ...loosely);
}

function heightsBetween(all: readonly ListedGrid[], from: CrsDefinition, to: CrsDefinition): ListedGrid[] {
  if (verticalDatumOf(from) === verticalDatumOf(to)) return [];
  const between = (a?: number, b?: number) =>
    all.filter((each) =>
      bothWays(each).some(([one, other]) => verticalDatumOf(one) === a && verticalDatumOf(other) === b),
    );
  const onDatum = (geoids: ListedGrid[], most: number) => () =>
    geoids.filter(({ ends }) => ends.some((end) => datumsMatch(end, from, most) || datumsMatch(end, to, most)));
  const geoidsTo = (verticalDatum?: number) => {
    const geoids = between(undefined, verticalDatum);
    return firstFound(
      onDatum(geoids, DatumMatch.BothEtrs89),
      onDatum(geoids, DatumMatch.Wgs84Equivalent),
      () => geoids,
    );
  };
  const [before, after] = [from, to].map(verticalDatumOf);
  if (!before || !after) return geoidsTo(before ?? after);
  const both = [before, after].map(geoidsTo);
  return firstFound(
    () => between(before, after),
    () => (both.every((geoids) => geoids.length > 0) ? both.flat() : []),
  );
}

/** Refuses options that say nothing or no place, and gives the source and the target. */
export async function checkFindOptions({
  at,
  sourceCrs,
  targetCrs,
}: FindOptions): Promise<(CrsDefinition | undefined)[]> {
  const from = sourceCrs === undefined ? undefined : await requireCrs(sourceCrs, "sourceCrs");
  const to = targetCrs === undefined ? undefined : await requireCrs(targetCrs, "targetCrs");
  if (!at && !from && !to)
    throw new DatumgridError(
      "invalid-option",
      `there is nothing to look for; give ${option("at")}, or ${option("sourceCrs")} and ${option("targetCrs")}`,
    );
  if (at && !(Math.abs(at[0]) <= 360 && Math.abs(at[1]) <= 90))
    throw new DatumgridError(
      "invalid-option",
      `${at.join()} is not a position; give ${option("at")} as longitude and latitude, in degrees`,
    );
  return [from, to];
}

/**
 * The published grids that transform between two CRSs, that involve one CRS, or that cover a place. Those with a URL
 * come first, and then the smaller and the more accurate; a chain of shifts stays in its order. It needs no network.
 */
export async function findGrids(options: FindOptions): Promise<FoundGrid[]> {
  const { at } = options;
  const [from, to] = await checkFindOptions(options);
  const place = at && { west: at[0], east: at[0], south: at[1], north: at[1] };
  const near = (await listPublished())
    .filter(({ grid }) => meet(grid.bounds, place))
    .sort(
      ({ grid: a }, { grid: b }) =>
        ageOf(a) - ageOf(b) || sizeOfArea(a.bounds) - sizeOfArea(b.bounds) || (a.accuracy ?? 1e3) - (b.accuracy ?? 1e3),
    );
  // The area of a projected CRS says where the user is, unless the place does.
  const all = near.filter(({ grid }) => place || [from, to].every((definition) => meet(grid.bounds, definition?.area)));
  const one = from ?? to;
  const touches = (end: CrsDefinition) =>
    !one ||
    (verticalDatumOf(one)
      ? verticalDatumOf(end) === verticalDatumOf(one)
      : datumsMatch(end, one, DatumMatch.BothEtrs89));
  const found =
    from && to
      ? [...shiftsBetween(all, from, to), ...heightsBetween(all, from, to)]
      : all.filter(({ ends }) => ends.some(touches));
  // EPSG lists most geoids twice, once with a compound CRS, and many shifts again for WGS 84.
  const isPlain = ({ ends }: ListedGrid) =>
    ends.every((end) => !(end.datum && verticalDatumOf(end)) && end.datum?.epsg !== WGS84_CODE);
  const rank = (each: ListedGrid) => (isPlain(each) ? 0 : 1e4) + (each.grid.accuracy ?? 1e3);
  const kept = new Map<string, ListedGrid>();
  for (const each of found) {
    const earlier = kept.get(each.grid.name);
    if (!earlier || rank(each) < rank(earlier)) kept.set(each.grid.name, each);
  }
  return [...kept.values()].map(({ grid }) => grid);
}
