// One step of a PROJ pipeline. It works on the numbers that it would in PROJ, and so on angles in radians.

import { type CoordinateSystem, type Ellipsoid, RADIANS_PER_DEGREE } from "@datumgrid/crs";
import type { GridKind, Model, ModelHeader } from "@datumgrid/formats";
import type { BatchStep, Step } from "@datumgrid/interp";
import type { PlanRequest } from "../plan/model.js";
import type { TransformerOptions } from "../run/grid-steps.js";
import { axisStep } from "../run/steps.js";

/** What the first two numbers are. `angles` are in any unit but the radian. */
export type Units = "radians" | "angles" | "plane" | "geocentric";

/** A conversion that may stand at an end of a pipeline, and then only says how the points are written there. */
export type Conversion =
  | { type: "swap" }
  /** It multiplies the positions, or the heights. */
  | { type: "positions" | "heights"; factor: number }
  /** From radians. */
  | { type: "projection"; coordinates: CoordinateSystem };

export interface RunOptions extends TransformerOptions, Pick<PlanRequest, "noaaInverse"> {
  /** Whether the values of the step's grids were negated as they were read, as those of VDatum's own files are. */
  isNegated?: boolean;
}

/** Everything is as it is going forward. */
export interface ProjStep {
  /** Absent if it works on any. With a grid, they may depend on its axes. */
  units?: [takes: Units, gives: Units] | ((grid: ModelHeader) => Units);
  /** The names of its grids, each a fallback for those before it, and the kinds that they may be of: none for a triangulation. */
  grids?: { names: string[]; kinds: readonly GridKind[] };
  changesPositions?: boolean;
  /** If it is `used`, heights are left as they are, but bear on the positions. */
  heights?: "required" | "changed" | "used";
  time?: "needs-epoch" | "sets-epoch";
  /** Of `push` and `pop`: which, and for which of the four numbers. */
  stack?: { pushes: boolean; slots: number[] };
  ellipsoid?: Ellipsoid;
  conversion?: Conversion;
  /** Points come with a stride of 4. */
  make(models: readonly Model[], options: RunOptions): Step | Promise<Step>;
}

export interface PlacedStep extends ProjStep {
  /** What messages call it. */
  title: string;
  inverse: boolean;
  /** The direction of the whole pipeline in which it is left out. */
  omitted?: "forward" | "inverse";
}

export const RADIANS_PER_UNIT = { rad: 1, deg: RADIANS_PER_DEGREE, grad: Math.PI / 200 };

export const scaling = (positions: number, heights = 1) => axisStep([], [positions, positions, heights]);

export function inSequence(steps: readonly Step[]): Step {
  const run =
    (ways: BatchStep[]): BatchStep =>
    (coords, stride) =>
      ways.reduce((_, way) => way(coords, stride), 0);
  return {
    forward: run(steps.map(({ forward }) => forward)),
    inverse: run(steps.map(({ inverse }) => inverse).reverse()),
  };
}

export const toDegrees = () => scaling(1 / RADIANS_PER_DEGREE);
export const toRadians = () => scaling(RADIANS_PER_DEGREE);

/** Steps of ours, which work on degrees. */
export const onRadians = (...steps: Step[]) => inSequence([toDegrees(), ...steps, toRadians()]);
