import { createReporter, type Listeners } from "@datumgrid/messages";
import type { GridSet } from "../model.js";
import { EVERY_FORMAT } from "../registry.js";
import { baseName, type GridInput, type Located, withWhereabouts } from "../source.js";
import { locate, unpacked } from "../sources/locate.js";
import { withSystemNames } from "../system-names.js";
import { type Model, modelOf, type Triangulation } from "../triangulation.js";
import { warnOfDoubts } from "./doubts.js";
import type { ReadOptions } from "./options.js";
import { type GridInfo, infoOf, loadGrid, type OpenGridSet, openGridIn } from "./read.js";

/** Reads the headers of a file in any format, and applies the options. The grid may be one that cannot be used. */
export async function openHeaders(input: GridInput, options: ReadOptions = {}): Promise<OpenGridSet> {
  const first = await unpacked(await locate(input, options), options);
  const more: Located[] = [];
  for (const { input, name } of options.with ?? []) {
    const own = { ...options, name, member: undefined, format: undefined };
    more.push(await unpacked(await locate(input, own), own));
  }
  const files = [first, ...more];
  const { whereabouts } = first;
  /** One that the caller has given is taken from those with further bands. */
  async function beside(fileName: string): Promise<Located | undefined> {
    const given = files.slice(1).find((each) => baseName(each.whereabouts?.fileName) === baseName(fileName));
    if (given && more.includes(given)) more.splice(more.indexOf(given), 1);
    const found = given ?? (await whereabouts.beside?.(fileName));
    if (found && !given) files.push(found);
    return found;
  }
  const source = withWhereabouts(first, { ...whereabouts, beside });
  const open = await openGridIn(EVERY_FORMAT, source, more, options);
  warnOfDoubts(open, createReporter(whereabouts.name, options));
  return { ...open, format: open.asides?.format ?? open.format, asides: { ...open.asides, files } };
}

/** The same for a grid that is to be used. */
export async function openGrid(input: GridInput, options: ReadOptions = {}): Promise<OpenGridSet> {
  const open = await openHeaders(input, options);
  if (open.asides?.refusal) throw open.asides.refusal;
  return open;
}

/** What an open file says about itself. Anything that stands in the way of using it is a warning. */
export function headersOf(open: OpenGridSet, { onWarning }: Listeners): Promise<GridInfo> {
  const refusal = open.asides?.refusal;
  if (refusal) onWarning?.({ code: "irregular-file", message: refusal.message });
  return withSystemNames(infoOf(open));
}

/** Reads a grid file in any supported format. With a `bbox`, only the rows or tiles needed are read. */
export async function readGrid(input: GridInput, options: ReadOptions = {}): Promise<GridSet> {
  return loadGrid(await openGrid(input, options), options);
}

/** Reads what a grid file says about itself. Of a binary file, only the headers are read. */
export async function readGridInfo(input: GridInput, options: ReadOptions = {}): Promise<GridInfo> {
  return headersOf(await openHeaders(input, options), options);
}

/** An open file with its values, or with its triangles under the systems that the options gave it. */
export async function loadModel(open: OpenGridSet, listeners: Listeners = {}): Promise<Model> {
  const own = open.asides?.triangulation;
  if (!own) return loadGrid(open, listeners);
  const { axes, sourceCrs, targetCrs, interpolationCrs, metadata } = open;
  const kind = open.kind === "horizontal" || open.kind === "vertical" ? open.kind : own.kind;
  return modelOf({ ...own, kind, axes, sourceCrs, targetCrs, interpolationCrs, metadata });
}

/** Reads one of PROJ's triangulation files, which `createPipeline` and `composeGrids` take in place of a grid. */
export async function readTriangulation(input: GridInput, options: ReadOptions = {}): Promise<Triangulation> {
  const open = await openGrid(input, options);
  const { triangulation } = open.asides?.triangulation ? await loadModel(open) : { triangulation: undefined };
  if (triangulation) return triangulation;
  throw createReporter(options.name).error(
    "incompatible",
    "this is a grid, and no triangulation; read it with `readGrid`",
  );
}
