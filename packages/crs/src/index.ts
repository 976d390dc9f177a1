// What the other packages of the workspace use. What users get is listed in packages/datumgrid/src/entry.

export * from "./crs.js";
export * from "./datum-names.js";
export * from "./ellipsoids.js";
export * from "./epsg.js";
export * from "./geocentric.js";
export * from "./helmert.js";
export * from "./kinship.js";
export * from "./model.js";
export * from "./proj/definition.js";
export * from "./proj/methods.js";
export * from "./proj/steps.js";
export * from "./proj/strings.js";
export * from "./proj/values.js";
export * from "./projection.js";
export * from "./systems/epsg.js";
export * from "./systems/model.js";
export * from "./systems/record.js";
export * from "./systems/resolve.js";
export * from "./units.js";
export * from "./wkt/methods.js";
export * from "./wkt/read.js";
export * from "./wkt/summary.js";
export * from "./wkt/write.js";
