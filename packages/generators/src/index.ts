// What the command line uses. What users get is listed in packages/cli/src/entry.

export * from "./bes/generate.js";
export type { Generated, GeneratedFile } from "./engine/generate.js";
export type { GenerateOptions } from "./engine/recipe.js";
export type { GeneratedUsage } from "./engine/usage.js";
export type { Accuracy } from "./engine/verify.js";
export { generateKkj } from "./finland/kkj.js";
export type { ControlPoint } from "./fit/control-points.js";
export * from "./fit/control-table.js";
export * from "./fit/fit.js";
export * from "./france/generate.js";
export { generateHelmert, type HelmertOptions, type SideOptions } from "./generate-helmert.js";
export type { HelmertParameters, RotationConvention } from "./helmert.js";
export * from "./japan/generate.js";
export { knownProjection } from "./known-projections.js";
export * from "./netherlands/generate.js";
export { loadProjection } from "./projection.js";
export type { DataSource } from "./published-data.js";
export type { Classifier, System, SystemOptions } from "./system.js";
export * from "./systems.js";
