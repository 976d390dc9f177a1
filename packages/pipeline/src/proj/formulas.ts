// The steps of a PROJ pipeline that change a point by a formula.

import { affineChanges, geocentricHelmert, type Helmert, helmertParameters, readAngle, Unusable } from "@datumgrid/crs";
import { atEpoch, type BatchStep, stepOf } from "@datumgrid/interp";
import { formulaStep } from "../run/formula-steps.js";
import { helmertInTime } from "../run/time-steps.js";
import { ellipsoidOf } from "./conversions.js";
import { onRadians, type ProjStep } from "./model.js";
import type { StepParameters } from "./parse.js";

const SEVEN = ["x", "y", "z", "rx", "ry", "rz", "s"];
const ARC_SECONDS = 3600;

function helmert(given: StepParameters, hasPivot: boolean): ProjStep {
  const [values, rates] = ["", "d"].map((rate) =>
    SEVEN.map((key) => (rate && hasPivot ? 0 : given.number(rate + key, 0))),
  );
  const convention = given.choice("convention", ["position_vector", "coordinate_frame"]);
  if (!convention && [values, rates].some((seven) => seven.slice(3, 6).some(Boolean)))
    throw new Unusable("has rotations, and so needs +convention");
  const isTimed = rates.some(Boolean);
  const epoch = given.number("t_epoch", isTimed ? undefined : 0);
  const parameters: Helmert = {
    ...helmertParameters(values),
    convention: convention === "position_vector" ? "position-vector" : "coordinate-frame",
    linear: !given.flag("exact"),
    pivot: hasPivot ? ["px", "py", "pz"].map((key) => given.number(key, 0)) : undefined,
    rates: isTimed ? { ...helmertParameters(rates), epoch } : undefined,
  };
  const stepFor = (each: Helmert) => stepOf("projected", "projected", ...geocentricHelmert(each));
  return {
    units: ["geocentric", "geocentric"],
    changesPositions: true,
    heights: "changed",
    time: isTimed ? "needs-epoch" : undefined,
    make: () => (isTimed ? atEpoch({}, helmertInTime(parameters, stepFor)) : stepFor(parameters)),
  };
}

function affine(given: StepParameters): ProjStep {
  const m = [1, 2, 3].flatMap((row) => [1, 2, 3].map((col) => given.number(`s${row}${col}`, Number(row === col))));
  const shift = ["xoff", "yoff", "zoff"].map((key) => given.number(key, 0));
  const changes = affineChanges(m, shift);
  const origin = new Float64Array(3);
  changes[1](origin);
  if (!origin.every(Number.isFinite)) throw new Unusable("has a matrix that cannot be inverted");
  const changesHeights = Boolean(shift[2] || m[6] || m[7] || m[8] !== 1);
  return {
    changesPositions: Boolean(shift[0] || shift[1] || m[0] !== 1 || m[1] || m[2] || m[3] || m[4] !== 1 || m[5]),
    heights: changesHeights ? "changed" : m[2] || m[5] ? "used" : undefined,
    make: () => stepOf("projected", "projected", ...changes),
  };
}

function geogoffset(given: StepParameters): ProjStep {
  const values = [given.number("dlon", 0) / ARC_SECONDS, given.number("dlat", 0) / ARC_SECONDS, given.number("dh", 0)];
  return {
    units: ["radians", "radians"],
    changesPositions: Boolean(values[0] || values[1]),
    heights: values[2] ? "changed" : undefined,
    make: () => onRadians(formulaStep({ method: "offsets", values }, false)),
  };
}

function vertoffset(given: StepParameters): ProjStep {
  const origin = ["lon_0", "lat_0"].map((key) => readAngle(key, given.value(key) ?? 0));
  const values = [...origin, ...["dh", "slope_lon", "slope_lat"].map((key) => given.number(key, 0))];
  const ellipsoid = ellipsoidOf(given);
  return {
    units: ["radians", "radians"],
    heights: "required",
    make: () => onRadians(formulaStep({ method: "slope", values, ellipsoid }, false)),
  };
}

/** PROJ writes this for a CRS at an epoch. */
function set(given: StepParameters): ProjStep {
  const epoch = given.number("v_4");
  const fill: BatchStep = (coords, stride) => {
    for (let i = 3; i < coords.length; i += stride) coords[i] = epoch;
    return 0;
  };
  return { time: "sets-epoch", make: () => ({ forward: fill, inverse: fill }) };
}

/** The pipeline that runs these two keeps their stack. */
function stack(given: StepParameters, pushes: boolean): ProjStep {
  const slots = [0, 1, 2, 3].filter((slot) => given.flag(`v_${slot + 1}`));
  return { stack: { pushes, slots }, make: () => ({ forward: () => 0, inverse: () => 0 }) };
}

export const FORMULAS: Record<string, (given: StepParameters) => ProjStep> = {
  helmert: (given) => helmert(given, false),
  molobadekas: (given) => helmert(given, true),
  affine,
  geogoffset,
  vertoffset,
  set,
  push: (given) => stack(given, true),
  pop: (given) => stack(given, false),
};
