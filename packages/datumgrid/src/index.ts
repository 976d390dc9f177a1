// What the other packages of the workspace use. What users get is listed in packages/datumgrid/src/entry.

export * from "./files/data-folder.js";
export * from "./files/dem-files.js";
export * from "./files/grid-files.js";
export * from "./files/grid-sources.js";
export * from "./files/grid-store.js";
export * from "./files/io-error.js";
export * from "./files/output.js";
export * from "./files/platform.js";
export * from "./files/plot.js";
export * from "./files/register.js";
export * from "./files/spool.js";
export * from "./files/vdatum-region.js";
export * from "./files/view.js";
