// What the other packages of the workspace use. What users get is listed in packages/datumgrid/src/entry.

export * from "./crs.js";
export * from "./datum-names.js";
export * from "./ellipsoids.js";
export * from "./epsg.js";
export * from "./geocentric.js";
export * from "./helmert.js";
export * from "./known-projections.js";
export * from "./model.js";
export * from "./proj/definition.js";
export * from "./proj/steps.js";
export * from "./proj/strings.js";
export * from "./projection.js";
export * from "./units.js";
export * from "./wkt.js";
