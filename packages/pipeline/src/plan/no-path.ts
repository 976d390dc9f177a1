// Why there is no path.

import { SURFACE_ROLES } from "@datumgrid/formats";
import { DatumgridError, option } from "@datumgrid/messages";
import { describeDatum, interpolationDatumError, isNamed } from "../graph/datums.js";
import { describeHeights, describeHeightsInFull } from "../graph/heights.js";
import { type CrsNode, isVertical, type NodePart, type Operation } from "../graph/model.js";
import { type Found, findPath, type Search } from "../graph/search.js";
import { headerOperationOf } from "../operations/fallbacks.js";
import { heightRole } from "../operations/of-grid.js";

const describeEnd = ({ datum, heights }: CrsNode) => (datum ? describeDatum(datum) : describeHeights(heights ?? {}));

const describeEnds = ({ name, source, target }: Operation) =>
  `${name} transforms from ${describeEnd(source)} to ${describeEnd(target)}`;

function spanOf({ start, goal }: Search, part: NodePart): string {
  const isOnEllipsoids = [start, goal].every(({ heights }) => heights && !heights.crs);
  const describe = ({ datum, heights = {} }: CrsNode) =>
    part === "datum" ? describeDatum(datum) : (isOnEllipsoids ? describeHeightsInFull : describeHeights)(heights);
  return [start[part] && `from ${describe(start)}`, goal[part] && `to ${describe(goal)}`].filter(Boolean).join(" ");
}

/** The part of the nodes for which even a search for it alone fails. */
function partAtFault(search: Search): NodePart {
  const flat = ({ datum }: CrsNode) => ({ datum });
  const required = search.required.filter(([operation]) => !isVertical(operation));
  return findPath({ ...search, start: flat(search.start), goal: flat(search.goal), required }).path
    ? "heights"
    : "datum";
}

function causeOf(search: Search, { path, unused }: Found): string {
  const { start, goal, required, epsg } = search;
  const given = required.map(headerOperationOf);
  const datums = [
    start.datum,
    goal.datum,
    ...given.flatMap(({ source, target }) => [source.datum, target.datum]),
  ].filter((datum) => datum !== undefined);
  const unreachable = given.find(
    ({ interpolationDatum: wanted }) =>
      datums.length > 0 && datums.every((datum) => interpolationDatumError(datum, wanted, epsg) === Infinity),
  );
  if (unreachable)
    return `${unreachable.name} uses the datum ${describeDatum(unreachable.interpolationDatum)}, and no grid transforms to that datum from ${[...new Set(datums.map(describeDatum))].join(" or ")}`;
  if (path) {
    const unneeded = given[unused[0]];
    const part = isVertical(unneeded) ? "heights" : "datum";
    const used = given.filter((other, i) => !unused.includes(i) && isVertical(other) === isVertical(unneeded));
    const isStated = [start, goal].some((node) => node[part] && Object.keys(node[part]).length > 0);
    const place = isStated
      ? `is not needed to transform ${spanOf(search, part)}`
      : `does not connect to ${used.map(({ name }) => name).join(", ")}`;
    return `${describeEnds(unneeded)}, and ${place}`;
  }
  const part = partAtFault(search);
  const others = given.filter((operation) => isVertical(operation) === (part === "heights"));
  const isOnOtherEllipsoid =
    part === "heights" && start.heights?.ellipsoidOf && given.some(({ kind }) => kind === "horizontal");
  const hint = isOnOtherEllipsoid ? ", and a 2D shift cannot transform ellipsoidal heights to another datum" : "";
  return `there is no ${part === "heights" && others.length === 0 ? "geoid or other " : ""}grid to transform ${spanOf(search, part)}${others.length > 0 ? ` (${others.map(describeEnds).join(", and ")})` : ""}${hint}`;
}

/** A GTX file cannot say that its values are offsets, and so is treated as a geoid. */
function mayHoldOffsets({ start, goal, required }: Search): boolean {
  const vertical = required.map(headerOperationOf).filter(isVertical);
  const isBareGeoid = ({ grids: [grid], target }: Operation) =>
    grid && SURFACE_ROLES.includes(heightRole(grid.set)) && !isNamed(target.heights?.crs);
  return Boolean(start.heights?.crs && goal.heights?.crs) && vertical.length === 1 && isBareGeoid(vertical[0]);
}

function usualRemedy({ required }: Search, { path }: Found): string {
  if (path)
    return `remove the unused grid, add the missing grid with ${option("grids")}, or set the order with ${option("stages")}`;
  return required.some(([{ grids }]) => grids.length > 1)
    ? `to apply the grids in order, give them with ${option("stages")}, or add the missing grid with ${option("grids")}`
    : `add the missing grid with ${option("grids")}`;
}

export function noPathError(search: Search, found: Found, fromEpsg?: string): DatumgridError {
  const remedy = mayHoldOffsets(search)
    ? `if the grid's values are offsets to add, give ${option("roles", ["vertical_offset"])}, and if it is a geoid, add the second geoid with ${option("grids")}`
    : (fromEpsg ?? usualRemedy(search, found));
  return new DatumgridError("incompatible", `${causeOf(search, found)}; ${remedy}`);
}
