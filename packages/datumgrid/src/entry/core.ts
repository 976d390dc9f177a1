// The package `datumgrid/core`: the least that a web page needs to apply a grid. Everything here is kept for good.
export type { GridInput, GridSet, ReadOptions } from "@datumgrid/formats";
export type { Sampler, Transformer } from "@datumgrid/interp";
export { DatumgridError } from "@datumgrid/messages";
export { createSampler, createTransformer } from "../library/applying.js";
export { readGrid } from "../library/core-reading.js";
