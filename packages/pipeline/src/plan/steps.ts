// From a path to the steps of a plan.

import { sameCoordinates } from "@datumgrid/crs";
import { type DirectedOperation, endsOf, isPointMotion, isVertical, type Operation } from "../graph/model.js";
import type { Edge } from "../graph/search.js";
import { totalAccuracy } from "../operations/of-epsg.js";
import { carriesHeights } from "../operations/of-grid.js";
import { heightsFor } from "../run/grid-steps.js";
import { axesOf, scaleSteps, withConversions } from "./conversions.js";
import { chooseHeightUnits } from "./height-units.js";
import type { ApplyStep, Plan, PlanRequest } from "./model.js";
import { keepsHeights } from "./path.js";

/** Whether an operation treats unknown heights as ellipsoidal. As in PROJ, it does not between 2D CRSs. */
function treatsAsEllipsoidal(operation: Operation, { input, output }: PlanRequest): boolean {
  const { formula, epsg, grids } = operation;
  if (output?.heights) return !output.heights.crs;
  if (input ?? output) return isPointMotion(operation) || grids.some(({ set }) => carriesHeights(set));
  // With no CRS named, those of the operation count. A geocentric one has no `coordinates`.
  return !formula || !epsg[0].source.coordinates || epsg[0].source.heights !== undefined;
}

export function applyStepsOf(path: readonly Edge[], request: PlanRequest): ApplyStep[] {
  return path.flatMap(({ applied }, i) => {
    if (!applied) return [];
    const { operation: whole, inverse } = applied;
    const keeps = keepsHeights(path, i, (operation) => treatsAsEllipsoidal(operation, request));
    // After a first step, the rest stays on the target's datum.
    const parts = whole.firstStep
      ? [whole.firstStep, { ...whole, source: { ...whole.source, datum: whole.target.datum } }]
      : [whole];
    return (inverse ? parts.reverse() : parts).map((operation): ApplyStep => {
      const [from, to] = endsOf({ operation, inverse });
      return { action: "apply", operation, inverse, from, to, keepsHeights: keeps, noaaInverse: request.noaaInverse };
    });
  });
}

/** An operation that is undone again was only a way to where a grid is looked up, and adds no error. */
export function accuracyOfPath(applied: readonly DirectedOperation[], assumed: number): number | null {
  const operations = applied.map(({ operation }) => operation);
  const lasting = [...new Set(operations)].filter(
    (operation) => operations.filter((each) => each === operation).length !== 2,
  );
  return totalAccuracy(lasting, assumed);
}

/** Adds the conversions of positions and of the units of heights. */
export function planOfSteps(applied: readonly ApplyStep[], request: PlanRequest): Omit<Plan, "accuracy"> {
  const { steps, inputCoordinates: input, outputCoordinates: output } = withConversions(applied, request);
  const vertical = applied.filter(({ from }) => from.heights);
  // An operation on X, Y and Z needs the heights even where it keeps them, since they move the positions by millimetres.
  const isSpatial = ({ kind, formula }: Operation) => kind === "geocentric" || formula?.method === "helmert";
  const kinds = applied.map(({ operation, keepsHeights: keeps }) =>
    keeps && !isSpatial(operation) ? "horizontal" : operation.kind,
  );
  const needed = vertical.length > 0 || input?.geocentric || output?.geocentric ? "required" : heightsFor(kinds);

  const units = chooseHeightUnits([request.input, request.output], request.heightUnit, needed !== "unused");
  const changesUnit = units.outputStated && (units.input !== units.output || !units.inputStated);
  const unitMatters = vertical.length > 0 || units.input !== units.output || changesUnit;
  // The step to or from ellipsoidal heights best describes the change of heights.
  const main = vertical.findLast(({ from, to }) => !from.heights?.crs !== !to.heights?.crs) ?? vertical.at(-1);
  return {
    inputCoordinates: input,
    outputCoordinates: output,
    sourceAxes: axesOf(input),
    targetAxes: axesOf(output),
    heights: needed === "unused" && changesUnit ? "optional" : needed,
    steps:
      needed === "unused"
        ? [...steps, ...(changesUnit ? scaleSteps(units.input, units.output) : [])]
        : [...scaleSteps(units.input, 1), ...steps, ...scaleSteps(1, units.output)],
    heightUnits: { ...units, unitWarning: unitMatters ? units.unitWarning : undefined },
    movesPositions:
      applied.some(({ operation }) => !isVertical(operation)) ||
      Boolean(input && output && !sameCoordinates(input, output)),
    sourceHeights: main?.from.heights,
    targetHeights: main?.to.heights,
  };
}
