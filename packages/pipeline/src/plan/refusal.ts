// Why there is no path.

import { SURFACE_ROLES } from "@datumgrid/formats";
import { DatumgridError, option } from "@datumgrid/messages";
import { describeDatum, forLookUp, isNamed } from "../graph/datums.js";
import { describeHeights, describeHeightsInFull } from "../graph/heights.js";
import { isVertical, type Node, type NodePart, type Operation } from "../graph/model.js";
import { type Found, findPath, type Search } from "../graph/search.js";
import { labelled } from "../operations/fallbacks.js";
import { heightRole } from "../operations/of-grid.js";

const describeEnd = ({ datum, heights }: Node) => (datum ? describeDatum(datum) : describeHeights(heights ?? {}));

const describeEnds = ({ name, source, target }: Operation) =>
  `${name} goes from ${describeEnd(source)} to ${describeEnd(target)}`;

function spanOf({ start, goal }: Search, part: NodePart): string {
  const isOnEllipsoids = [start, goal].every(({ heights }) => heights && !heights.crs);
  const describe = ({ datum, heights = {} }: Node) =>
    part === "datum" ? describeDatum(datum) : (isOnEllipsoids ? describeHeightsInFull : describeHeights)(heights);
  return [start[part] && `from ${describe(start)}`, goal[part] && `to ${describe(goal)}`].filter(Boolean).join(" ");
}

/** The part of the nodes for which even a search for it alone fails. */
function partAtFault(search: Search): NodePart {
  const flat = ({ datum }: Node) => ({ datum });
  const required = search.required.filter(([operation]) => !isVertical(operation));
  return findPath({ ...search, start: flat(search.start), goal: flat(search.goal), required }).path
    ? "heights"
    : "datum";
}

function causeOf(search: Search, { path, unused }: Found): string {
  const { start, goal, required, epsg } = search;
  const given = required.map(labelled);
  const datums = [
    start.datum,
    goal.datum,
    ...given.flatMap(({ source, target }) => [source.datum, target.datum]),
  ].filter((datum) => datum !== undefined);
  const astray = given.find(
    ({ interpolationDatum: wanted }) =>
      datums.length > 0 && datums.every((datum) => forLookUp(datum, wanted, epsg) === Infinity),
  );
  if (astray)
    return `${astray.name} lies on ${describeDatum(astray.interpolationDatum)}, and no grid leads there from ${[...new Set(datums.map(describeDatum))].join(" or ")}`;
  if (path) {
    const spare = given[unused[0]];
    const part = isVertical(spare) ? "heights" : "datum";
    const used = given.filter((other, i) => !unused.includes(i) && isVertical(other) === isVertical(spare));
    const isSaid = [start, goal].some((node) => node[part] && Object.keys(node[part]).length > 0);
    const place = isSaid
      ? `is not used on the way ${spanOf(search, part)}`
      : `does not join on to ${used.map(({ name }) => name).join(", ")}`;
    return `${describeEnds(spare)}, and ${place}`;
  }
  const part = partAtFault(search);
  const others = given.filter((operation) => isVertical(operation) === (part === "heights"));
  const isOnOtherEllipsoid =
    part === "heights" && start.heights?.ellipsoidOf && given.some(({ kind }) => kind === "horizontal");
  const hint = isOnOtherEllipsoid
    ? ", and a shift in two dimensions cannot take ellipsoidal heights to another datum"
    : "";
  return `no grid leads ${spanOf(search, part)}${others.length > 0 ? ` (${others.map(describeEnds).join(", and ")})` : ""}${hint}`;
}

/** A GTX file cannot say that its values are offsets, and so is taken for a geoid. */
function mayHoldOffsets({ start, goal, required }: Search): boolean {
  const vertical = required.map(labelled).filter(isVertical);
  const isBareGeoid = ({ grids: [grid], target }: Operation) =>
    grid && SURFACE_ROLES.includes(heightRole(grid.set)) && !isNamed(target.heights?.crs);
  return Boolean(start.heights?.crs && goal.heights?.crs) && vertical.length === 1 && isBareGeoid(vertical[0]);
}

function usualRemedy({ required }: Search, { path }: Found): string {
  if (path)
    return `leave it out, add the grid between with ${option("grids")}, or give its place with ${option("stages")}`;
  return required.some(([{ grids }]) => grids.length > 1)
    ? `give grids that follow each other with ${option("stages")}, or add the missing one with ${option("grids")}`
    : `add the missing one with ${option("grids")}`;
}

export function refusalOf(search: Search, found: Found, fromEpsg?: string): DatumgridError {
  const remedy = mayHoldOffsets(search)
    ? `if its values are offsets to add, give ${option("roles", ["vertical_offset"])}, and if it is a geoid, add the second with ${option("grids")}`
    : (fromEpsg ?? usualRemedy(search, found));
  return new DatumgridError("incompatible", `${causeOf(search, found)}; ${remedy}`);
}
