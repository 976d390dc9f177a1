// What the other packages of the workspace use. What users get is listed in packages/datumgrid/src/entry.

export * from "./graph/datums.js";
export * from "./graph/heights.js";
export * from "./graph/model.js";
export * from "./operations/epsg-grids.js";
export * from "./operations/grid-crs.js";
export * from "./operations/of-epsg.js";
export * from "./operations/of-grid.js";
export * from "./operations/published.js";
export * from "./plan/conversions.js";
export * from "./plan/epochs.js";
export * from "./plan/height-units.js";
export * from "./plan/look-up.js";
export * from "./plan/model.js";
export * from "./plan/plan.js";
export * from "./run/area.js";
export * from "./run/formula-steps.js";
export * from "./run/grid-steps.js";
export * from "./run/pipeline.js";
export * from "./run/steps.js";
export * from "./run/transformer.js";
