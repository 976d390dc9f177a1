// Applying grids to points, as users call it.

import type { InterpolationOptions } from "@datumgrid/interp";
import * as interp from "@datumgrid/interp";
import * as pipeline from "@datumgrid/pipeline";
import * as v from "valibot";
import { checked, only } from "./guard.js";
import { interpolating } from "./options.js";
import { reporting, set } from "./shapes.js";

export const createTransformer: typeof pipeline.createTransformer = /* @__PURE__ */ checked(
  "createTransformer",
  pipeline.createTransformer,
  () => ({
    grids: v.lazy((given) => (Array.isArray(given) ? v.array(set) : set)),
    options: v.optional(only<pipeline.TransformerOptions>({ ...interpolating, onWarning: reporting.onWarning })),
  }),
);
export const createSampler: typeof interp.createSampler = /* @__PURE__ */ checked(
  "createSampler",
  interp.createSampler,
  () => ({
    set,
    options: v.optional(only<InterpolationOptions>(interpolating)),
  }),
);
export const createDeflectionSampler: typeof interp.createDeflectionSampler = /* @__PURE__ */ checked(
  "createDeflectionSampler",
  interp.createDeflectionSampler,
  () => ({ set }),
);
