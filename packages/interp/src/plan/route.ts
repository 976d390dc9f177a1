// Puts grids in a row, so that each starts where the one before it ends. The ends are datums, or systems of heights.

import type { Datum } from "@datumgrid/crs";
import type { ModelHeader } from "@datumgrid/formats";
import { DatumgridError, option } from "@datumgrid/messages";

/** A grid file, as the planner sees it. */
export interface Layer {
  /** Its place among the grids given. */
  index: number;
  /** What messages call it. */
  name: string;
  set: ModelHeader;
  /** Of a shift, datums. Of a grid of heights, height systems under a code that is the same for all units. */
  source?: Datum;
  target?: Datum;
  /** The datum on which its nodes lie. */
  nodes?: Datum;
}

/** Grids that do one job, each a fallback for those before it, and the direction in which they do it. */
export interface Leg<End = unknown> {
  layers: Layer[];
  inverse: boolean;
  /** In the direction taken. */
  from: End;
  to: End;
}

export interface Terrain<End> {
  endsOf(layer: Layer): [source: End, target: End];
  /** How much is assumed in going on from one end at another: 0 for nothing, infinite if it cannot be done. */
  cost(from: End, to: End): number;
  /** Between one grid and the next, less than this may be assumed. */
  mostBetween: number;
  /** Whether the files say that they are the same, and whether they say that they differ. */
  same(one: End, other: End): boolean;
  differ(one: End, other: End): boolean;
  /** Whether they are so far apart that a link between them cannot have been meant. */
  unrelated(one: End, other: End): boolean;
  /** Whether grids with these ends could stand in for each other at all. */
  alike(one: End[], other: End[]): boolean;
  isNamed(end: End): boolean;
  describe(end: End): string;
}

export interface Ends<End> {
  from?: End;
  to?: End;
  /** The direction for grids whose systems leave it open. */
  inverse: boolean;
}

export const namesOf = (layers: readonly Layer[]) => layers.map(({ name }) => name).join(", ");

/** Each layer joins the first group that it belongs with. */
function intoLegs<End>(
  layers: readonly Layer[],
  terrain: Terrain<End>,
  belong: (a: End[], b: End[]) => boolean,
): Leg<End>[] {
  const legs: Leg<End>[] = [];
  for (const layer of layers) {
    const [from, to] = terrain.endsOf(layer);
    const { kind, axes } = layer.set;
    const leg = legs.find(
      ({ layers: [{ set }], ...own }) =>
        set.kind === kind && set.axes === axes && belong([own.from, own.to], [from, to]),
    );
    leg?.layers.push(layer);
    if (!leg) legs.push({ layers: [layer], inverse: false, from, to });
    else if (!terrain.isNamed(leg.to) && terrain.isNamed(to)) Object.assign(leg, { from, to });
  }
  return legs;
}

export const turned = <End>(leg: Leg<End>): Leg<End> => ({ ...leg, inverse: !leg.inverse, from: leg.to, to: leg.from });

/** The row that uses the most legs, and of those the one that assumes the least. It need not use any. */
function bestRow<End>(legs: readonly Leg<End>[], terrain: Terrain<End>, ends: Ends<End>): Leg<End>[] | undefined {
  const free = ends.from !== undefined || ends.to !== undefined;
  const link = (a: End | undefined, b: End | undefined) =>
    a === undefined || b === undefined ? 0 : terrain.cost(a, b);
  let best: { row: Leg<End>[]; cost: number } | undefined;
  let tries = 0;
  function extend(row: Leg<End>[], left: readonly Leg<End>[], cost: number): void {
    const at = row.at(-1)?.to ?? ends.from;
    const whole = cost + link(at, ends.to);
    if (whole < Infinity && (!best || (row.length - best.row.length || best.cost - whole) > 0))
      best = { row, cost: whole };
    // Only many grids that could all follow each other come near this.
    if (tries++ > 1e5) return;
    for (const leg of left) {
      for (const next of free ? [leg, turned(leg)] : [ends.inverse ? turned(leg) : leg]) {
        // A grid that could go either way goes as its neighbour does.
        const turning = next.inverse === (row.at(-1)?.inverse ?? ends.inverse) ? 0 : row.length > 0 ? 2 : 1;
        const more = link(at, next.from) + turning;
        if (more < (row.length > 0 ? terrain.mostBetween : Infinity))
          extend(
            [...row, next],
            left.filter((each) => each !== leg),
            cost + more,
          );
      }
    }
  }
  extend([], legs, 0);
  return best?.row;
}

function failure<End>(
  legs: readonly Leg<End>[],
  row: readonly Leg<End>[] | undefined,
  terrain: Terrain<End>,
  { from, to }: Ends<End>,
): Error {
  const leads = (leg: Leg<End>) =>
    `${namesOf(leg.layers)} goes from ${terrain.describe(leg.from)} to ${terrain.describe(leg.to)}`;
  const unused = legs.find(({ layers }) => !row?.some((leg) => leg.layers === layers));
  const span = [from && `from ${terrain.describe(from)}`, to && `to ${terrain.describe(to)}`].filter(Boolean).join(" ");
  if (row && unused) {
    const place = span
      ? `is not used on the way ${span}`
      : `does not join on to ${namesOf(row.flatMap((leg) => leg.layers))}`;
    return new DatumgridError(
      "incompatible",
      `${leads(unused)}, and ${place}; leave it out, add the grid between, or give its place with ${option("stages")}`,
    );
  }
  const remedy = legs.some(({ layers }) => layers.length > 1)
    ? `give grids that follow each other with ${option("stages")}, or add the missing one with ${option("grids")}`
    : `add the missing one with ${option("grids")}`;
  const others = legs.length > 0 ? ` (${legs.map(leads).join(", and ")})` : "";
  return new DatumgridError("incompatible", `no grid leads ${span}${others}; ${remedy}`);
}

/** The legs in order and in their directions. Every layer is in one. `open` says that the caller named neither end. */
export function findRoute<End>(
  layers: readonly Layer[],
  terrain: Terrain<End>,
  ends: Ends<End>,
  open: boolean,
): Leg<End>[] {
  const { same, differ } = terrain;
  const follows = (a: End[], b: End[]) => same(a[1], b[0]) && !same(a[0], a[1]);
  const sameJob = (a: End[], b: End[]) =>
    !differ(a[0], b[0]) && !differ(a[1], b[1]) && !follows(a, b) && !follows(b, a);
  // With nothing asked for, grids that do not join up are fallbacks still, as for two neighbouring countries.
  const sharesEnd = (a: End[], b: End[]) =>
    sameJob(a, b) || (terrain.alike(a, b) && (same(a[0], b[0]) || same(a[1], b[1])));
  const apart = (a: End[], b: End[]) =>
    sharesEnd(a, b) || (terrain.unrelated(a[1], b[0]) && terrain.unrelated(b[1], a[0]));
  let error: Error | undefined;
  for (const belong of open ? [sameJob, sharesEnd, apart] : [sameJob]) {
    const legs = intoLegs(layers, terrain, belong);
    const row = bestRow(legs, terrain, ends);
    if (row?.length === legs.length) return row;
    error ??= failure(legs, row, terrain, open ? { inverse: ends.inverse } : ends);
  }
  throw error;
}
