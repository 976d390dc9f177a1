import type { Bounds } from "@datumgrid/crs";
import { createReporter, GET_A_NEW_COPY, type Listeners, option, type Reporter } from "@datumgrid/messages";
import { namedFormat } from "../common-formats.js";
import type {
  Asides,
  FormatName,
  NativeHeader,
  Quirk,
  ReadContext,
  ReadyGrid,
  Repertoire,
  StoredSet,
} from "../format.js";
import { latticeOf, wholeWindow } from "../lattice.js";
import type { BandHeader, Grid, GridSet } from "../model.js";
import { kindOfGrids } from "../roles.js";
import { baseName, type Source } from "../source.js";
import { countNodes, mapTree } from "../tree.js";
import { combine } from "./combine.js";
import { crop, cropGenerously } from "./crop.js";
import { detectFormat } from "./detect.js";
import { createInterpreter } from "./interpret.js";
import { withNoData } from "./no-data.js";
import type { ReadOptions } from "./options.js";
import { givenSystems, place } from "./place.js";
import { selectBands, selectGrids, selectKind, selectRoles } from "./select.js";
import { blankValues } from "./stored.js";

/** All that a file says but its values. */
export interface GridInfo extends GridSet<BandHeader> {
  format: FormatName;
  /** The file's own header, under the format's own names. */
  header: NativeHeader;
}

/** A file whose values have not been loaded yet. */
export interface OpenGridSet extends GridInfo {
  grids: ReadyGrid[];
  /** Loading may add to them. */
  quirks: Quirk[];
  sequential?: boolean;
  asides?: Asides;
}

async function openStored(
  repertoire: Repertoire,
  source: Source,
  options: ReadOptions,
  quirks: Quirk[],
): Promise<[StoredSet, FormatName, Reporter]> {
  const file: ReadContext = {
    ...createReporter(source.whereabouts?.name, options),
    source,
    fileName: baseName(source.whereabouts?.fileName),
    hints: options,
    extras: repertoire.extras,
    note: (code, message) => quirks.push({ code, message }),
  };
  if (file.source.size === 0) throw file.error("truncated", `the file is empty; ${GET_A_NEW_COPY}`);
  const format = options.format
    ? namedFormat(options.format, repertoire.formats)
    : await detectFormat(repertoire, file);
  if (!format.readByProj) file.note("proj-format", `PROJ does not read ${format.title}`);
  return [await (await repertoire.reader(format.name)).open(file), format.name, file];
}

/** A grid within the limits may still be more than the machine or the browser can hold. */
function withMemoryGuard(roots: ReadyGrid[], file: Reporter): ReadyGrid[] {
  return mapTree(roots, (grid, children: ReadyGrid[]) => ({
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

/** Reads the headers and applies the options. `more` has the files with further bands, once the first is open. */
export async function openGridIn(
  repertoire: Repertoire,
  source: Source,
  more: readonly Source[],
  options: ReadOptions,
): Promise<OpenGridSet> {
  const quirks: Quirk[] = [];
  let [stored, format, file] = await openStored(repertoire, source, options, quirks);
  for (const next of more) {
    const [extra, , extraFile] = await openStored(repertoire, next, { ...options, format: undefined }, quirks);
    stored = combine(stored, extra, extraFile);
  }
  const given = await givenSystems(options, repertoire);
  const placed = place(stored, given, file);
  const { axes, sourceCrs, interpolationCrs, metadata, header } = placed;
  const method = options.method ?? placed.method;

  const interpret = createInterpreter(placed, options, file);
  let grids = mapTree(placed.grids, (grid, children: ReadyGrid[]) => ({
    ...grid,
    bands: interpret(grid.bands),
    children,
  }));
  grids = withMemoryGuard(
    selectBands(grids, () => true),
    file,
  );
  if (options.noData !== undefined) grids = withNoData(grids, options.noData);
  else grids = repertoire.extras?.watchForMarkers(grids, placed.looseNoData ?? false, file) ?? grids;
  if (options.subgrids?.length) grids = selectGrids(grids, options.subgrids, file);
  if (options.kind) grids = selectKind(grids, options.kind, axes, file);
  if (options.bands?.length) grids = selectRoles(grids, options.bands, file);
  if (options.bbox) grids = crop({ grids, axes, method }, options.bbox, file);
  const kind = kindOfGrids(grids, axes);
  return {
    format,
    kind,
    axes,
    sourceCrs,
    targetCrs: (kind === "vertical" && given.targetHeights) || placed.targetCrs,
    interpolationCrs,
    method,
    metadata,
    header,
    grids,
    quirks,
    sequential: placed.sequential,
    asides: placed.asides,
  };
}

function plainGrid<B extends BandHeader>(grid: ReadyGrid, bands: B[], children: Grid<B>[]): Grid<B> {
  return { name: grid.name, ...latticeOf(grid), bands, children, ...(grid.metadata && { metadata: grid.metadata }) };
}

export function infoOf({ quirks: _quirks, sequential: _sequential, asides: _asides, ...open }: OpenGridSet): GridInfo {
  return {
    ...open,
    grids: mapTree(open.grids, (grid, children: Grid<BandHeader>[]) => plainGrid(grid, grid.bands, children)),
  };
}

export async function loadGrid(open: OpenGridSet, { onProgress }: Listeners = {}): Promise<GridSet> {
  const total = countNodes(open.grids);
  let done = 0;
  const loadAll = async (grids: ReadyGrid[]): Promise<Grid[]> => {
    const loaded: Grid[] = [];
    for (const grid of grids) {
      const nodes = grid.cols * grid.rows;
      const values = await grid.load(wholeWindow(grid), (fraction) => onProgress?.((done + fraction * nodes) / total));
      done += nodes;
      const bands = grid.bands.map((band, i) => ({ ...band, values: values[i] }));
      loaded.push(plainGrid(grid, bands, await loadAll(grid.children)));
    }
    return loaded;
  };
  const { format: _format, header: _header, ...set } = infoOf({ ...open, grids: [] });
  return { ...set, grids: await loadAll(open.grids) };
}

/**
 * Loads what it takes to interpolate in a box, which may miss the grid. A blank cell for each kind of root goes first, so
 * that the set has the bands of the whole, in the same order.
 */
export function loadNear(open: OpenGridSet, box: Bounds | undefined): Promise<GridSet> {
  const kinds = new Map(open.grids.toReversed().map((grid) => [grid.bands.map(({ role }) => role).join(), grid]));
  const blanks = open.grids
    .filter((grid) => [...kinds.values()].includes(grid))
    .map((grid) => ({
      ...grid,
      cols: 3,
      rows: 3,
      children: [],
      load: async () => grid.bands.map(() => blankValues(9)),
    }));
  const near = box && Number.isFinite(box.west + box.south) ? cropGenerously(open, box) : [];
  return loadGrid({ ...open, grids: [...blanks, ...near] });
}
