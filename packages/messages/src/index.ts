// What the other packages of the workspace use. What users get is listed in packages/datumgrid/src/entry.

export * from "./errors.js";
export * from "./flags.js";
export * from "./options.js";
export * from "./shell.js";
export * from "./wording.js";
