// What the other packages of the workspace use. Each kernel has general code beside its caller, which gives the same results.

export * from "./mercator.js";
export * from "./shifts.js";
export * from "./singles.js";
export * from "./text.js";
