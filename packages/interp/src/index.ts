// What the other packages of the workspace use. What users get is listed in packages/datumgrid/src/entry.

export * from "./deflection.js";
export * from "./field.js";
export * from "./height.js";
export * from "./kernels.js";
export * from "./nodes.js";
export * from "./operation.js";
export * from "./plan/area.js";
export * from "./plan/epochs.js";
export * from "./plan/height-units.js";
export * from "./plan/itinerary.js";
export * from "./plan/leg-steps.js";
export * from "./plan/look-up.js";
export * from "./plan/order.js";
export * from "./plan/pipeline.js";
export * from "./plan/plan.js";
export * from "./plan/sites.js";
export * from "./plan/stage-steps.js";
export * from "./plan/terrains.js";
export * from "./point-change.js";
export * from "./sampler.js";
export * from "./shift.js";
export * from "./steps.js";
export * from "./transformer.js";
export * from "./triangles/step.js";
