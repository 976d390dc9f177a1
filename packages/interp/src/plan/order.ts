// The order and the directions in which grids are applied, from the systems that they name.

import { type Datum, Kinship, kinshipOf, standInDistance } from "@datumgrid/crs";
import { vdatumSurfaceOf, warnOfOtherSystems } from "@datumgrid/formats";
import { createReporter, DatumgridError, option, type Warning } from "@datumgrid/messages";
import { findRoute, type Layer, type Leg } from "./route.js";
import { datumTerrain, describeDatum, HEIGHT_TERRAIN, type Level, type Likeness } from "./terrains.js";
import { startOfTidalChain, warnOfUnnamedReference } from "./tidal.js";

/** What is known of the points before and after. */
export interface Journey {
  from?: Datum;
  to?: Datum;
  fromLevel?: Level;
  toLevel?: Level;
  /** The direction for grids whose systems leave it open. */
  inverse: boolean;
  likeness?: Likeness;
  warn(message: string): void;
}

export type Shifting = Leg<Datum>;
export type Raising = Leg<Level>;

export const isRaising = (leg: Shifting | Raising): leg is Raising => leg.layers[0].set.kind === "vertical";

/** Warns if the points go on from one datum as if they were on another. */
export function warnOfLink(
  from: Datum | undefined,
  to: Datum | undefined,
  { likeness, warn }: Pick<Journey, "likeness" | "warn">,
): void {
  const kinship = kinshipOf(from, to);
  if (!from || !to || kinship <= Kinship.Equal || kinship === Kinship.Unknown) return;
  const metres =
    kinship === Kinship.StandIn ? standInDistance(from, to) : (likeness?.(from, to) ?? standInDistance(from, to));
  // In one order, so that going there and back is one warning.
  const names = [from, to].map(describeDatum).sort().join(" and ");
  if (metres > 0.1)
    warn(
      `${names} are taken for the same, though they differ by about ${metres} m, and by more where the ground has moved`,
    );
}

function warnOfFallbacks(
  { layers: [first, ...others] }: Leg,
  isNamed: (layer: Layer) => boolean,
  { warn }: Journey,
): void {
  for (const other of others) {
    const remedy = `${other.name} is a fallback for ${first.name}; if it is to follow it, give it with ${option("stages")}`;
    const onWarning = ({ message }: Warning) => warn(`${message.replace(/;[^;]*$/, "")}, and ${remedy}`);
    warnOfOtherSystems(first.set, other.set, createReporter(undefined, { onWarning }));
    if (isNamed(first) !== isNamed(other)) warn(`only one of them names its systems, so ${remedy}`);
  }
}

/** After how many of the shifts a grid of heights is read. Undefined if the files do not tell. */
function placeOf(
  { layers: [{ name, nodes }] }: Raising,
  shifts: readonly Shifting[],
  journey: Journey,
): number | undefined {
  const stops = [journey.from, ...shifts.map((leg) => leg.to)].flatMap((arrived, place) => {
    const datums = [arrived, shifts[place] ? shifts[place].from : journey.to].filter((datum) => datum !== undefined);
    const told = datums.filter((datum) => kinshipOf(datum, nodes) !== Kinship.Unknown);
    return (told.length > 0 ? told : [undefined]).map((datum) => ({ place, datum, kinship: kinshipOf(datum, nodes) }));
  });
  const [best, next] = (shifts[0]?.inverse ? stops.reverse() : stops).sort((a, b) => a.kinship - b.kinship);
  if (best.kinship === Kinship.Unknown) return next?.kinship === Kinship.Other ? best.place : undefined;
  if (best.kinship === Kinship.Other) {
    const datums = [...new Set(stops.map(({ datum }) => describeDatum(datum ?? {})))].join(" or ");
    const cause = `${name} lies on ${describeDatum(nodes ?? {})}, and no grid leads there from ${datums}`;
    throw new DatumgridError(
      "incompatible",
      `${cause}; add that shift with ${option("grids")}, or give the order with ${option("stages")}`,
    );
  }
  if (best.kinship > Kinship.Near) warnOfLink(best.datum, nodes, journey);
  return best.place;
}

function routeHeights(layers: readonly Layer[], { fromLevel: from, toLevel: to, inverse, warn }: Journey): Raising[] {
  if (from || to) return findRoute(layers, HEIGHT_TERRAIN, { from, to, inverse }, false);
  // From a geoid's ellipsoid, an offset may have to be taken backward.
  const hasGeoid = layers.map(HEIGHT_TERRAIN.endsOf).some(([source, target]) => !source.crs && target.crs);
  const start = hasGeoid ? {} : startOfTidalChain(layers, warn);
  // Two surfaces of VDatum are never fallbacks for each other.
  const isOpen = !layers.some(({ set }) => vdatumSurfaceOf(set));
  return findRoute(layers, HEIGHT_TERRAIN, { ...(inverse ? { to: start } : { from: start }), inverse }, isOpen);
}

/** The shifts in a row, with each grid of heights where the points are on its datum. */
export function orderGrids(layers: readonly Layer[], journey: Journey): (Shifting | Raising)[] {
  const { from, to, inverse, likeness, warn } = journey;
  const [movers, raisers] = [false, true].map((vertical) =>
    layers.filter(({ set }) => (set.kind === "vertical") === vertical),
  );
  const shifts = findRoute(movers, datumTerrain(likeness), { from, to, inverse }, !from && !to);
  const heights = routeHeights(raisers, journey);
  warnOfUnnamedReference(heights, [journey.fromLevel, journey.toLevel], warn);
  for (const [i, arrived] of [from, ...shifts.map((leg) => leg.to)].entries())
    warnOfLink(arrived, shifts[i]?.from ?? to, journey);
  for (const leg of [...shifts, ...heights])
    warnOfFallbacks(leg, ({ target }) => Boolean(target?.epsg ?? target?.name), journey);

  const places = heights.map((leg) => placeOf(leg, shifts, journey));
  const usual = places.find((place) => place !== undefined) ?? (shifts[0]?.inverse ? shifts.length : 0);
  if (shifts.length > 0 && heights.length > 0 && places.every((place) => place === undefined)) {
    const cause = `the files do not tell on which side of the shift ${heights[0].layers[0].name} lies`;
    warn(`${cause}, so it is read on the shift's source datum; for the target, give it with ${option("stages")}`);
  }
  return [...shifts, undefined].flatMap((shift, place) => [
    ...heights.filter((_, i) => (places[i] ?? usual) === place),
    ...(shift ? [shift] : []),
  ]);
}

/**
 * The shifts that must leave heights alone, since they meet the points while those are not above the ellipsoid. `physical`
 * says whether they start so, where no grid of heights does.
 */
export function keepersOfHeights(legs: readonly (Shifting | Raising)[], physical: boolean): Set<Leg> {
  const raisings = legs.filter(isRaising);
  const crossing = ({ from, to }: Raising) => !from.crs !== !to.crs;
  const first = raisings.find(crossing) ?? raisings[0];
  let now = first ? Boolean(first.from.crs) : physical;
  return new Set(
    legs.filter((leg) => {
      if (isRaising(leg) && crossing(leg)) now = Boolean(leg.to.crs);
      return now && !isRaising(leg);
    }),
  );
}
