// The one planner: from grids and the systems of the points to a list of stages. It needs only the grids' headers.

import {
  type Axes,
  type Bounds,
  type Coordinates,
  DEGREES,
  describeCrs,
  Kinship,
  kinshipOf,
  loadEpsg,
  type PointSystem,
  sameCoordinates,
} from "@datumgrid/crs";
import type { ModelHeader } from "@datumgrid/formats";
import { DatumgridError, type Listeners, option, warnEachOnce } from "@datumgrid/messages";
import type { Signature } from "../operation.js";
import { type Epochs, yearsBetween } from "./epochs.js";
import { chooseHeightUnits, type HeightUnit, type HeightUnits } from "./height-units.js";
import { type AnyLeg, findItinerary } from "./itinerary.js";
import { checkApplicable, heightsFor } from "./leg-steps.js";
import { isRaising, type Journey, keepersOfHeights } from "./order.js";
import type { Leg } from "./route.js";
import { carriesHeights, levelCrs, type Site, siteOf, withGeoidsApart } from "./sites.js";
import { describeDatum, type Level } from "./terrains.js";

export interface NamedGrid {
  name: string;
  set: ModelHeader;
}

export interface PlanRequest extends Epochs, Pick<Listeners, "onWarning"> {
  grids: readonly NamedGrid[];
  /** Further grids, in the order and the directions given. Their layers are numbered on from those of `grids`. */
  stages?: readonly (NamedGrid & { inverse?: boolean })[];
  input?: PointSystem;
  output?: PointSystem;
  heightUnit?: HeightUnit;
  inverse?: boolean;
  noaaInverse?: boolean;
  /** Plans only the middle: from degrees and metres on the input's datum to the same on the output's. */
  bare?: boolean;
}

export type Stage =
  /** To degrees from Greenwich, or with `project` from them. `name` is that of the system. */
  | { action: "unproject" | "project"; coordinates: Coordinates; name: string }
  /** Gives up points that are far outside the area of a system. */
  | { action: "check"; area: Bounds; name: string; option: "inputCrs" | "outputCrs" }
  /** Metres upward in the unit before and after. */
  | { action: "scale"; from: number; to: number }
  | { action: "apply"; leg: AnyLeg; keepsHeights: boolean; noaaInverse?: boolean; years?: number };

export interface Plan extends Signature {
  stages: Stage[];
  /** Undefined for the metres of a projection that is not known. */
  input?: Coordinates;
  output?: Coordinates;
  heightUnits: HeightUnits;
  /** Whether the positions end up in another system, and what the heights end up above if that changes. */
  movesPositions: boolean;
  newLevel?: Level;
  oldLevel?: Level;
}

const sitesOf = (leg: AnyLeg) => leg.layers as Site[];
const endsOf = (leg: AnyLeg): (Coordinates | undefined)[] => {
  const [{ takes, gives }] = sitesOf(leg);
  return leg.inverse ? [gives, takes] : [takes, gives];
};
const axesOf = (coordinates: Coordinates | undefined): Axes =>
  coordinates && !coordinates.projection ? "geographic" : "projected";
const inDegrees = (coordinates: Coordinates | undefined) =>
  coordinates !== undefined && sameCoordinates(coordinates, DEGREES);

export function unknownProjection(site: Site): Error {
  const cause = site.refusal
    ? `its system ${site.refusal}`
    : "its nodes are projected, in a system that the file does not name";
  const names = site.takes
    ? option("targetCrs")
    : option(site.set.kind === "vertical" && site.set.interpolationCrs ? "interpolationCrs" : "sourceCrs");
  return new DatumgridError(
    "ambiguous",
    `${site.name}: ${site.takes ? "it leads to projected coordinates, and its target is no projected system" : cause}; name one with ${names}`,
  );
}

/** The legs, with a conversion wherever the next one or the output wants other coordinates than the points are in. */
function withConversions(
  legs: readonly AnyLeg[],
  keepers: Set<Leg>,
  { input, output, noaaInverse, bare }: PlanRequest,
  years?: number,
) {
  const first = legs.find((leg) => !isRaising(leg)) ?? legs.find((leg) => inDegrees(endsOf(leg)[0])) ?? legs[0];
  const start = bare ? DEGREES : (input?.coordinates ?? (first ? endsOf(first)[0] : DEGREES));
  const stages: Stage[] = [];
  const unchecked = (
    [
      ["inputCrs", input],
      ["outputCrs", output],
    ] as const
  ).flatMap(([option, system]): Stage[] =>
    system?.area && !bare ? [{ action: "check", area: system.area, name: describeCrs(system.crs), option }] : [],
  );
  let [at, atName] = [start, input ? describeCrs(input.crs) : ""];
  /** The last grid with a projection that is not known. */
  let unknown = first;
  function convert(to: Coordinates | undefined, name: string): void {
    if (inDegrees(at)) stages.push(...unchecked.splice(0));
    if (at && to ? sameCoordinates(at, to) : at === to) return;
    if (!at || !to) throw unknownProjection(sitesOf(unknown)[0]);
    if (!inDegrees(at)) stages.push({ action: "unproject", coordinates: at, name: atName }, ...unchecked.splice(0));
    if (!inDegrees(to)) stages.push({ action: "project", coordinates: to, name });
  }

  let end = start;
  let endName = atName;
  for (const leg of legs) {
    const [takes, gives] = endsOf(leg);
    const name = `the coordinates of ${leg.layers[0].name}`;
    const odd = sitesOf(leg).find(
      (site) => site.takes && !sameCoordinates(site.takes, sitesOf(leg)[0].takes ?? site.takes),
    );
    if (odd)
      throw new DatumgridError(
        "incompatible",
        `${odd.name} cannot be a fallback for ${leg.layers[0].name}, which is in another projection; apply them one at a time`,
      );
    if (!takes) unknown = leg;
    convert(takes, name);
    stages.push({ action: "apply", leg, keepsHeights: keepers.has(leg), noaaInverse, years });
    [at, atName] = [gives, name];
    if (!gives) unknown = leg;
    if (!isRaising(leg)) [end, endName] = [gives, name];
  }
  const finish = bare ? DEGREES : (output?.coordinates ?? end);
  convert(finish, output ? describeCrs(output.crs) : endName);
  return { stages, input: start, output: finish };
}

async function levelOf(system: PointSystem | undefined): Promise<Level | undefined> {
  return system?.heights && { crs: await levelCrs(system.heights) };
}

/** Two systems that are only spelt out may be on one datum, or on two with the same ellipsoid. */
function warnOfUntoldDatum({ input, output }: PlanRequest, warn: Journey["warn"]): void {
  const [from, to] = [input?.datum, output?.datum];
  if (!from || !to || kinshipOf(from, to) !== Kinship.Unknown || !(from.epsg ?? from.name ?? to.epsg ?? to.name))
    return;
  warn(
    `${describeDatum(from)} and ${describeDatum(to)} are taken for the same; if they are not, add the shift with ${option("grids")}`,
  );
}

/** A 2D system does not say what its heights are above. */
function warnOfUntoldHeights(
  legs: readonly AnyLeg[],
  keepers: Set<Leg>,
  { input, output }: PlanRequest,
  warn: Journey["warn"],
): void {
  if (!input || input.heights) return;
  const remedy = `name their system in ${option("inputCrs")}`;
  const raising = legs.findIndex(isRaising);
  if (raising < 0 && output?.heights?.crs)
    warn(
      `the heights are taken to be ${describeCrs(output.heights.crs)} already; ${remedy}, and if they are ellipsoidal add a geoid with ${option("grids")}`,
    );
  if (legs.some((leg, i) => i < raising && leg.layers[0].set.kind === "geocentric" && !keepers.has(leg)))
    warn(
      `the heights are taken to be above the ellipsoid of ${describeDatum(input.datum)}, and change with the datum; if not, ${remedy}`,
    );
}

export async function planPipeline(request: PlanRequest): Promise<Plan> {
  const { grids, stages: given = [], input, output, inverse = false } = request;
  const all = [...grids, ...given];
  if (all.length === 0 && !(input && output))
    throw new DatumgridError(
      "invalid-option",
      `there is nothing to apply; give ${option("grids")}, or both ${option("inputCrs")} and ${option("outputCrs")}`,
    );
  const years = yearsBetween(request, all);
  for (const { set, name } of all) if (set.kind !== "velocity") checkApplicable(set, name);
  // Only its systems tell whether a projected shift is in metres.
  const plainly =
    all.length === 1 &&
    !input &&
    !output &&
    !request.bare &&
    (all[0].set.axes === "geographic" || all[0].set.kind === "vertical");
  const sites = await Promise.all(all.map(({ set, name }, index) => siteOf(set, index, name, plainly)));
  const epsg = plainly ? undefined : await loadEpsg();
  const warn = warnEachOnce(request);
  const [fromLevel, toLevel] = [await levelOf(input), await levelOf(output)];
  const found = findItinerary(
    await withGeoidsApart(sites.slice(0, grids.length), fromLevel, toLevel),
    given.map((stage, i) => ({ site: sites[grids.length + i], inverse: stage.inverse ?? false })),
    {
      from: input?.datum,
      to: output?.datum,
      fromLevel,
      toLevel,
      inverse,
      warn,
      likeness: (one, other) => epsg?.likeness(one, other),
    },
  );
  // Velocities lead from a datum to itself, so only the user can turn them.
  const legs = found.map((leg) =>
    leg.layers[0].set.kind === "velocity" && leg.layers[0].index < grids.length ? { ...leg, inverse } : leg,
  );
  const raisings = legs.filter(isRaising);
  const shifts = legs.length > raisings.length;
  if (!shifts) warnOfUntoldDatum(request, warn);

  // As in PROJ, a change of datum leaves alone the heights of points whose systems have none above the ellipsoid.
  const keepers = keepersOfHeights(
    legs,
    Boolean(input ?? output) && ![fromLevel, toLevel].some((level) => level && !level.crs),
  );
  if (raisings.length === 0 && !fromLevel?.crs && !toLevel?.crs)
    for (const leg of legs)
      if (carriesHeights(leg.layers[0].set) || leg.layers[0].set.kind === "velocity") keepers.delete(leg);
  warnOfUntoldHeights(legs, keepers, request, warn);
  const { stages, ...ends } = withConversions(legs, keepers, request, years);
  const kinds = legs.map((leg) =>
    keepers.has(leg) && ["geographic3d", "velocity"].includes(leg.layers[0].set.kind)
      ? "horizontal"
      : leg.layers[0].set.kind,
  );
  const needed = heightsFor(kinds);
  const heightUnits = chooseHeightUnits([input, output], request.heightUnit, needed !== "unused");
  const { input: before, output: after, inputStated, outputStated } = heightUnits;
  const heights = needed === "unused" && outputStated && (before !== after || !inputStated) ? "optional" : needed;
  const scale = (from: number, to: number): Stage[] =>
    from === to || heights === "unused" || request.bare ? [] : [{ action: "scale", from, to }];
  const levels = raisings.findLast(({ from, to }) => !from.crs !== !to.crs) ?? raisings.at(-1);
  return {
    sourceAxes: axesOf(ends.input),
    targetAxes: axesOf(ends.output),
    heights,
    stages:
      needed === "unused" ? [...stages, ...scale(before, after)] : [...scale(before, 1), ...stages, ...scale(1, after)],
    ...ends,
    heightUnits: {
      ...heightUnits,
      doubt: raisings.length > 0 || before !== after || (outputStated && !inputStated) ? heightUnits.doubt : undefined,
    },
    movesPositions: shifts || !(ends.input && ends.output ? sameCoordinates(ends.input, ends.output) : true),
    newLevel: levels?.to,
    oldLevel: levels?.from,
  };
}
