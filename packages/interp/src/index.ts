// What the other packages of the workspace use. What users get is listed in packages/datumgrid/src/entry.

export * from "./batch-transformer.js";
export * from "./deflection.js";
export * from "./deformation.js";
export * from "./epochs.js";
export * from "./height.js";
export * from "./interpolator.js";
export * from "./methods.js";
export * from "./nodes.js";
export * from "./point-change.js";
export * from "./sampler.js";
export * from "./shift.js";
export * from "./steps.js";
export * from "./translation.js";
export * from "./triangles/step.js";
export * from "./velocity.js";
