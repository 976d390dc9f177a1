// What the other packages of the workspace use. What users get is listed in packages/datumgrid/src/entry.

export * from "./bes/generate.js";
export * from "./compose/compose.js";
export * from "./compose/in-degrees.js";
export * from "./compose/planned-chain.js";
export * from "./derived/clip.js";
export * from "./derived/invert.js";
export * from "./derived/provenance.js";
export * from "./derived/resample.js";
export * from "./engine/generate.js";
export * from "./engine/recipe.js";
export * from "./engine/usage.js";
export * from "./engine/verify.js";
export * from "./finland/kkj.js";
export * from "./fit/control-points.js";
export * from "./fit/evidence.js";
export * from "./fit/fit.js";
export * from "./france/generate.js";
export * from "./generate-helmert.js";
export * from "./japan/generate.js";
export * from "./merge/merge.js";
export * from "./netherlands/generate.js";
export * from "./published-data.js";
export * from "./rings.js";
export * from "./sides.js";
export * from "./system.js";
export * from "./systems.js";
