// What the other packages of the workspace use. What users get is listed in packages/datumgrid/src/entry.

export * from "./deflection.js";
export * from "./deformation.js";
export * from "./epochs.js";
export * from "./field.js";
export * from "./height.js";
export * from "./kernels.js";
export * from "./nodes.js";
export * from "./operation.js";
export * from "./point-change.js";
export * from "./sampler.js";
export * from "./shift.js";
export * from "./steps.js";
export * from "./translation.js";
export * from "./triangles/step.js";
export * from "./velocity.js";
