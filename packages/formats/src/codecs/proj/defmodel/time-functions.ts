// The time functions of PROJ's JSON, each as a sum of GGXF's.

import { constant, ramp } from "../../../deformation.js";
import type { TimeFunction } from "../../../model.js";
import type { Section } from "./section.js";

const ENDS = ["zero", "constant", "linear"] as const;

const step = (scale: number, epoch: number) => ramp(scale, epoch, epoch);

/** Straight between its corners. Two corners at one epoch make a step. */
function piecewise(parameters: Section): TimeFunction[] {
  const corners = parameters
    .sections("model")
    .map((each) => ({ epoch: each.epoch("epoch"), value: each.number("scale_factor") }));
  if (corners.some(({ epoch }, i) => epoch < corners[i - 1]?.epoch))
    throw parameters.fault("model", "in the order of time");
  const [before, after] = ["before_first", "after_last"].map((key) => parameters.choice(key, ENDS));
  const [first, second = first] = corners;
  const [last, lastButOne = last] = corners.toReversed();
  const slope = (a: typeof first, b: typeof first) =>
    a.epoch === b.epoch ? 0 : (b.value - a.value) / (b.epoch - a.epoch);
  const functions = [
    before === "zero" ? step(first.value, first.epoch) : constant(first.value),
    ...corners.slice(1).map(({ epoch, value }, i) => ramp(value - corners[i].value, corners[i].epoch, epoch)),
  ];
  if (before === "linear")
    functions.push({ type: "linear", scale: slope(first, second), epoch: first.epoch, end: first.epoch });
  if (after === "linear")
    functions.push({ type: "linear", scale: slope(lastButOne, last), epoch: last.epoch, start: last.epoch });
  if (after === "zero") functions.push(step(-last.value, last.epoch));
  return functions;
}

function exponential(parameters: Section): TimeFunction[] {
  const [epoch, period] = [parameters.epoch("reference_epoch"), parameters.number("relaxation_constant")];
  if (!(period > 0)) throw parameters.fault("relaxation_constant", "above zero");
  const [before, initial, final] = ["before", "initial", "final"].map((when) =>
    parameters.number(`${when}_scale_factor`),
  );
  const end = parameters.entries.end_epoch ? parameters.epoch("end_epoch") : undefined;
  return [
    constant(before),
    step(initial - before, epoch),
    { type: "exponential", scale: final - initial, epoch, period, end },
  ];
}

const BY_TYPE: Record<string, (parameters: Section) => TimeFunction[]> = {
  velocity: (parameters) => [{ type: "linear", scale: 1, epoch: parameters.epoch("reference_epoch") }],
  step: (parameters) => [step(1, parameters.epoch("step_epoch"))],
  reverse_step: (parameters) => [constant(-1), step(1, parameters.epoch("step_epoch"))],
  piecewise,
  exponential,
};

export function readTimeFunction(timeFunction: Section): TimeFunction[] {
  const type = timeFunction.choice("type", ["constant", ...Object.keys(BY_TYPE)]);
  return type === "constant"
    ? [constant(1)]
    : BY_TYPE[type](timeFunction.section("parameters")).filter(({ scale }) => scale !== 0);
}
