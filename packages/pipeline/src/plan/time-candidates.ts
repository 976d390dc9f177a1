// Whether a path is sought with EPSG's operations that need an epoch, or without them.

import { costOfNullInTime, isGlobal, isWgs84, NEGLIGIBLE, nullTransformationError } from "../graph/datums.js";
import { needsEpoch, type Operation } from "../graph/model.js";
import { chosenIn, type Edge, errorOf, type Found, type Search } from "../graph/search.js";
import { isNullTransformation } from "../operations/of-epsg.js";

/** The candidates for a path that depends on time. Such a path never passes through the ensemble WGS 84. */
function inTime(candidates: readonly Operation[]): Operation[] {
  return candidates
    .filter(({ source, target }) => !isWgs84(source.datum) && !isWgs84(target.datum))
    .map((each) =>
      isNullTransformation(each.epsg[0])
        ? { ...each, cost: each.cost + costOfNullInTime(each.source.datum, each.target.datum) }
        : each,
    );
}

/**
 * The candidates to choose from. Those that need an epoch are for points that have one. Other points are asked for it only if
 * they are in a global frame and would lose accuracy without it, or if there is no other way.
 */
export function withOrWithoutTime(
  candidates: readonly Operation[],
  { start, goal, epsg }: Pick<Search, "start" | "goal" | "epsg">,
  hasEpoch: boolean,
  searchAmong: (some: readonly Operation[]) => Found,
): Operation[] {
  const timeless = candidates.filter((operation) => !needsEpoch(operation));
  const ends = [start.datum, goal.datum];
  if (ends.some(isWgs84)) return timeless;
  function pathAmong(some: readonly Operation[]): Edge[] | undefined {
    const { path, unused } = searchAmong(some);
    return unused.length === 0 ? path : undefined;
  }
  const plain = hasEpoch ? undefined : pathAmong(timeless);
  if (plain && !ends.some(isGlobal)) return timeless;
  const timed = inTime(candidates);
  const best = pathAmong(timed);
  if (!best || !chosenIn(best).some(({ operation }) => needsEpoch(operation))) return timeless;
  const ofNull = ({ applied, from, to }: Edge) =>
    !applied && from.datum && to.datum ? nullTransformationError(from.datum, to.datum, epsg) : 0;
  const totalOf = (path: readonly Edge[]) => path.reduce((sum, edge) => sum + ofNull(edge), errorOf(path));
  return plain && totalOf(plain) < totalOf(best) + NEGLIGIBLE ? timeless : timed;
}
