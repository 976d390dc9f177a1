import { type GridKind, type GridSet, type InterpolationMethod, warnOfOtherSystems } from "@datumgrid/formats";
import { createReporter, DatumgridError, type Listeners, option, task } from "@datumgrid/messages";
import { heightStep } from "./height.js";
import { chain, type Transformer } from "./operation.js";
import { Shift } from "./shift.js";
import type { Step } from "./steps.js";
import { translationStep } from "./translation.js";

export interface InterpolationOptions {
  /** The default is the publisher's method, or else bilinear. */
  method?: InterpolationMethod;
}

export interface TransformerOptions extends InterpolationOptions, Pick<Listeners, "onWarning"> {}

/** The kinds that move a point, each with its steps. */
const MOVERS: Partial<Record<GridKind, (sets: GridSet[], method?: InterpolationMethod) => Step[]>> = {
  horizontal: (sets, method) => [new Shift(sets, method)],
  geographic3d: (sets, method) => [heightStep(sets, method), new Shift(sets, method)],
  geocentric: (sets, method) => [translationStep(sets, method)],
};

export function checkApplicable({ kind }: Pick<GridSet, "kind">, name?: string): void {
  if (kind === "vertical" || MOVERS[kind]) return;
  const remedy =
    kind === "generic" ? `say what its values are with ${option("kind")}` : `read its values with ${task("sample")}`;
  throw new DatumgridError(
    "incompatible",
    `${name ? `${name}: ` : ""}a ${kind} grid does not transform points; ${remedy}`,
  );
}

/**
 * Applies grids to points. Sets of one kind are fallbacks, in order. Heights are changed at the source position, and
 * then the point is moved. Forward, a geoid is subtracted and an offset is added.
 */
export function createTransformer(grids: GridSet | readonly GridSet[], options: TransformerOptions = {}): Transformer {
  const sets = [grids].flat();
  if (sets.length === 0) throw new DatumgridError("invalid-option", "there is no grid to apply; give at least one");
  for (const set of sets) checkApplicable(set);
  const { axes } = sets[0];
  const vertical = sets.filter((set) => set.kind === "vertical");
  const movers = sets.filter((set) => set.kind !== "vertical");
  const kind = movers[0]?.kind;
  const odd = sets.find((set) => set.axes !== axes)?.axes ?? movers.find((set) => set.kind !== kind)?.kind;
  if (odd) {
    const other = odd === "geographic" || odd === "projected" ? axes : kind;
    throw new DatumgridError(
      "incompatible",
      `a ${odd} grid cannot be combined with a ${other} one; apply them one at a time`,
    );
  }
  for (const [first, ...fallbacks] of [vertical, movers]) {
    for (const fallback of fallbacks) warnOfOtherSystems(first, fallback, createReporter(undefined, options));
  }
  const { method } = options;
  const steps = [
    ...(vertical.length > 0 ? [heightStep(vertical, method)] : []),
    ...(MOVERS[kind]?.(movers, method) ?? []),
  ];
  const heights = vertical.length > 0 ? "required" : kind === "horizontal" ? "unused" : "optional";
  return chain({ sourceAxes: axes, targetAxes: axes, heights }, steps);
}
