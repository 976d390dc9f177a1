// Points between reference systems, as users call it.

import * as interp from "@datumgrid/interp";
import { HEIGHT_UNITS } from "@datumgrid/interp";
import * as v from "valibot";
import { checkedAsync, only, optional } from "./guard.js";
import { crs, flag, method, reporting, set } from "./shapes.js";

export const createPipeline: typeof interp.createPipeline = /* @__PURE__ */ checkedAsync(
  "createPipeline",
  interp.createPipeline,
  () => ({
    options: only<interp.PipelineOptions>({
      onWarning: reporting.onWarning,
      ...optional({
        grids: v.array(set),
        stages: v.array(only<{ grid: unknown; inverse: unknown }>({ grid: set, inverse: v.optional(flag) })),
        inputCrs: crs,
        outputCrs: crs,
        heightUnit: v.picklist(Object.keys(HEIGHT_UNITS)),
        inverse: flag,
        noaaInverse: flag,
        method,
      }),
    }),
  }),
);
