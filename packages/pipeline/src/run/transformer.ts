// Grids applied by their own labels, without the EPSG tables.

import type { GridSet } from "@datumgrid/formats";
import { chain, type Transformer } from "@datumgrid/interp";
import { DatumgridError, warnEachOnce } from "@datumgrid/messages";
import { checkApplicable, headerCrsOf, operationOfGrid } from "../operations/of-grid.js";
import { warnOfGuesses, warnOfNulls } from "../plan/assumptions.js";
import { noPathError } from "../plan/no-path.js";
import { keepsHeights, searchPath } from "../plan/path.js";
import { directed, heightsFor, stepsOfSets, type TransformerOptions } from "./grid-steps.js";

/**
 * Applies grids to points, in the order that their CRSs give. Sets with the same source and target are fallbacks. Forward, a
 * geoid is subtracted and an offset is added.
 */
export function createTransformer(grids: GridSet | readonly GridSet[], options: TransformerOptions = {}): Transformer {
  const sets = [grids].flat();
  if (sets.length === 0) throw new DatumgridError("invalid-option", "there is no grid to apply; give at least one");
  for (const set of sets) checkApplicable(set);
  const { axes } = sets[0];
  if (sets.some((set) => set.axes !== axes))
    throw new DatumgridError(
      "incompatible",
      "a projected grid cannot be combined here with a geographic grid; use `createPipeline`",
    );
  const files = sets.map((set, i) => [operationOfGrid({ name: `grid ${i + 1}`, set }, headerCrsOf(set))]);
  const context = { start: {}, goal: {}, warn: warnEachOnce(options) };
  const { search, path, unused } = searchPath({ ...context, operationsByGrid: files, inverse: false });
  if (!path || unused.length > 0) throw noPathError(search, { path, unused });
  warnOfGuesses(path, context);
  warnOfNulls(path, context);
  const steps = path.flatMap(({ applied }, i) => {
    const own = applied?.operation.grids.map(({ set }) => set as GridSet);
    return applied && own
      ? directed(
          stepsOfSets(
            own,
            keepsHeights(path, i, () => true),
            options.method,
          ),
          applied.inverse,
        )
      : [];
  });
  return chain({ sourceAxes: axes, targetAxes: axes, heights: heightsFor(sets.map(({ kind }) => kind)) }, steps);
}
