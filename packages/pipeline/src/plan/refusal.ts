// Why there is no path, and what would give one. The remedy comes from the same search, run over all of EPSG.

import { type EpsgOperation, Kinship, kinshipOf } from "@datumgrid/crs";
import { SURFACE_ROLES } from "@datumgrid/formats";
import { DatumgridError, option, short } from "@datumgrid/messages";
import { describeDatum, forLookUp, isNamed, NEGLIGIBLE } from "../graph/datums.js";
import { areSameHeights, betweenHeights, describeHeights, describeHeightsInFull } from "../graph/heights.js";
import { isVertical, type Node, type Operation } from "../graph/model.js";
import { appliedIn, type Found, findPath, type Search } from "../graph/search.js";
import { labelled } from "../operations/fallbacks.js";
import { accuracyOf, describeOperation, positionsOnly } from "../operations/of-epsg.js";
import { heightRole } from "../operations/of-grid.js";

const describeEnd = ({ datum, heights }: Node) => (datum ? describeDatum(datum) : describeHeights(heights ?? {}));

const describeEnds = ({ name, source, target }: Operation) =>
  `${name} goes from ${describeEnd(source)} to ${describeEnd(target)}`;

function spanOf({ start, goal }: Search, part: keyof Node): string {
  const isOnEllipsoids = [start, goal].every(({ heights }) => heights && !heights.crs);
  const describe = ({ datum, heights = {} }: Node) =>
    part === "datum" ? describeDatum(datum) : (isOnEllipsoids ? describeHeightsInFull : describeHeights)(heights);
  return [start[part] && `from ${describe(start)}`, goal[part] && `to ${describe(goal)}`].filter(Boolean).join(" ");
}

/** The part of the nodes for which even a search for it alone fails. */
function partAtFault(search: Search): keyof Node {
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

/** The flags that ask for EPSG's operations, with what each is. */
export function offerOf(operations: readonly Operation[]): string {
  const entries = [...new Set(operations)].flatMap(({ epsg }) => epsg);
  const flags = entries.map(({ code }) => option("operations", `EPSG:${code}`)).join(" ");
  const descriptions = entries.map((entry) => {
    const accuracy = accuracyOf(entry);
    const grid = entry.grid ? `, with the grid ${entry.grid.names[0]}` : "";
    return `${entry.name}, for ${entry.areaName}${accuracy === null ? "" : `, accurate to ${short(accuracy)} m`}${grid}`;
  });
  return `${flags} (${descriptions.join("; ")})`;
}

/** A GTX file cannot say that its values are offsets, and so is taken for a geoid. */
function mayHoldOffsets({ start, goal, required }: Search): boolean {
  const vertical = required.map(labelled).filter(isVertical);
  const isBareGeoid = ({ grids: [grid], target }: Operation) =>
    grid && SURFACE_ROLES.includes(heightRole(grid.set)) && !isNamed(target.heights?.crs);
  return Boolean(start.heights?.crs && goal.heights?.crs) && vertical.length === 1 && isBareGeoid(vertical[0]);
}

/** Whether an operation starts or ends at something that the user named. Longer detours are no advice to give. */
function touchesSearch(operation: Operation, { start, goal, required }: Search): boolean {
  const given = required.flat();
  const nodes = [start, goal, ...given.flatMap(({ source, target }) => [source, target])];
  if (isVertical(operation))
    return (
      goal.heights !== undefined &&
      [operation.source, operation.target].some(
        ({ heights: own }) => own?.crs && nodes.some(({ heights }) => heights && areSameHeights(own, heights)),
      )
    );
  const datums = [...nodes.map(({ datum }) => datum), ...given.map(({ interpolationDatum }) => interpolationDatum)];
  const kinships = [operation.source, operation.target].map((end) =>
    Math.min(...datums.map((datum) => kinshipOf(datum, end.datum))),
  );
  return kinships.includes(Kinship.Same) || kinships.every((kinship) => kinship <= Kinship.Near);
}

/** The fewest of EPSG's operations that complete a path when the user names them. Empty if none do. */
function missingOperations(search: Search, candidates: readonly Operation[]): Operation[] {
  const { required } = search;
  const usable = candidates.map((operation) =>
    search.goal.heights ? operation : (positionsOnly(operation) ?? operation),
  );
  const optional = usable.filter(
    (operation) => operation.epsg[0].grid?.url !== null && touchesSearch(operation, search),
  );
  const { path = [] } = findPath({ ...search, optional, largestNull: required.length > 0 ? undefined : NEGLIGIBLE });
  const completes = (added: readonly Operation[]) =>
    findPath({ ...search, required: [...required, ...added.map((operation) => [operation])] }).unused.length === 0;
  let added = [...new Set(appliedIn(path).map(({ operation }) => operation))].filter(({ isChosen }) => isChosen);
  for (const operation of added) {
    const others = added.filter((each) => each !== operation);
    if (others.length > 0 && required.length > 0 && completes(others)) added = others;
  }
  return added.length > 0 && completes(added) ? added : [];
}

/** `candidates` are EPSG's operations for the area, and `unsupported` is one between the ends that we cannot run. */
export function refusalOf(
  search: Search,
  found: Found,
  candidates: readonly Operation[] = [],
  unsupported?: EpsgOperation,
): DatumgridError {
  const { start, goal, required, epsg } = search;
  const refuse = (remedy: string) => new DatumgridError("incompatible", `${causeOf(search, found)}; ${remedy}`);
  if (mayHoldOffsets(search))
    return refuse(
      `if its values are offsets to add, give ${option("roles", ["vertical_offset"])}, and if it is a geoid, add the second with ${option("grids")}`,
    );
  const isSpare =
    found.path && [start.datum, goal.datum].every(Boolean) && found.unused.every((i) => !isVertical(required[i][0]));
  const added = isSpare ? [] : missingOperations(search, candidates);
  const isOnlySpare =
    found.path && betweenHeights(start.heights, goal.heights, epsg) === 0 && start.heights && goal.heights;
  if (added.length > 0 && !isOnlySpare) {
    const auto = start.datum && goal.datum ? `, let ${option("auto")} choose by the place of the points` : "";
    const own = `add a grid of your own with ${option("grids")}${required.length > 0 ? ` or ${option("stages")}` : ""}`;
    return refuse(`add ${offerOf(added)}${auto}, or ${own}`);
  }
  if (unsupported && !found.path)
    return refuse(
      `${describeOperation(unsupported)} does, but its method "${unsupported.methodName}" is not supported, so add a grid of your own with ${option("grids")}`,
    );
  if (found.path)
    return refuse(
      `leave it out, add the grid between with ${option("grids")}, or give its place with ${option("stages")}`,
    );
  return refuse(
    required.some(([{ grids }]) => grids.length > 1)
      ? `give grids that follow each other with ${option("stages")}, or add the missing one with ${option("grids")}`
      : `add the missing one with ${option("grids")}`,
  );
}
