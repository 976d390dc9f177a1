// What the other packages of the workspace use. What users get is listed in packages/datumgrid/src/entry.

export * from "./control/table.js";
export * from "./input.js";
export * from "./job/counts.js";
export * from "./job/job.js";
export * from "./job/pipeline-job.js";
export * from "./job/sample-job.js";
export * from "./job/transform-job.js";
export * from "./job/windowed-job.js";
export * from "./layout/table-start.js";
export * from "./open.js";
export * from "./preview.js";
export * from "./print/header.js";
export * from "./sample-positions.js";
export * from "./stream.js";
export * from "./transform-table.js";
