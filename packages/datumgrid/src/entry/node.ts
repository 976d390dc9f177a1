// The package `datumgrid/node`: the library on files. Everything here is kept for good.
export type { ReadFileOptions, WriteFileOptions } from "../files/grid-files.js";
export type { PlotOptions } from "../files/plot.js";
export * from "../library/files.js";
