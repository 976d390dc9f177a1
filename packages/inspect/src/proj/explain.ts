// A plan in words, and as the PROJ pipeline that does the same.

import {
  type Coordinates,
  DEGREES,
  heightUnitSteps,
  keepingHeight,
  type ProjParameters,
  projectionSteps,
  projUnit,
  reversedSteps,
  SWAP_AXES,
  sameCoordinates,
  TO_DEGREES,
  TO_RADIANS,
} from "@datumgrid/crs";
import type { OpenModel } from "@datumgrid/formats";
import { describeDatum, HEIGHT_TERRAIN, isRaising, type Plan, type Stage } from "@datumgrid/interp";
import { createReporter, option, short } from "@datumgrid/messages";
import { fileForProj, type Hints } from "./file.js";
import { pipelineLines } from "./lines.js";
import { operationOf } from "./operations.js";

export interface ExplainedStep {
  action: "unproject" | "project" | "scale" | "apply";
  description: string;
  /** Of `apply`: the files, each a fallback for those before it, and the direction. */
  grids?: string[];
  inverse?: boolean;
}

export interface Explanation {
  steps: ExplainedStep[];
  /** It takes and gives what the plan does. */
  pipeline: string;
  cct: string;
  /** What to know before relying on the pipeline. */
  notes: string[];
}

/** The grids of a plan's request: each open file, and the path by which PROJ is to find it. */
export type PlannedFiles = readonly { open: OpenModel; path: string }[];

function describeUnit(unit: number): string {
  const name = projUnit(Math.abs(unit));
  return `${typeof name === "number" ? `units of ${name} m` : name}${unit < 0 ? " of depth" : ""}`;
}

function explainLeg({ leg, keepsHeights, years = 0 }: Extract<Stage, { action: "apply" }>): ExplainedStep {
  const { layers, inverse } = leg;
  const [from, to] = isRaising(leg)
    ? [leg.from, leg.to].map(HEIGHT_TERRAIN.describe)
    : [leg.from, leg.to].map(describeDatum);
  const [first, ...fallbacks] = layers.map(({ name }) => name);
  const kept = keepsHeights && layers[0].set.kind !== "horizontal" ? ", keeping the heights" : "";
  const by = `${inverse ? "the inverse of " : ""}${first}${fallbacks.map((name) => `, or else ${name}`).join("")}`;
  return {
    action: "apply",
    description:
      layers[0].set.kind === "velocity"
        ? `Move ${from} through ${short(years)} years by ${by}${kept}`
        : `${isRaising(leg) ? "Change" : "Shift"} ${from} to ${to} by ${by}${kept}`,
    grids: [first, ...fallbacks],
    inverse,
  };
}

function explainStage(stage: Stage): ExplainedStep[] {
  const { action } = stage;
  if (action === "check") return [];
  if (action === "apply") return [explainLeg(stage)];
  if (action === "scale")
    return [{ action, description: `Convert heights from ${describeUnit(stage.from)} to ${describeUnit(stage.to)}` }];
  return [
    {
      action,
      description: action === "project" ? `Convert degrees to ${stage.name}` : `Convert ${stage.name} to degrees`,
    },
  ];
}

/** PROJ's steps for a plan. What they need goes into `notes`. */
export async function projStepsOf(
  plan: Plan,
  files: PlannedFiles,
  hints: Hints,
  notes: string[],
): Promise<ProjParameters[]> {
  const inDegrees = (coordinates: Coordinates | undefined) => coordinates && sameCoordinates(coordinates, DEGREES);
  const steps = inDegrees(plan.input) ? [TO_RADIANS] : [];
  for (const stage of plan.stages) {
    if (stage.action === "scale") steps.push(...heightUnitSteps(stage.from, stage.to));
    if (stage.action === "project") steps.push(...projectionSteps(stage.coordinates));
    if (stage.action === "unproject") steps.push(...reversedSteps(projectionSteps(stage.coordinates)));
    if ("coordinates" in stage && stage.coordinates.series)
      notes.push(
        "PROJ's Transverse Mercator is up to a millimetre from Ordnance Survey's series, with which OSTN15 is defined.",
      );
    if (stage.action !== "apply") continue;
    const { layers, inverse } = stage.leg;
    // PROJ applies the geoid of a shift together with it.
    const parted = files[layers[0].index].open.kind !== layers[0].set.kind;
    if (parted && isRaising(stage.leg)) continue;
    const paths: string[] = [];
    for (const { index } of layers) {
      const usable = await fileForProj(files[index].open, { ...hints, name: files[index].path });
      paths.push(usable.path);
      notes.push(...usable.notes.map((note) => `${files[index].path}: ${note}`));
    }
    const own = operationOf({
      set: files[layers[0].index].open,
      paths,
      converted: paths[0] !== files[layers[0].index].path,
      years: stage.years,
      notes,
      report: createReporter(layers[0].name),
    }).steps;
    const isBiquadratic = "method" in layers[0].set && layers[0].set.method === "biquadratic";
    if (inverse && !stage.noaaInverse && isBiquadratic && !isRaising(stage.leg))
      notes.push(`PROJ inverts this grid by NOAA's single subtraction, and so agrees with ${option("noaaInverse")}.`);
    if (inverse && layers[0].set.kind === "velocity")
      notes.push("PROJ's inverse of velocities is inexact, by up to some centimetres.");
    const directed = inverse ? reversedSteps(own) : own;
    steps.push(...(stage.keepsHeights && layers[0].set.kind !== "horizontal" ? keepingHeight(directed) : directed));
  }
  if (inDegrees(plan.output)) steps.push(TO_DEGREES);
  return steps.length > 0 ? steps : [{ proj: "noop" }];
}

/** `northFirst` makes the pipeline take and give latitude or northing first. */
export async function explainPlan(
  plan: Plan,
  files: PlannedFiles,
  hints: Hints,
  northFirst = false,
): Promise<Explanation> {
  const notes: string[] = [];
  const swap = northFirst ? [SWAP_AXES] : [];
  const lines = pipelineLines([...swap, ...(await projStepsOf(plan, files, hints, notes)), ...swap]);
  return { steps: plan.stages.flatMap(explainStage), ...lines, notes: [...new Set(notes)] };
}
