// Points between reference systems, as users call it.

import * as interp from "@datumgrid/interp";
import { checkedAsync, only } from "./guard.js";
import { pipelineOptions } from "./model-shapes.js";

export const createPipeline: typeof interp.createPipeline = /* @__PURE__ */ checkedAsync(
  "createPipeline",
  interp.createPipeline,
  () => ({ options: only<interp.PipelineOptions>(pipelineOptions) }),
);
