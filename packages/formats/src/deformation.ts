// A deformation model: the displacement of a point is the sum of some grids, each multiplied by a function of time.

import { type Reporter, task } from "@datumgrid/messages";
import type { BandHeader, GridSet, TimeFunction, TimeFunctionType } from "./model.js";

/**
 * The time functions of GGXF, and a constant. Each takes the years since its `epoch`, and those years divided by its
 * `period`.
 */
const FORMULAS = {
  constant: () => 1,
  linear: (years) => years,
  quadratic: (years) => years * years,
  step: (years) => (years >= 0 ? 1 : 0),
  ramp: (_, share) => Math.min(Math.max(share, 0), 1),
  cyclic: (_, share) => Math.sin(2 * Math.PI * share),
  hyperbolicTangent: (_, share) => (1 + Math.tanh(share)) / 2,
  exponential: (years, share) => (years > 0 ? 1 - Math.exp(-share) : 0),
  logBaseE: (years, share) => (years > 0 ? Math.log(1 + share) : 0),
  logBase10: (years, share) => (years > 0 ? Math.log10(1 + share) : 0),
} satisfies Record<TimeFunctionType, (years: number, share: number) => number>;

export const TIME_FUNCTION_TYPES = /* @__PURE__ */ Object.keys(FORMULAS) as TimeFunctionType[];

/** A sum smaller than this is the rounding error of functions that cancel. */
const ROUNDING = 1e-12;

export function timeFactor(functions: readonly TimeFunction[], epoch: number): number {
  let sum = 0;
  for (const { type, scale, epoch: origin, period = 1, start = epoch, end = Infinity } of functions) {
    const years = Math.min(Math.max(epoch, start), end) - origin;
    sum += scale * FORMULAS[type](years, years / period);
  }
  return Math.abs(sum) < ROUNDING ? 0 : sum;
}

export const constant = (scale: number): TimeFunction => ({ type: "constant", scale, epoch: 0 });

/** A rise by `scale` between two epochs. If they are the same, it is a step. */
export const ramp = (scale: number, from: number, to: number): TimeFunction =>
  to > from ? { type: "ramp", scale, epoch: from, period: to - from } : { type: "step", scale, epoch: from };

/** Each component with its own grids, as a set of values that are not applied. */
export function componentsOf<B extends BandHeader>({ deformation, ...model }: GridSet<B>) {
  const left = [...model.grids];
  return (deformation?.components ?? []).map((component) => {
    const method = component.method === "geocentric" ? "bilinear" : component.method;
    const set: GridSet<B> = { ...model, kind: "generic", method, grids: left.splice(0, component.roots) };
    return { ...component, set };
  });
}

/** Refuses a deformation model, for code that works on the values of one grid. */
export function requireNoDeformation({ kind }: Pick<GridSet, "kind">, file: Reporter): void {
  if (kind === "deformation")
    throw file.error(
      "incompatible",
      `this is a deformation model, whose values depend on time; make a grid for one epoch with ${task("compose")}`,
    );
}
