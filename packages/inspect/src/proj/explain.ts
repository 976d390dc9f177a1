// A plan in words, and as the PROJ pipeline that does the same.

import {
  type CoordinateSystem,
  DEGREES,
  heightUnitSteps,
  keepingHeight,
  keepingPosition,
  type ProjParameters,
  projectionSteps,
  projUnit,
  reversedSteps,
  SWAP_AXES,
  sameCoordinates,
  TO_DEGREES,
  TO_RADIANS,
  withoutDetours,
} from "@datumgrid/crs";
import type { OpenModel } from "@datumgrid/formats";
import type { ShellOptions } from "@datumgrid/messages";
import { createReporter, option, short } from "@datumgrid/messages";
import {
  type ApplyStep,
  accuracyOf,
  describeDatum,
  describeEpoch,
  describeHeights,
  isVertical,
  type NamedGrid,
  type Plan,
  type PlanStep,
  yearOf,
} from "@datumgrid/pipeline";
import { type Conversion, fileForProj, type Hints } from "./file.js";
import { formulaSteps } from "./formulas.js";
import { pipelineLines } from "./lines.js";
import { operationOf } from "./operations.js";

export interface ExplainedStep {
  action: "unproject" | "project" | "scale" | "apply";
  description: string;
  /** Of `apply`: the files, each a fallback for those before it, and the direction. */
  grids?: string[];
  inverse?: boolean;
  /** Of `apply`: EPSG's code for it, as in EPSG:1314, and its accuracy in metres. Each is null if it is not known. */
  operation?: string | null;
  accuracy?: number | null;
}

export interface Explanation {
  steps: ExplainedStep[];
  /** The sum of the accuracies of the steps and of what is assumed, in metres; null if one is not known. */
  accuracy: number | null;
  /** It takes and gives what the plan does. */
  pipeline: string;
  cct: string;
  /** What to know before relying on the pipeline. */
  notes: string[];
}

/** Gives the path by which PROJ is to find a grid. */
type PathOf = (grid: NamedGrid) => string;

/** What the user must know or do before PROJ can run the steps. The conversions are listed by the path of their input. */
interface Needs {
  notes: string[];
  conversions?: Map<string, Conversion>;
}

function describeUnit(unit: number): string {
  const name = projUnit(Math.abs(unit));
  return `${typeof name === "number" ? `units of ${name} m` : name}${unit < 0 ? " of depth" : ""}`;
}

const describeYear = (year: number | undefined) =>
  year === undefined ? "the epoch of each point" : `epoch ${describeEpoch(year)}`;

/** The years through which velocities move the points, going forward. Undefined if that differs from point to point. */
function yearsOf({ epoch, toEpoch }: ApplyStep): number | undefined {
  const start = yearOf(epoch);
  return start === undefined || toEpoch === undefined ? undefined : Number((toEpoch - start).toFixed(9));
}

function explainOperation(step: ApplyStep): ExplainedStep {
  const { operation, inverse, from, to, keepsHeights, epoch, toEpoch } = step;
  const {
    kind,
    epsg: [entry],
  } = operation;
  const grids = operation.grids.map(({ name }) => name);
  const [before, after] = [from, to].map(({ datum, heights = {} }) =>
    datum ? describeDatum(datum) : describeHeights(heights),
  );
  const kept = keepsHeights && kind !== "horizontal" ? ", keeping the heights" : "";
  const by = `${inverse ? "the inverse of " : ""}${grids.length > 0 ? grids.join(", or else ") : operation.name}${kept}`;
  const years = yearsOf(step);
  const [start, end] = (inverse ? [toEpoch, yearOf(epoch)] : [yearOf(epoch), toEpoch]).map(describeYear);
  const span = `${years === undefined ? "" : ` through ${short(years)} years`} by ${by}, from ${start} to ${end}`;
  const at = epoch === undefined ? "" : `, at ${describeYear(yearOf(epoch))}`;
  const change = `${isVertical(operation) ? "Change" : "Shift"} ${before} to ${after} by ${by}${at}`;
  const motion = `Move ${before}${before === after ? "" : ` to ${after}`}${span}`;
  return {
    action: "apply",
    description: toEpoch === undefined ? change : motion,
    grids,
    inverse,
    operation: entry ? `EPSG:${entry.code}` : null,
    accuracy: entry ? accuracyOf(entry) : null,
  };
}

function explainStep(step: PlanStep): ExplainedStep[] {
  const { action } = step;
  if (action === "check") return [];
  if (action === "apply") return [explainOperation(step)];
  if (action === "scale")
    return [{ action, description: `Convert heights from ${describeUnit(step.from)} to ${describeUnit(step.to)}` }];
  return [
    {
      action,
      description: action === "project" ? `Convert degrees to ${step.name}` : `Convert ${step.name} to degrees`,
    },
  ];
}

export const explainSteps = (plan: Plan): ExplainedStep[] => plan.steps.flatMap(explainStep);

/** PROJ's steps for an operation with grids, going forward. */
async function stepsOfGrids(
  step: ApplyStep,
  pathOf: PathOf,
  hints: Hints,
  { notes, conversions }: Needs,
): Promise<ProjParameters[]> {
  const { operation, inverse, toEpoch, noaaInverse } = step;
  const [first] = operation.grids;
  const set = first.set as OpenModel;
  // PROJ applies the geoid of a shift together with it.
  if (set.kind === "geographic3d" && isVertical(operation)) return [];
  const paths: string[] = [];
  for (const grid of operation.grids) {
    const usable = await fileForProj(grid.set as OpenModel, { ...hints, name: pathOf(grid) });
    paths.push(usable.path);
    if (usable.path !== pathOf(grid))
      conversions?.set(pathOf(grid), { input: pathOf(grid), output: usable.path, step: usable.step });
    notes.push(...usable.notes.map((note) => `${pathOf(grid)}: ${note}`));
  }
  const { steps } = operationOf({
    set,
    paths,
    converted: paths[0] !== pathOf(first),
    years: yearsOf(step),
    toEpoch,
    notes,
    report: createReporter(first.name),
  });
  if (inverse && !noaaInverse && "method" in set && set.method === "biquadratic" && !isVertical(operation))
    notes.push(
      `PROJ inverts this grid as NOAA does, by subtracting the shift only once, and so agrees with ${option("noaaInverse")}.`,
    );
  if (inverse && set.kind === "velocity")
    notes.push("PROJ's inverse of velocities is inexact, by up to a few centimetres.");
  return set.kind === "velocity" && isVertical(operation) ? keepingPosition(steps) : steps;
}

/** PROJ's steps for a plan. What they need goes into `needs`. */
export async function projStepsOf(plan: Plan, pathOf: PathOf, hints: Hints, needs: Needs): Promise<ProjParameters[]> {
  const { notes } = needs;
  const inDegrees = (coordinates: CoordinateSystem | undefined) => coordinates && sameCoordinates(coordinates, DEGREES);
  const steps = inDegrees(plan.inputCoordinates) ? [TO_RADIANS] : [];
  for (const step of plan.steps) {
    if (step.action === "scale") steps.push(...heightUnitSteps(step.from, step.to));
    if (step.action === "project") steps.push(...projectionSteps(step.coordinates));
    if (step.action === "unproject") steps.push(...reversedSteps(projectionSteps(step.coordinates)));
    if ("coordinates" in step && step.coordinates.usesOsSeries)
      notes.push(
        "PROJ's Transverse Mercator differs by up to a millimetre from Ordnance Survey's series, with which OSTN15 is defined.",
      );
    if (step.action !== "apply") continue;
    const { formula, kind } = step.operation;
    const year = yearOf(step.epoch);
    if (step.epoch !== undefined && year === undefined)
      notes.push("PROJ takes the epoch of each point as its fourth number, in decimal years.");
    // The epoch is set in the pipeline, so that the line is right for points with three numbers. It stands on both sides, for both directions.
    const setsEpoch = year !== undefined && step.toEpoch === undefined ? [{ proj: "set", v_4: year }] : [];
    const own = formula ? formulaSteps(formula, step.inverse, notes) : await stepsOfGrids(step, pathOf, hints, needs);
    const directed = step.inverse ? reversedSteps(own) : own;
    steps.push(
      ...setsEpoch,
      ...(step.keepsHeights && kind !== "horizontal" ? keepingHeight(directed) : directed),
      ...setsEpoch,
    );
  }
  if (inDegrees(plan.outputCoordinates)) steps.push(TO_DEGREES);
  return steps.length > 0 ? withoutDetours(steps) : [{ proj: "noop" }];
}

/** `northFirst` makes the pipeline take and give latitude or northing first. */
export async function explainPlan(
  plan: Plan,
  pathOf: PathOf,
  options: Hints & ShellOptions,
  northFirst = false,
): Promise<Explanation> {
  const notes: string[] = [];
  const [before, after] = [plan.inputCoordinates, plan.outputCoordinates].map((end) =>
    northFirst && !end?.geocentric ? [SWAP_AXES] : [],
  );
  const lines = pipelineLines(
    [...before, ...(await projStepsOf(plan, pathOf, options, { notes })), ...after],
    options.shell,
  );
  return { steps: explainSteps(plan), accuracy: plan.accuracy, ...lines, notes: [...new Set(notes)] };
}
