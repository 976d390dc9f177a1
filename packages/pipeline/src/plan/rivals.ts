// Areas of use are boxes, so near a border the operation of a neighbour holds the points too.

import { commonArea, type EpsgOperation, Kinship, kinshipOf, separation, sizeOfArea } from "@datumgrid/crs";
import { option, short } from "@datumgrid/messages";
import { areSameHeights } from "../graph/heights.js";
import { type Applied, endsOf, type Node, type Operation } from "../graph/model.js";
import { accuracyOf } from "../operations/of-epsg.js";
import { formulaStep } from "../run/formula-steps.js";

const MOST_RIVALS = 4;

/** The metres between the results of two operations at a place. Undefined if one of them needs a grid. */
function disagreement(one: Applied, other: Applied, place: readonly number[]): number | undefined {
  const [a, b] = [one, other].map(({ operation: { formula, takes }, inverse }) => {
    const point = Float64Array.of(place[0], place[1], 0);
    if (!formula || takes?.projection) return undefined;
    formulaStep(formula, true)[inverse ? "inverse" : "forward"](point, 3);
    return point;
  });
  return a && b && Math.hypot(separation("geographic", a, b, 0), a[2] - b[2]);
}

/** WGS 84 will do for a modern frame, since some countries have an operation only to that. */
const areAlike = (a: Node, b: Node) =>
  a.datum && b.datum
    ? kinshipOf(a.datum, b.datum) <= Kinship.StandIn
    : Boolean(a.heights && b.heights && areSameHeights(a.heights, b.heights));

const regionOf = ({ areaName }: EpsgOperation) => areaName.split(" - ")[0];

/** Advice on the operations for other regions that hold a place and disagree with the chosen one. Undefined if there are none. */
export function adviceOnRivals(
  chosen: Applied,
  candidates: readonly Operation[],
  place: readonly number[],
): string | undefined {
  const [own] = chosen.operation.epsg;
  const offers = new Map<string, string>();
  for (const operation of candidates.toSorted((a, b) => a.cost - b.cost)) {
    const [entry] = operation.epsg;
    const common = commonArea(own.area, entry.area);
    // One for a wider region around this one is only a coarser version of it.
    const isAround = common && sizeOfArea(common) >= 0.99 * sizeOfArea(own.area);
    const inverse = [false, true].find((each) =>
      endsOf({ operation, inverse: each }).every((end, i) => areAlike(end, endsOf(chosen)[i])),
    );
    if (inverse === undefined || isAround || regionOf(entry) === regionOf(own) || offers.has(regionOf(entry))) continue;
    const metres = disagreement(chosen, { operation, inverse }, place);
    if (metres !== undefined && metres <= Math.min(accuracyOf(own) ?? 0, accuracyOf(entry) ?? 0) / 2) continue;
    const difference = metres === undefined ? "" : `, which differs by ${short(metres, 2)} m`;
    offers.set(regionOf(entry), `${option("operations", `EPSG:${entry.code}`)} for ${entry.areaName}${difference}`);
  }
  if (offers.size === 0) return undefined;
  return `if the points lie in another region than ${own.areaName}, give ${[...offers.values()].slice(0, MOST_RIVALS).join(", or ")}`;
}
