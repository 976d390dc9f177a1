// Reading every format.

import { checkedCrsOfWkt, recordedCrs } from "@datumgrid/crs";
import { createReporter, task } from "@datumgrid/messages";
import { CODECS } from "./codecs/all.js";
import { inflate } from "./codecs/proj/geotiff/compression.js";
import { projectedCrs } from "./codecs/proj/geotiff/projection-keys.js";
import type { FormatRegistry } from "./format.js";
import type { GridSet } from "./model.js";
import { headersOf } from "./reading/headers.js";
import { loadGridSet, triangulationOf } from "./reading/load.js";
import {
  type GridInfo,
  type OpenGridSet,
  type OpenModel,
  openInput,
  requireGrid,
  requireSet,
  requireUsable,
} from "./reading/open.js";
import type { ReadOptions } from "./reading/options.js";
import type { GridInput } from "./source.js";
import { unpack } from "./sources/archive.js";
import { isTriangulation, type Triangulation } from "./triangulation.js";

export const EVERY_FORMAT: FormatRegistry = {
  readers: CODECS,
  listing: () => `${task("formats")} lists them`,
  unpack: (file, options) => unpack(file, options, EVERY_FORMAT),
  crs: { ofOption: recordedCrs, ofWkt: checkedCrsOfWkt, ofGeoKeys: projectedCrs },
  inflate,
};

/** Reads the headers of a grid or a triangulation that is to be used. */
export async function openModel(input: GridInput, options: ReadOptions = {}): Promise<OpenModel> {
  return requireUsable(await openInput(EVERY_FORMAT, input, options));
}

export async function openGrid(input: GridInput, options: ReadOptions = {}): Promise<OpenGridSet> {
  return requireGrid(await openInput(EVERY_FORMAT, input, options));
}

/** Reads a grid file in any supported format. With a `bbox`, only the rows or tiles needed are read. */
export async function readGrid(input: GridInput, options: ReadOptions = {}): Promise<GridSet> {
  return loadGridSet(requireSet(await openInput(EVERY_FORMAT, input, options)), options);
}

/** Reads what a grid file says about itself. Of a binary file, only the headers are read. */
export async function readGridInfo(input: GridInput, options: ReadOptions = {}): Promise<GridInfo> {
  return headersOf(await openInput(EVERY_FORMAT, input, options), options);
}

/** Reads one of PROJ's triangulation files, which `createPipeline` and `composeGrids` take in place of a grid. */
export async function readTriangulation(input: GridInput, options: ReadOptions = {}): Promise<Triangulation> {
  const open = await openModel(input, options);
  if (isTriangulation(open)) return triangulationOf(open);
  throw createReporter(options.name).error(
    "incompatible",
    "this is a grid, not a triangulation; read it with `readGrid`",
  );
}
