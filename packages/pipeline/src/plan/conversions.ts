// The conversions around the operations: projections, and the checks of the areas of use.

import { type Axes, type CoordinateSystem, DEGREES, describeCrs, type PointCrs, sameCoordinates } from "@datumgrid/crs";
import { DatumgridError, option } from "@datumgrid/messages";
import { isVertical, type Operation } from "../graph/model.js";
import { unknownProjection } from "../operations/grid-crs.js";
import { FAR } from "../run/area.js";
import type { ApplyStep, Plan, PlanStep } from "./model.js";

/** In metres. An operation that the user did not name must not serve points in another country, or on another island. */
const NEAR = 20_000;

type Ends = Partial<Record<"input" | "output", Pick<PointCrs, "crs" | "coordinates" | "area">>>;

export const axesOf = (coordinates: CoordinateSystem | undefined): Axes =>
  coordinates && !coordinates.projection && !coordinates.geocentric ? "geographic" : "projected";

const inDegrees = (coordinates: CoordinateSystem | undefined) =>
  coordinates !== undefined && sameCoordinates(coordinates, DEGREES);

const coordinatesOf = ({ operation: { takes, gives }, inverse }: ApplyStep) =>
  inverse ? [gives, takes] : [takes, gives];

function checkFallbacks({ members = [] }: Operation): void {
  const odd = members.find(({ takes }) => takes && !sameCoordinates(takes, members[0].takes ?? takes));
  if (odd)
    throw new DatumgridError(
      "incompatible",
      `${odd.name} cannot be a fallback for ${members[0].name}, which is in another projection; apply them one at a time`,
    );
}

/** A datum may have operations for countries far outside its own area, as Adindan has. */
function checksOfCrs({ input, output }: Ends, applied: readonly ApplyStep[]): PlanStep[] {
  const ends = [
    ["inputCrs", input],
    ["outputCrs", output],
  ] as const;
  const further = applied.flatMap(({ operation }) => operation.areas ?? []);
  return ends.flatMap(([flag, crs]) =>
    crs?.area
      ? {
          action: "check",
          areas: [crs.area, ...(crs.coordinates.projection ? [] : further)],
          margin: FAR,
          name: describeCrs(crs.crs),
          remedy: `check ${option(flag)}`,
        }
      : [],
  );
}

function checkOfOperation({ areas, isAutoSelected, formula, epsg: [entry], name }: Operation): PlanStep[] {
  if (!areas) return [];
  const remedy = isAutoSelected
    ? `give ${option("bbox")} around all the points, or transform the points of each area separately`
    : `check ${formula ? option("operations") : "the vertical CRSs"}`;
  const margin = formula && !isAutoSelected ? FAR : NEAR;
  return [
    {
      action: "check",
      areas,
      margin,
      name: entry ? `EPSG:${entry.code} (${entry.areaName})` : `this use of ${name}`,
      remedy,
    },
  ];
}

/** Adds a conversion wherever the next operation or the output wants other coordinates than the points are in. */
export function withConversions(applied: readonly ApplyStep[], request: Ends) {
  const { input, output } = request;
  const first =
    applied.find(({ operation }) => !isVertical(operation)) ??
    applied.find((step) => inDegrees(coordinatesOf(step)[0])) ??
    applied[0];
  const start = input?.coordinates ?? (first ? coordinatesOf(first)[0] : DEGREES);
  const steps: PlanStep[] = [];
  const unchecked = checksOfCrs(request, applied);
  let [at, atName] = [start, input ? describeCrs(input.crs) : ""];
  /** The last grid with a projection that is not known. */
  let unknown = first;
  function convert(to: CoordinateSystem | undefined, name: string): void {
    if (inDegrees(at)) steps.push(...unchecked.splice(0));
    if (at && to ? sameCoordinates(at, to) : at === to) return;
    if (!at || !to) throw unknownProjection(unknown.operation);
    if (!inDegrees(at)) steps.push({ action: "unproject", coordinates: at, name: atName }, ...unchecked.splice(0));
    if (!inDegrees(to)) steps.push({ action: "project", coordinates: to, name });
  }

  let [end, endName] = [start, atName];
  for (const step of applied) {
    const { operation, inverse, keepsHeights } = step;
    const [takes, gives] = coordinatesOf(step);
    const name = `the coordinates of ${operation.grids[0]?.name ?? operation.name}`;
    checkFallbacks(operation);
    if (!takes) unknown = step;
    unchecked.push(...checkOfOperation(operation));
    convert(takes, name);
    const units = (!keepsHeights && operation.heightUnits) || [1, 1];
    const [before, after] = inverse ? units.toReversed() : units;
    steps.push(...scaleSteps(1, before), step, ...scaleSteps(after, 1));
    [at, atName] = [gives, name];
    if (!gives) unknown = step;
    if (!isVertical(operation)) [end, endName] = [gives, name];
  }
  const finish = output?.coordinates ?? end;
  convert(finish, output ? describeCrs(output.crs) : endName);
  return { steps, inputCoordinates: start, outputCoordinates: finish };
}

export const scaleSteps = (from: number, to: number): PlanStep[] =>
  from === to ? [] : [{ action: "scale", from, to }];

/** The middle of a plan: from degrees and metres on the input's datum to the same on the output's. */
export function stepsInDegrees({ steps }: Plan): PlanStep[] {
  const end = { crs: {}, coordinates: DEGREES };
  const applied = steps.filter((step) => step.action === "apply");
  return withConversions(applied, { input: end, output: end }).steps.filter(({ action }) => action !== "check");
}
