// The legs for a request: the grids in the order of their systems, and then those whose order is given.

import { describeCrs, Kinship, kinshipOf, lineageOf } from "@datumgrid/crs";
import { DatumgridError, option } from "@datumgrid/messages";
import { isRaising, type Journey, orderGrids, type Raising, type Shifting, warnOfLink } from "./order.js";
import { type Leg, namesOf, type Terrain, turned } from "./route.js";
import type { Site } from "./sites.js";
import { datumTerrain, describeDatum, HEIGHT_TERRAIN } from "./terrains.js";

export type AnyLeg = Shifting | Raising;

/** A grid whose place and direction are given. */
export interface GivenStage {
  site: Site;
  inverse: boolean;
}

function legOf({ site, inverse }: GivenStage): AnyLeg {
  const own = <End>({ endsOf }: Terrain<End>) => {
    const [from, to] = endsOf(site);
    const leg = { layers: [site], inverse: false, from, to };
    return inverse ? turned(leg) : leg;
  };
  return site.set.kind === "vertical" ? own(HEIGHT_TERRAIN) : own(datumTerrain());
}

/** Between given stages the user is believed, with a warning. The systems of the points are not to be gainsaid. */
function checkGiven<End>(
  row: readonly Leg<End>[],
  terrain: Terrain<End>,
  [from, to]: (End | undefined)[],
  journey: Journey,
): void {
  for (const [i, arrived] of [from, ...row.map((leg) => leg.to)].entries()) {
    const next = row[i]?.from ?? to;
    if (arrived === undefined || next === undefined || terrain.cost(arrived, next) < Infinity) continue;
    const cause = row[i]
      ? `${namesOf(row[i].layers)} starts from ${terrain.describe(next)}, but the points come to it in ${terrain.describe(arrived)}`
      : `the grids end in ${terrain.describe(arrived)}, and none leads on to ${terrain.describe(next)}`;
    if (i === 0 || !row[i])
      throw new DatumgridError("incompatible", `${cause}; check the order and the direction of ${option("stages")}`);
    if (terrain.isNamed(arrived) && terrain.isNamed(next))
      journey.warn(`${cause}; check that no grid is missing between them`);
  }
}

/** A wrong direction would give a plausible result, off by twice the grid's values. */
function warnOfUntoldDirection<End>(
  row: readonly Leg<End>[],
  terrain: Terrain<End>,
  ends: (End | undefined)[],
  journey: Journey,
): void {
  const [from, to] = ends;
  const link = (a?: End, b?: End) => (a === undefined || b === undefined ? 0 : terrain.cost(a, b));
  const [leg] = row;
  if (row.length !== 1 || (!from && !to) || terrain.same(leg.from, leg.to)) return;
  if (link(from, leg.to) + link(leg.from, to) !== link(from, leg.from) + link(leg.to, to)) return;
  const span = [from && `from ${terrain.describe(from)}`, to && `to ${terrain.describe(to)}`].filter(Boolean).join(" ");
  const taken = `it is applied ${leg.inverse ? "backward" : "forward"} to go ${span}`;
  journey.warn(
    `${namesOf(leg.layers)}: its systems do not tell its direction, so ${taken}; to say which, give it with ${option("stages")}`,
  );
}

const split = (legs: readonly AnyLeg[]) => ({
  shifts: legs.filter((leg): leg is Shifting => !isRaising(leg)),
  heights: legs.filter(isRaising),
});

export function findItinerary(sites: readonly Site[], stages: readonly GivenStage[], journey: Journey): AnyLeg[] {
  const { from, to, fromLevel, toLevel, inverse, warn } = journey;
  const given = (inverse ? stages.map((stage) => ({ ...stage, inverse: !stage.inverse })).reverse() : stages).map(
    legOf,
  );
  // The end at which the given stages join on is left open.
  const later = split(given);
  const open = {
    ...(later.shifts.length > 0 && (inverse ? { from: undefined } : { to: undefined })),
    ...(later.heights.length > 0 && (inverse ? { fromLevel: undefined } : { toLevel: undefined })),
  };
  const planned = orderGrids(sites, { ...journey, ...open });
  const own = split(planned);
  warnOfUntoldDirection(
    own.shifts,
    datumTerrain(journey.likeness),
    [{ ...journey, ...open }.from, { ...journey, ...open }.to],
    journey,
  );
  warnOfUntoldDirection(own.heights, HEIGHT_TERRAIN, [fromLevel, toLevel], journey);
  if (inverse && given.length === 0 && !planned.some((leg) => leg.inverse)) {
    const cause = `${option("inverse")} would do nothing, since the systems of the points set every direction`;
    throw new DatumgridError(
      "invalid-option",
      `${cause}; leave it out, and to go back exchange ${option("inputCrs")} and ${option("outputCrs")}`,
    );
  }
  if (!fromLevel && toLevel && !toLevel.crs && !inverse && own.heights[0]?.from.crs)
    warn(
      `the output is 3D, so the heights are taken to be physical, and become ellipsoidal; name their system in ${option("inputCrs")}`,
    );
  if (own.heights.length > 0 && own.shifts.length + later.shifts.length === 0) {
    const [{ name, nodes }] = own.heights[0].layers;
    const datum = from ?? to;
    if (!nodes?.epsg && lineageOf(datum)?.standIn === 0 && kinshipOf(nodes, datum) === Kinship.Unknown)
      warn(
        `${name} names no datum, and is read on ${describeCrs(datum)}; if it lies on another, name that with ${option("sourceCrs")}`,
      );
  }

  const legs = inverse ? [...given, ...planned] : [...planned, ...given];
  if (given.length === 0) return legs;
  const { shifts, heights } = split(legs);
  checkGiven(shifts, datumTerrain(journey.likeness), [from, to], journey);
  checkGiven(heights, HEIGHT_TERRAIN, [fromLevel, toLevel], journey);
  let at = from;
  for (const leg of legs) {
    const next = isRaising(leg) ? leg.layers[0].nodes : leg.from;
    const kinship = kinshipOf(at, next);
    if (kinship === Kinship.StandIn) warnOfLink(at, next, journey);
    if (!isRaising(leg)) at = leg.to;
    else if (kinship === Kinship.Other)
      warn(
        `${namesOf(leg.layers)} lies on ${describeDatum(next ?? {})}, but is read on ${describeDatum(at ?? {})}; check the order of ${option("stages")}`,
      );
  }
  if (kinshipOf(at, to) === Kinship.StandIn) warnOfLink(at, to, journey);
  return legs;
}
