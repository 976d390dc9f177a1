// What the other packages of the workspace use. What users get is listed in packages/datumgrid/src/entry.

export * from "./control-table.js";
export * from "./input.js";
export * from "./job.js";
export * from "./near-points.js";
export * from "./open.js";
export * from "./parts.js";
export * from "./pipeline-job.js";
export * from "./sample-job.js";
export * from "./stream.js";
export * from "./tally.js";
export * from "./transform-job.js";
