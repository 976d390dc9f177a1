import { type Axes, findUnit } from "@datumgrid/crs";
import type { Steps } from "@datumgrid/formats";
import { InvalidArgumentError } from "../commander.js";
import { UsageError } from "../exit.js";
import { splitList } from "./options.js";

/** A step as it was typed. Without a unit, it is in the grid's own degrees or metres. */
export interface TypedStep {
  size: number;
  unit: string;
}

const SYMBOLS: Record<string, string> = {
  '"': "arc-second",
  "″": "arc-second",
  "'": "arc-minute",
  "′": "arc-minute",
  "°": "degree",
  d: "degree",
};

/** One step for both axes, or one for x and one for y: `0.05`, `30s`, `45s,30s`, `5min`, `500m`. */
export function parseSteps(text: string): TypedStep[] {
  // A space may stand before a unit, as in "500 m".
  const steps = splitList(text.replace(/(?<=\d)\s+(?=[^\s\d.])/g, "")).map((part) => {
    const [, digits, suffix] = /^\s*([\d.]*(?:e-?\d+)?)\s*(.*?)\s*$/.exec(part) as RegExpExecArray;
    return { size: Number(digits), unit: suffix && (SYMBOLS[suffix] ?? findUnit(suffix)?.name ?? "?") };
  });
  if (steps.length <= 2 && steps.every(({ size, unit }) => size > 0 && unit !== "?")) return steps;
  throw new InvalidArgumentError(
    "Expected a positive spacing such as 0.05, 30s, 5min or 500m, or one for each axis: 45s,30s.",
  );
}

/** The steps in degrees or metres. */
export function resolveSteps(steps: readonly TypedStep[], axes: Axes): Steps {
  const gridUnit = axes === "geographic" ? "degree" : "metre";
  const [dx, dy = dx] = steps.map(({ size, unit }) => {
    const [from, to] = [findUnit(unit || gridUnit), findUnit(gridUnit)];
    if (from && from.quantity === to?.quantity) return unit ? (size * from.size) / to.size : size;
    const examples = axes === "geographic" ? "0.05, 30s or 5min" : "500m";
    throw new UsageError(`--step is in ${unit}, but the nodes are in ${gridUnit}s; give a spacing such as ${examples}`);
  });
  return { dx, dy };
}
