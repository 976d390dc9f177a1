// Transforming points between CRSs, as users call it.

import * as pipeline from "@datumgrid/pipeline";
import { checkedAsync, only } from "./guard.js";
import { pipelineOptions } from "./model-shapes.js";

export const createPipeline: typeof pipeline.createPipeline = /* @__PURE__ */ checkedAsync(
  "createPipeline",
  pipeline.createPipeline,
  () => ({ options: only<pipeline.PipelineOptions>(pipelineOptions) }),
);
