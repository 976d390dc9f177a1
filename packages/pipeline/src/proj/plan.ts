// A PROJ pipeline as a plan: the conversions at its ends, and one operation for all that lies between.

import type { CoordinateSystem } from "@datumgrid/crs";
import { DatumgridError, option, warnEachOnce } from "@datumgrid/messages";
import type { Operation } from "../graph/model.js";
import { axesOf, scaleSteps, withConversions } from "../plan/conversions.js";
import { withEpochs } from "../plan/epochs.js";
import type { ApplyStep, Plan, PlanRequest } from "../plan/model.js";
import { coordinatesOfUnits, type End, readEnd } from "./ends.js";
import type { Units } from "./model.js";
import { runSteps } from "./run.js";
import { type OpenStep, openSteps, pipelineError } from "./steps.js";

const UNIT_NAMES: Record<Units, string> = {
  radians: "radians",
  angles: "degrees or grads",
  plane: "projected coordinates",
  geocentric: "X, Y and Z",
};

function checkRequest(request: PlanRequest): void {
  const given = {
    grids: request.grids.length > 0,
    stages: request.orderedGrids?.length,
    operations: request.operations?.length,
    inputCrs: request.input,
    outputCrs: request.output,
  };
  const stray = [
    ...(Object.keys(given) as (keyof typeof given)[]).filter((key) => given[key]),
    ...(["auto", "heightUnit", "fromEpoch", "toEpoch"] as const).filter((key) => request[key]),
  ];
  if (stray.length > 0)
    throw new DatumgridError(
      "invalid-option",
      `${option("pipeline")} already defines the whole transformation; remove ${option(stray[0])}`,
    );
}

/** What some steps do as a whole. It refuses steps that do not fit together. */
function follow(steps: readonly OpenStep[]) {
  let [takes, gives]: (Units | undefined)[] = [];
  let [changesPositions, changesHeights, needsEpoch, isEpochSet] = [false, false, false, false];
  /** For each of the four numbers, the units at each `push` that is still open. */
  const pushed: (Units | undefined)[][] = [[], [], [], []];
  for (const { title, units, stack, heights, time, ...step } of steps) {
    if (units && gives && units[0] !== gives)
      throw pipelineError(
        `: ${title} takes ${UNIT_NAMES[units[0]]}, but gets ${UNIT_NAMES[gives]}`,
        "add a step that converts between them",
      );
    [takes, gives] = [takes ?? units?.[0], units?.[1] ?? gives];
    for (const slot of stack?.slots ?? []) {
      if (!stack?.pushes && pushed[slot].length === 0)
        throw pipelineError(`: ${title} has no push of +v_${slot + 1} before it`);
      if (stack?.pushes) pushed[slot].push(gives);
      else if (slot === 0) gives = pushed[slot].pop() ?? takes;
      else pushed[slot].pop();
    }
    changesPositions ||= Boolean(step.changesPositions) && pushed[0].length === 0;
    changesHeights ||= heights !== undefined && heights !== "used" && pushed[2].length === 0;
    needsEpoch ||= time === "needs-epoch" && !isEpochSet;
    isEpochSet ||= time === "sets-epoch";
  }
  if (pushed.some((open) => open.length > 0)) throw pipelineError(" has a push without its pop");
  return { takes, gives, changesPositions, changesHeights, needsEpoch };
}

/** `ends` are the units that the steps take and give. */
function operationOfSteps(
  steps: readonly OpenStep[],
  ends: (Units | undefined)[],
  [input, output]: End[],
  { noaaInverse }: PlanRequest,
): Operation {
  const { changesPositions, changesHeights, needsEpoch } = follow(steps.filter(({ omitted }) => omitted !== "forward"));
  const grids = [...new Set(steps.flatMap((step) => step.grids))];
  // A pipeline names no datum. Its ellipsoids are those of its ends, or else those of its outermost steps that move points.
  const moving = steps.filter((step) => step.changesPositions && (step.ellipsoid ?? step.grids[0]));
  const ellipsoidAt = (end: End, step: OpenStep | undefined, side: boolean) =>
    end.ellipsoid ??
    step?.ellipsoid ??
    step?.grids[0].set[side === step.inverse ? "sourceCrs" : "targetCrs"]?.ellipsoid;
  return {
    name: "the pipeline",
    kind: !changesHeights ? "horizontal" : changesPositions ? "geographic3d" : "vertical",
    source: { datum: { ellipsoid: ellipsoidAt(input, moving[0], false) } },
    target: { datum: { ellipsoid: ellipsoidAt(output, moving.at(-1), true) } },
    takes: coordinatesOfUnits(ends[0]),
    gives: coordinatesOfUnits(ends[1]),
    time: needsEpoch ? "keeps-epoch" : undefined,
    ...{ grids, epsg: [], cost: 0 },
    projSteps: (models, epoch, options) =>
      runSteps(steps, ends, (grid) => models[grids.indexOf(grid)], epoch, { ...options, noaaInverse }),
  };
}

function heightsOfSteps(steps: readonly OpenStep[], ends: readonly (CoordinateSystem | undefined)[]): Plan["heights"] {
  if (ends.some((end) => end?.geocentric) || steps.some(({ heights }) => heights === "required")) return "required";
  return steps.some(({ heights }) => heights) ? "optional" : "unused";
}

export async function planProjPipeline(text: string, request: PlanRequest): Promise<Plan> {
  checkRequest(request);
  const steps = await openSteps(text, request.inverse ?? false, request.openGrid);
  const whole = follow(steps.filter(({ omitted }) => omitted !== "forward"));
  const first = readEnd(steps, false);
  const last = readEnd(steps.slice(first.count).reverse(), true);
  const middle = steps.slice(first.count, steps.length - last.count);
  const units = [first.coordinates ? "radians" : whole.takes, last.coordinates ? "radians" : whole.gives];
  // With nothing between the ends, one that has come to radians leaves the other there.
  const ends = (middle.length === 0 && units.includes("radians") ? ["radians", "radians"] : units) as (
    | Units
    | undefined
  )[];
  const operation = operationOfSteps(middle, ends, [first, last], request);
  const step: ApplyStep = {
    action: "apply",
    operation,
    inverse: false,
    from: operation.source,
    to: operation.target,
    keepsHeights: false,
  };
  const applied = withEpochs(middle.length > 0 ? [step] : [], { ...request, inverse: false }, warnEachOnce(request));

  const [input, output] = [first.coordinates ?? operation.takes, last.coordinates ?? operation.gives];
  const endOf = (coordinates: CoordinateSystem | undefined, name: string) =>
    coordinates && { crs: { name }, coordinates };
  const converted = withConversions(applied, {
    input: endOf(input, "the pipeline's input"),
    output: endOf(output, "the pipeline's output"),
  });
  const [before = 1, after = 1] = [first.heightUnit, last.heightUnit];
  const isStated = steps.some(({ conversion }) => conversion?.type === "heights");
  return {
    steps: [...scaleSteps(before, 1), ...converted.steps, ...scaleSteps(1, after)],
    inputCoordinates: input,
    outputCoordinates: output,
    sourceAxes: axesOf(input),
    targetAxes: axesOf(output),
    heights: heightsOfSteps(steps, [input, output]),
    heightUnits: { input: before, output: after, inputStated: isStated, outputStated: isStated },
    northFirst: [first.northFirst, last.northFirst],
    movesPositions: whole.changesPositions,
    accuracy: null,
  };
}
