// Inspecting, as users call it.

import * as inspect from "@datumgrid/inspect";
import * as v from "valibot";
import { checked, checkedAsync, only, optional } from "./guard.js";
import { anySet, setOrTriangulation } from "./model-shapes.js";
import { READING_BYTES, readingOptions } from "./options.js";
import { deriving } from "./output-shapes.js";
import { crs, flag, input, set, shell, text } from "./shapes.js";

const comparing = () => ({ first: set, second: set, options: v.optional(only<inspect.DiffOptions>(deriving)) });

export const validateGrid: typeof inspect.validateGrid = /* @__PURE__ */ checkedAsync(
  "validateGrid",
  inspect.validateGrid,
  () => ({
    input: v.lazy((given) => (v.is(v.object({ grids: v.array(v.unknown()) }), given) ? anySet : input)),
    options: readingOptions,
  }),
);
export const diffGrids: typeof inspect.diffGrids = /* @__PURE__ */ checked("diffGrids", inspect.diffGrids, comparing);
export const subtractGrids: typeof inspect.subtractGrids = /* @__PURE__ */ checked(
  "subtractGrids",
  inspect.subtractGrids,
  comparing,
);
export const gridCoverage: typeof inspect.gridCoverage = /* @__PURE__ */ checked(
  "gridCoverage",
  inspect.gridCoverage,
  () => ({
    set: setOrTriangulation,
    options: v.optional(only<inspect.CoverageOptions>({ ...deriving, zeroEmpty: v.optional(flag) })),
  }),
);
export const projUsage: typeof inspect.projUsage = /* @__PURE__ */ checkedAsync("projUsage", inspect.projUsage, () => ({
  input,
  options: only<inspect.ProjOptions>({
    ...READING_BYTES,
    name: text,
    ...optional({ sourceProj: text, inputCrs: crs, outputCrs: crs, shell }),
  }),
}));
