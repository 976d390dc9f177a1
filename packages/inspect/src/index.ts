// What the other packages of the workspace use. What users get is listed in packages/datumgrid/src/entry.

export * from "./coverage/coverage.js";
export * from "./coverage/reproject.js";
export * from "./deformation/at-epoch.js";
export * from "./diff/diff.js";
export * from "./diff/pair.js";
export * from "./diff/rows.js";
export * from "./diff/subtract.js";
export * from "./geoid/plausibility.js";
export * from "./ground.js";
export * from "./proj/bound.js";
export * from "./proj/explain.js";
export * from "./proj/file.js";
export * from "./proj/gdal.js";
export * from "./proj/lines.js";
export * from "./proj/planned.js";
export * from "./proj/registration.js";
export * from "./proj/settings.js";
export * from "./proj/usage.js";
export * from "./summary.js";
export * from "./triangles/as-grid.js";
export * from "./validate/findings.js";
export * from "./validate/validate.js";
export * from "./zero-fill.js";
