// What the other packages of the workspace use. What users get is listed in packages/cli/src/entry.

export { undistortedTokyo } from "./codecs/jhd/mesh.js";
export * from "./crs/crs.js";
export * from "./crs/epsg.js";
export * from "./errors.js";
export type * from "./format.js";
export * from "./japan-mesh.js";
export * from "./lattice.js";
export { LIMITS } from "./limits.js";
export * from "./model.js";
export * from "./nearest.js";
export type { ReadOptions } from "./reading/options.js";
export * from "./reading/read.js";
export { checkLattice, defaultGridName } from "./reading/stored.js";
export { formatByExtension, listFormats } from "./registry.js";
export * from "./roles.js";
export * from "./source.js";
export * from "./stats.js";
export * from "./text/angles.js";
export * from "./text/column-names.js";
export * from "./text/encoding.js";
export * from "./text/fields.js";
export * from "./text/lines.js";
export * from "./text/numbers.js";
export * from "./text/table.js";
export * from "./tree.js";
export * from "./units.js";
export * from "./writing/write.js";
