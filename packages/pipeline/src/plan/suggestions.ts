// Suggests operations that would complete a path. They come from the same search, run over all of EPSG.

import { DatumMatch, type EpsgOperation, matchDatums } from "@datumgrid/crs";
import { option, short } from "@datumgrid/messages";
import { NEGLIGIBLE } from "../graph/datums.js";
import { areSameHeights, heightsError } from "../graph/heights.js";
import { isVertical, needsEpoch, type Operation, positionsOnly } from "../graph/model.js";
import { appliedIn, type Found, findPath, type Search } from "../graph/search.js";
import { accuracyOf, describeOperation, totalAccuracy } from "../operations/of-epsg.js";

/** The flags that ask for EPSG's operations, with what each is. */
export function suggestionOf(operations: readonly Operation[]): string {
  const entries = [...new Set(operations)].flatMap(({ epsg }) => epsg);
  const flags = entries.map(({ code }) => option("operations", `EPSG:${code}`)).join(" ");
  const descriptions = entries.map((entry) => {
    const accuracy = accuracyOf(entry);
    const grid = entry.grid ? `, with the grid ${entry.grid.names[0]}` : "";
    return `${entry.name}, for ${entry.areaName}${accuracy === null ? "" : `, accurate to ${short(accuracy)} m`}${grid}`;
  });
  const total = totalAccuracy(operations);
  const together = entries.length > 1 && total ? `together accurate to about ${short(total)} m: ` : "";
  return `${flags} (${together}${descriptions.join("; ")})`;
}

/** Whether an operation starts or ends at something that the user named. Longer detours are not worth suggesting. */
export function touchesSearch(operation: Operation, { start, goal, required }: Search): boolean {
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
  const datumMatches = [operation.source, operation.target].map((end) =>
    Math.min(...datums.map((datum) => matchDatums(datum, end.datum))),
  );
  return (
    datumMatches.includes(DatumMatch.Same) || datumMatches.every((datumMatch) => datumMatch <= DatumMatch.SameEnsemble)
  );
}

/** The fewest of EPSG's operations that complete a path when the user names them. Empty if none do. */
function missingOperations(search: Search, candidates: readonly Operation[]): Operation[] {
  const { required } = search;
  const usable = candidates.map((operation) =>
    search.goal.heights ? operation : (positionsOnly(operation) ?? operation),
  );
  const optional = usable.filter((operation) => operation.epsg[0].grid?.url !== null);
  const { path = [] } = findPath({ ...search, optional, maxNullError: required.length > 0 ? undefined : NEGLIGIBLE });
  const completes = (added: readonly Operation[]) =>
    findPath({ ...search, required: [...required, ...added.map((operation) => [operation])] }).unused.length === 0;
  let added = [...new Set(appliedIn(path).map(({ operation }) => operation))].filter(
    ({ isAutoSelected }) => isAutoSelected,
  );
  for (const operation of added) {
    const others = added.filter((each) => each !== operation);
    if (others.length > 0 && required.length > 0 && completes(others)) added = others;
  }
  return added.length > 0 && completes(added) ? added : [];
}

/** Whether the unused operations have nothing left to do, so that adding others would only make a detour for them. */
function areUnneeded({ start, goal, required, epsg }: Search, { path, unused }: Found): boolean {
  if (!path) return false;
  if (start.heights && goal.heights && heightsError(start.heights, goal.heights, epsg) === 0) return true;
  return Boolean(start.datum && goal.datum) && unused.every((i) => !isVertical(required[i][0]));
}

/** `candidates` are EPSG's operations for the area, and `unsupported` is one between the ends that we cannot run. */
export function remedyFromEpsg(
  search: Search,
  found: Found,
  candidates: readonly Operation[],
  unsupported: EpsgOperation | undefined,
  isEpochGiven: boolean,
): string | undefined {
  const { start, goal, required } = search;
  const added = areUnneeded(search, found) ? [] : missingOperations(search, candidates);
  const own = `add a grid of your own with ${option("grids")}${required.length > 0 ? ` or ${option("stages")}` : ""}`;
  const auto = start.datum && goal.datum ? `let ${option("auto")} choose the missing operations, or ` : "";
  const epoch = !isEpochGiven && added.some(needsEpoch) ? ` with ${option("epoch")} for the epoch of the points` : "";
  if (added.length > 0) return `${auto}add ${suggestionOf(added)}${epoch}, or ${own}`;
  if (!unsupported || found.path) return undefined;
  return `${describeOperation(unsupported)} connects these CRSs, but its method "${unsupported.methodName}" is not supported, so ${own}`;
}
