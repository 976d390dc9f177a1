// What the other packages of the workspace use. What users get is listed in packages/cli/src/entry.
export * from "./crs/crs.js";
export * from "./crs/epsg.js";
export * from "./errors.js";
export type * from "./format.js";
export * from "./lattice.js";
export type * from "./model.js";
export type { ReadOptions } from "./reading/options.js";
export * from "./reading/read.js";
export { formatByExtension, listFormats } from "./registry.js";
export * from "./roles.js";
export * from "./source.js";
export * from "./stats.js";
export * from "./tree.js";
export * from "./units.js";
export * from "./writing/write.js";
