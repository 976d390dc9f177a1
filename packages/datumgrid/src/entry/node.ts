// The package `datumgrid/node`: the library on files. Everything here is kept for good.

export * from "../files/checked.js";
export type { ReadFileOptions, WriteFileOptions } from "../files/grid-files.js";
export type { PlotOptions } from "../files/plot.js";
