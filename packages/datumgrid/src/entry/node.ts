// The package `datumgrid/node`: the library on files. Everything here is kept for good.

export type { TransformedDem } from "@datumgrid/generators";
export * from "../files/checked.js";
export type { DemOptions } from "../files/dem-files.js";
export type { ReadFileOptions, WriteFileOptions } from "../files/grid-files.js";
export type { PlotOptions } from "../files/plot.js";
export type { RegisteredGrid, RegisterOptions } from "../files/register.js";
