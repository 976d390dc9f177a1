// The one way in which a file is opened: its format is found, its headers are read, and the user's options are applied.

import type { Bounds } from "@datumgrid/crs";
import { createReporter, GET_A_NEW_COPY, option, type Reporter, task } from "@datumgrid/messages";
import { requireNoDeformation } from "../deformation.js";
import type {
  FileFinding,
  FormatName,
  FormatRegistry,
  InterpretedGrid,
  NativeHeader,
  ReadContext,
  Reader,
  StoredModel,
  StoredSet,
  StoredTriangulation,
} from "../format.js";
import type { BandHeader, GridSet } from "../model.js";
import { isMainRole, kindOfGrids } from "../roles.js";
import { baseName, type GridInput, type InputFile } from "../source.js";
import { locate } from "../sources/locate.js";
import { mapTree } from "../tree.js";
import { isTriangulation } from "../triangulation.js";
import { combine } from "./combine.js";
import { crop } from "./crop.js";
import { chooseFormat } from "./detect.js";
import {
  forVdatum,
  type GivenCrss,
  georeference,
  givenCrss,
  placeDeformation,
  placeTriangulation,
} from "./georeference.js";
import { checkHeaders, unknownUnitError } from "./header-checks.js";
import { createInterpreter } from "./interpret.js";
import { withCorrectedLabels } from "./mislabelled.js";
import { withNoData } from "./no-data.js";
import type { ReadOptions } from "./options.js";
import { selectBands, selectGrids, selectKind, selectRoles } from "./select.js";
import { warnOfUndeclaredNoData } from "./undeclared-no-data.js";

/** All that a file says but its values. */
export interface GridInfo extends GridSet<BandHeader> {
  format: FormatName;
  /** The file's own header, under the format's own names. */
  header: NativeHeader;
}

/** What is known of any file that is open. */
interface Opened {
  format: FormatName;
  /** The file that holds the grid, out of any archive, and then the others that it needed. */
  files: InputFile[];
  /** The irregularities found in the file. Loading its values may add more. */
  fileFindings: FileFinding[];
}

/** A grid file whose values have not been loaded yet. */
export interface OpenGridSet extends GridInfo, Opened, Pick<StoredSet, "sequential" | "refusal" | "checkPoints"> {
  grids: InterpretedGrid[];
  /** Whether neither the file nor the user has said what the values are. */
  kindAssumed: boolean;
}

export type OpenTriangulation = StoredTriangulation & Opened;
export type OpenModel = OpenGridSet | OpenTriangulation;

async function readHeaders(
  registry: FormatRegistry,
  source: InputFile,
  options: ReadOptions,
  fileFindings: FileFinding[],
) {
  const file: ReadContext = {
    ...createReporter(source.location.name, options),
    source,
    fileName: baseName(source.location.fileName),
    hints: options,
    registry,
    recordFinding: (code, message) => fileFindings.push({ code, message }),
  };
  if (source.size === 0) throw file.error("truncated", `the file is empty; ${GET_A_NEW_COPY}`);
  const format = await chooseFormat(file, options.format);
  if (!format.readByProj) file.recordFinding("proj-format", `PROJ does not read ${format.title}`);
  return { stored: await (registry.readers[format.name] as Reader<StoredModel>).open(file), format: format.name, file };
}

/** A grid within the limits may still be more than the machine or the browser can hold. */
function withMemoryGuard(roots: InterpretedGrid[], file: Reporter): InterpretedGrid[] {
  return mapTree(roots, (grid, children: InterpretedGrid[]) => ({
    ...grid,
    children,
    load: (window, onProgress) =>
      grid.load(window, onProgress).catch((error) => {
        if (!(error instanceof RangeError && /allocation failed|array (?:buffer )?length/i.test(error.message)))
          throw error;
        throw file.error(
          "too-large",
          `${window.cols} × ${window.rows} nodes do not fit in memory; read a part with ${option("bbox")}`,
        );
      }),
  }));
}

function applyOptions(
  stored: StoredSet,
  given: GivenCrss,
  options: ReadOptions,
  file: Reporter,
): Omit<OpenGridSet, keyof Opened> {
  const placed = georeference(stored, given, file);
  const { axes, sourceCrs, interpolationCrs, metadata, header, sequential, refusal, checkPoints } = placed;
  const method = options.method ?? placed.method;
  const deformation = placeDeformation(placed, options, file);

  const interpret = createInterpreter(placed, options, file);
  let grids = mapTree(placed.grids, (grid, children: InterpretedGrid[]) => ({
    ...grid,
    bands: interpret(grid.bands),
    children,
  }));
  grids = withMemoryGuard(
    selectBands(grids, () => true),
    file,
  );
  if (options.noData !== undefined) grids = withNoData(grids, options.noData);
  else grids = warnOfUndeclaredNoData(grids, placed.mayHaveUndeclaredNoData ?? false, file);
  if (options.subgrids?.length) grids = selectGrids(grids, options.subgrids, file);
  if (options.kind) grids = selectKind(grids, options.kind, axes, file);
  if (options.bands?.length) grids = selectRoles(grids, options.bands, file);
  if (options.bbox && !deformation) grids = crop({ grids, axes, method }, options.bbox, file);
  const kind = deformation ? "deformation" : kindOfGrids(grids, axes);
  const targetCrs = (kind === "vertical" && given.targetHeights) || placed.targetCrs;
  const set = { kind, axes, sourceCrs, targetCrs, interpolationCrs, method, metadata, header, grids, deformation };
  checkHeaders(set, file);
  const kindAssumed =
    !options.roles && !options.kind && !stored.grids[0].bands.some(({ role }) => role && isMainRole(role));
  return { ...set, kindAssumed, sequential, refusal: refusal ?? unknownUnitError(set, file), checkPoints };
}

const noNodes = (file: Reporter) =>
  file.error("incompatible", `this is a triangulation, not a grid; convert it to a grid with ${task("compose")}`);

/**
 * Reads the headers of a file that is out of its archive. Each of the `others` is either one that its reader asks for, or has
 * further bands. The result may be a grid that cannot be used.
 */
export async function openFiles(
  registry: FormatRegistry,
  first: InputFile,
  others: readonly InputFile[],
  options: ReadOptions,
): Promise<OpenModel> {
  const files = [first, ...others];
  const withBands = new Set(others);
  async function beside(fileName: string): Promise<InputFile | undefined> {
    const known = files.slice(1).find(({ location }) => baseName(location.fileName) === baseName(fileName));
    if (known) withBands.delete(known);
    const found = known ?? (await first.location.beside?.(fileName));
    if (found && !known) files.push(found);
    return found;
  }
  const fileFindings: FileFinding[] = [];
  const neighbours = () => [
    ...new Set([...(first.location.neighbours?.() ?? []), ...others.map(({ location }) => location.fileName)]),
  ];
  const source = { ...first, location: { ...first.location, neighbours, beside } };
  let { stored, format, file } = await readHeaders(registry, source, options, fileFindings);
  for (const other of withBands) {
    const next = await readHeaders(registry, other, { ...options, format: undefined }, fileFindings);
    if (isTriangulation(stored)) throw noNodes(file);
    if (isTriangulation(next.stored)) throw noNodes(next.file);
    if (stored.deformation ?? next.stored.deformation)
      throw next.file.error(
        "incompatible",
        `a deformation model uses only the grids that it names; remove ${option("with")}`,
      );
    stored = combine(stored, next.stored, next.file);
  }
  const given = forVdatum(stored, await givenCrss(options, registry), file);
  return isTriangulation(stored)
    ? { ...placeTriangulation(stored, given, options, file), format, files, fileFindings }
    : {
        ...applyOptions(withCorrectedLabels(stored, file.fileName), given, options, file),
        format: stored.format ?? format,
        files,
        fileFindings,
      };
}

/** As `openFiles`, for any input that a caller of the library may give. */
export async function openInput(registry: FormatRegistry, input: GridInput, options: ReadOptions): Promise<OpenModel> {
  const find = async (given: GridInput, own: ReadOptions) => registry.unpack(await locate(given, own), own);
  const first = await find(input, options);
  const others: InputFile[] = [];
  for (const { input, name } of options.with ?? [])
    others.push(await find(input, { ...options, name, member: undefined }));
  return openFiles(registry, first, others, options);
}

export function requireUsable(open: OpenModel): OpenModel {
  if (!isTriangulation(open) && open.refusal) throw open.refusal;
  return open;
}

/** A grid set of any kind. */
export function requireSet(open: OpenModel): OpenGridSet {
  if (isTriangulation(open)) throw noNodes(createReporter(open.files[0].location.name));
  requireUsable(open);
  return open;
}

/** A grid set whose values do not depend on time: any but a deformation model. */
export function requireGrid(open: OpenModel): OpenGridSet {
  requireNoDeformation(open, createReporter(open.files[0].location.name));
  return requireSet(open);
}

/** The part of an open grid that is needed inside a box, or without one all of it. */
export function croppedToBbox(open: OpenGridSet, bbox: Bounds | undefined): OpenGridSet {
  const grids = bbox && crop(open, bbox, createReporter(open.files[0].location.name));
  return grids ? { ...open, grids, kind: kindOfGrids(grids, open.axes) } : open;
}
