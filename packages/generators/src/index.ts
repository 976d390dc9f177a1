// What the command line uses. What users get is listed in packages/cli/src/entry.
export type { Generated, GeneratedFile, GenerateOptions, Usage } from "./engine/generate.js";
export type { Accuracy } from "./engine/verify.js";
export * from "./japan/generate.js";
export * from "./netherlands/generate.js";
export type { DataSource } from "./published-data.js";
export type { Classifier, System, SystemOptions } from "./system.js";
export * from "./systems.js";
