// What the other packages of the workspace use. What users get is listed in packages/datumgrid/src/entry.

export * from "./batch.js";
export * from "./control-table.js";
export * from "./input.js";
export * from "./job.js";
export * from "./near-points.js";
export * from "./stream.js";
export * from "./transform-job.js";
