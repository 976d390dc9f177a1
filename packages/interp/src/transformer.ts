import { type GridSet, type InterpolationMethod, lookUpCrs } from "@datumgrid/formats";
import { DatumgridError, type Listeners, warnEachOnce } from "@datumgrid/messages";
import { chain, type Transformer } from "./operation.js";
import { checkApplicable, heightsFor, stepsOfLeg } from "./plan/leg-steps.js";
import { keepersOfHeights, orderGrids } from "./plan/order.js";

export interface InterpolationOptions {
  /** The default is the publisher's method, or else bilinear. */
  method?: InterpolationMethod;
}

export interface TransformerOptions extends InterpolationOptions, Pick<Listeners, "onWarning"> {}

/**
 * Applies grids to points, in the order that their systems give. Sets that do one job are fallbacks. Forward, a geoid is
 * subtracted and an offset is added.
 */
export function createTransformer(grids: GridSet | readonly GridSet[], options: TransformerOptions = {}): Transformer {
  const sets = [grids].flat();
  if (sets.length === 0) throw new DatumgridError("invalid-option", "there is no grid to apply; give at least one");
  for (const set of sets) checkApplicable(set);
  const { axes } = sets[0];
  if (sets.some((set) => set.axes !== axes))
    throw new DatumgridError(
      "incompatible",
      "a projected grid cannot be combined here with a geographic one; use `createPipeline`",
    );
  const layers = sets.map((set, index) => ({
    index,
    name: `grid ${index + 1}`,
    set,
    source: set.sourceCrs,
    target: set.targetCrs,
    nodes: lookUpCrs(set),
  }));
  const legs = orderGrids(layers, { inverse: false, warn: warnEachOnce(options) });
  const keepers = keepersOfHeights(legs, false);
  const steps = legs.flatMap((leg) =>
    stepsOfLeg(
      leg.layers.map(({ index }) => sets[index]),
      leg.inverse,
      keepers.has(leg),
      options.method,
    ),
  );
  return chain({ sourceAxes: axes, targetAxes: axes, heights: heightsFor(sets.map(({ kind }) => kind)) }, steps);
}
