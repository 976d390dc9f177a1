// Finds every EPSG operation that uses a published file.

import {
  areaContains,
  centreOfArea,
  DatumMatch,
  type Epsg,
  type EpsgOperation,
  matchDatums,
  type PublishedGrid,
} from "@datumgrid/crs";
import { baseName, extentOf } from "@datumgrid/formats";
import { isWgs84, NEGLIGIBLE } from "../graph/datums.js";
import { areSameHeights } from "../graph/heights.js";
import { type CrsNode, isVertical, type Operation, SECOND_CHOICE } from "../graph/model.js";
import { type Alternatives, headerOperationOf, namesItsTarget } from "./fallbacks.js";
import { describeOperation, fitsFile, operationOfEpsg, withFile } from "./of-epsg.js";

function areAlike(a: CrsNode, b: CrsNode): boolean {
  if (!a.heights || !b.heights) return matchDatums(a.datum, b.datum) <= DatumMatch.BothEtrs89;
  const [one, other] = [a.heights.ellipsoidOf, b.heights.ellipsoidOf];
  return areSameHeights(a.heights, b.heights) && (!one || !other || matchDatums(one, other) <= DatumMatch.SameEnsemble);
}

const hasEnds = (a: Operation, source: CrsNode, target: CrsNode) =>
  areAlike(a.source, source) && areAlike(a.target, target);

/** A use that the file's own labels do not name is valid only in its own area, as OSGM15 gives Lerwick heights only in Shetland. */
function asUseOfFile(operation: Operation, file: Operation): Operation {
  const [entry] = operation.epsg;
  if (hasEnds(operation, file.source, file.target)) return operation;
  const isOtherSurface = isVertical(file) && namesItsTarget(file) && !areAlike(operation.target, file.target);
  // A box cannot leave a part out, so the user must be told, and a use that needs no warning comes first.
  const caveat = /exclud/i.test(entry.areaName)
    ? `${file.name} is used as ${describeOperation(entry)}; check that the points lie in that area`
    : undefined;
  return { ...operation, caveat, cost: caveat ? NEGLIGIBLE : 0, areas: isOtherSurface ? [entry.area] : undefined };
}

/** Whether a path, a URL or a member of an archive has one of the names of a published grid. */
export function isNamedAs(path: string, grid: PublishedGrid | undefined): boolean {
  const fileName = baseName(path.replace(/\?.*/s, "").replace(/.*#/, ""));
  return (grid?.names ?? []).some((each) => each.toLowerCase() === fileName);
}

/** The operations of a file: each that EPSG makes of it, if it is a published one, and then that of its own labels. */
export function operationsOfFile(file: Operation, entries: readonly EpsgOperation[], epsg: Epsg): Alternatives {
  const [{ name, set }] = file.grids;
  const operationsOf = (some: readonly EpsgOperation[]) =>
    some.flatMap((entry) => {
      const operation = fitsFile(entry, file) ? operationOfEpsg(entry, epsg) : undefined;
      return operation ? asUseOfFile(withFile(operation, file), file) : [];
    });
  const named = operationsOf(entries.filter(({ grid }) => isNamedAs(name, grid)));
  if (named.length > 0) {
    // Labels with the opposite direction are the user's own correction.
    const agrees = named.some((each) => hasEnds(each, file.source, file.target));
    if (!agrees && named.some((each) => hasEnds(each, file.target, file.source))) return [file];
    // The header of a geoid often names a whole frame, where EPSG names the realisation.
    return [...named, { ...file, cost: agrees && isVertical(file) ? Infinity : SECOND_CHOICE }];
  }
  // A file under another name is known by its CRSs and its extent, if only one published file has them.
  const extent = set.axes === "geographic" ? extentOf(set) : undefined;
  const inExtent = entries.filter(({ grid, area }) => grid && extent && areaContains(extent, centreOfArea(area)));
  const isLabelled = [file.source, file.target].every(
    ({ datum, heights }) => (datum ?? heights?.crs ?? heights?.ellipsoidOf)?.epsg,
  );
  // Velocities are valid in one realisation alone.
  const isLike = (each: Operation) =>
    hasEnds(each, file.source, file.target) &&
    (!file.time || matchDatums(each.source.datum, file.source.datum) === DatumMatch.Same);
  const alike = isLabelled ? operationsOf(inExtent).filter(isLike) : [];
  const grids = [...new Set(alike.map((each) => each.epsg[0].grid))];
  // Those of which PROJ has no copy are mostly older versions, with the same uses.
  const [grid, other] = grids.length > 1 ? grids.filter((each) => each?.url) : grids;
  if (!grid || other) return [file];
  // It may still be another version, so EPSG's code and accuracy are not claimed for it.
  const others = operationsOf(inExtent.filter((entry) => entry.grid === grid));
  return [
    ...others.map((each) => ({ ...each, epsg: [], cost: each.cost + SECOND_CHOICE, heightUnits: file.heightUnits })),
    file,
  ];
}

/**
 * EPSG also uses many grids as rough transformations to WGS 84, and WGS 84 may be treated as any modern frame. Together these
 * would hide that a grid ends on another datum than the user wants. So such a use counts only where something else names WGS 84.
 */
export function withoutDetoursByWgs84(operationsByGrid: Alternatives[], ends: readonly CrsNode[]): Alternatives[] {
  const touches = ({ source, target, interpolationDatum }: Operation) =>
    [source.datum, target.datum, interpolationDatum].some(isWgs84);
  const isNamed = ends.some(({ datum }) => isWgs84(datum)) || operationsByGrid.map(headerOperationOf).some(touches);
  const isDetour = (operation: Operation) => !isVertical(operation) && touches(operation);
  return isNamed ? operationsByGrid : operationsByGrid.map((uses) => uses.filter((use) => !isDetour(use)));
}
