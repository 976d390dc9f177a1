// The steps of a PROJ pipeline that read a file. A grid's values count as PROJ takes them, whatever its labels say.

import { type Ellipsoid, Unusable } from "@datumgrid/crs";
import {
  type Grid,
  type GridKind,
  type GridSet,
  HEIGHT_ROLES,
  type ModelHeader,
  mapTree,
  type Triangulation,
} from "@datumgrid/formats";
import {
  atEpoch,
  deformationSteps,
  heightStep,
  Shift,
  type Step,
  translationStep,
  triangulationStep,
  velocitySteps,
} from "@datumgrid/interp";
import { backward, stepsOfSets } from "../run/grid-steps.js";
import { noaaSteps } from "../run/noaa-inverse.js";
import { ellipsoidOf, geocentricStep } from "./conversions.js";
import { inSequence, onRadians, type ProjStep, scaling, type Units } from "./model.js";
import type { StepParameters } from "./parse.js";

const ON_RADIANS: [Units, Units] = ["radians", "radians"];
const unitsOfNodes = ({ axes }: ModelHeader): Units => (axes === "geographic" ? "radians" : "plane");
const onNodes = ({ axes }: ModelHeader, ...steps: Step[]) =>
  axes === "geographic" ? onRadians(...steps) : inSequence(steps);

/** PROJ goes on without a grid whose name starts with @. Here that would leave points unchanged without a warning, so such a grid is required too. */
function gridsOf(given: StepParameters, key: string, ...kinds: GridKind[]): ProjStep["grids"] {
  const names = given
    .text(key)
    .split(",")
    .map((name) => name.replace(/^@/, ""));
  if (names.includes("null"))
    throw new Unusable("has the grid null, which would leave points unchanged without a warning");
  if (key !== "grids" && names.length > 1) throw new Unusable(`takes only one file in +${key}`);
  return { names, kinds };
}

/** The same set, whose heights are offsets in metres with the numbers that its file has. */
function asOffsets(set: GridSet): GridSet {
  const grids = mapTree(set.grids, (grid, children: Grid[]) => ({
    ...grid,
    bands: grid.bands.map((band) =>
      HEIGHT_ROLES.includes(band.role) ? { ...band, role: "vertical_offset", unit: "metre" } : band,
    ),
    children,
  }));
  return { ...set, grids };
}

function hgridshift(given: StepParameters): ProjStep {
  return {
    units: ON_RADIANS,
    grids: gridsOf(given, "grids", "horizontal", "geographic3d"),
    changesPositions: true,
    make: (sets) => onRadians(new Shift(sets as GridSet[], "bilinear")),
  };
}

function vgridshift(given: StepParameters): ProjStep {
  const multiplier = given.number("multiplier", -1);
  if (multiplier === 0) throw new Unusable("has +multiplier=0, which leaves heights unchanged");
  return {
    units: ON_RADIANS,
    grids: gridsOf(given, "grids", "vertical", "geographic3d"),
    heights: "required",
    make(models, { isNegated }) {
      const sets = models as GridSet[];
      const factor = isNegated ? -multiplier : multiplier;
      return onRadians(scaling(1, 1 / factor), heightStep(sets.map(asOffsets), "bilinear"), scaling(1, factor));
    },
  };
}

function gridshift(given: StepParameters): ProjStep {
  const method = given.choice("interpolation", ["bilinear", "biquadratic"]);
  const keepsHeights = given.flag("no_z_transform");
  return {
    units: unitsOfNodes,
    grids: gridsOf(given, "grids", "horizontal", "geographic3d", ...(keepsHeights ? [] : ["vertical" as const])),
    changesPositions: true,
    heights: keepsHeights ? undefined : "changed",
    make(models, options) {
      const sets = (models as GridSet[]).map(asOffsets);
      const [{ kind, axes, method: own }] = sets;
      const used = method ?? (own === "biquadratic" ? own : "bilinear");
      const steps = stepsOfSets(sets, keepsHeights, used);
      const isNoaas = used === "biquadratic" && kind !== "vertical" && axes === "geographic";
      return onNodes(sets[0], ...(isNoaas ? noaaSteps(steps, options.noaaInverse, options) : steps));
    },
  };
}

/** A step of ours, which works on degrees, for X, Y and Z. */
async function onGeocentric(ellipsoid: Ellipsoid, step: Step): Promise<Step> {
  const cart = await geocentricStep(ellipsoid).make([], {});
  return inSequence([backward(cart), onRadians(step), cart]);
}

function xyzgridshift(given: StepParameters): ProjStep {
  const ellipsoid = ellipsoidOf(given);
  const interpolationCrs = given.choice("grid_ref", ["input_crs", "output_crs"]) === "output_crs" ? {} : undefined;
  const labels = { sourceCrs: { ellipsoid }, targetCrs: { ellipsoid }, interpolationCrs };
  return {
    units: ["geocentric", "geocentric"],
    grids: gridsOf(given, "grids", "geocentric"),
    changesPositions: true,
    heights: "changed",
    make: (sets) =>
      onGeocentric(
        ellipsoid,
        translationStep(
          (sets as GridSet[]).map((set) => ({ ...set, ...labels })),
          "bilinear",
        ),
      ),
  };
}

/** With `+t_epoch`, it moves points from that epoch to their own. */
function deformation(given: StepParameters): ProjStep {
  const ellipsoid = ellipsoidOf(given);
  const isTimed = given.value("dt") === undefined;
  const years = given.number(isTimed ? "t_epoch" : "dt");
  return {
    units: ["geocentric", "geocentric"],
    grids: gridsOf(given, "grids", "velocity"),
    changesPositions: true,
    heights: "changed",
    time: isTimed ? "needs-epoch" : undefined,
    make(sets) {
      const stepOver = velocitySteps(
        (sets as GridSet[]).map((set) => ({ ...set, sourceCrs: { ellipsoid } })),
        "bilinear",
      );
      return onGeocentric(ellipsoid, isTimed ? atEpoch({}, (epoch) => stepOver(epoch - years)) : stepOver(years));
    },
  };
}

function defmodel(given: StepParameters): ProjStep {
  const ellipsoid = ellipsoidOf(given);
  return {
    units: unitsOfNodes,
    grids: gridsOf(given, "model", "deformation"),
    changesPositions: true,
    heights: "changed",
    time: "needs-epoch",
    make: ([model]) =>
      onNodes(model, atEpoch({}, deformationSteps({ ...(model as GridSet), sourceCrs: { ellipsoid } }))),
  };
}

/** It takes its file's own numbers, and so degrees. */
function tinshift(given: StepParameters): ProjStep {
  return {
    units: ({ axes }) => (axes === "geographic" ? "angles" : "plane"),
    grids: gridsOf(given, "file"),
    changesPositions: true,
    heights: "changed",
    make: ([model]) => triangulationStep([model as Triangulation], (model as Triangulation).kind),
  };
}

export const GRID_STEPS: Record<string, (given: StepParameters) => ProjStep> = {
  hgridshift,
  vgridshift,
  gridshift,
  xyzgridshift,
  deformation,
  defmodel,
  tinshift,
};
