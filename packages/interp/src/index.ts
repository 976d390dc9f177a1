// What the other packages of the workspace use. What users get is listed in packages/cli/src/entry.

export * from "./coverage/coverage.js";
export * from "./deflection.js";
export * from "./diff/diff.js";
export type { DiffOptions } from "./diff/pair.js";
export * from "./diff/subtract.js";
export * from "./ellipsoid.js";
export { SHIFT_REACH } from "./field.js";
export * from "./ground.js";
export * from "./invert.js";
export * from "./natural-earth.js";
export { rowOfNodes } from "./nodes.js";
export * from "./operation.js";
export * from "./point-change.js";
export * from "./proj-strings.js";
export * from "./proj-usage.js";
export * from "./resample.js";
export * from "./rings.js";
export * from "./sampler.js";
export * from "./steps.js";
export * from "./transformer.js";
export type { Finding, FindingCode, Severity } from "./validate/findings.js";
export * from "./validate/validate.js";
export * from "./zero-fill.js";
