// What the other packages of the workspace use. What users get is listed in packages/datumgrid/src/entry.

export * from "./map/figure.js";
export * from "./map/marks.js";
export * from "./page/page.js";
