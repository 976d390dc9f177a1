import { createReporter } from "@datumgrid/messages";
import type { GridSet } from "../model.js";
import { EVERY_FORMAT } from "../registry.js";
import type { GridInput } from "../source.js";
import { withSystemNames } from "../system-names.js";
import { warnOfDoubts } from "./doubts.js";
import type { ReadOptions } from "./options.js";
import { type GridInfo, infoOf, loadGrid, type OpenGridSet, openGridIn } from "./read.js";

/** Reads the headers of a file in any format, and applies the options. */
export async function openGrid(input: GridInput, options: ReadOptions = {}): Promise<OpenGridSet> {
  const open = await openGridIn(EVERY_FORMAT, input, options);
  warnOfDoubts(open, createReporter(options.name, options));
  return open;
}

/** Reads a grid file in any supported format. With a `ByteSource` and a `bbox`, only the rows or tiles needed are read. */
export async function readGrid(input: GridInput, options: ReadOptions = {}): Promise<GridSet> {
  return loadGrid(await openGrid(input, options), options);
}

/** Reads what a grid file says about itself. Of a binary file, only the headers are read. */
export async function readGridInfo(input: GridInput, options: ReadOptions = {}): Promise<GridInfo> {
  return withSystemNames(infoOf(await openGrid(input, options)));
}
