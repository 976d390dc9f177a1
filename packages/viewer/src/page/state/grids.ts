// The grids that are open, and the one that the map shows.

import { signal } from "@preact/signals";
import type { LayerOptions } from "../../map/layer.js";
import type { Description, GivenGrid, GridId, Hints } from "../../worker/protocol.js";
import { ask, WorkerError } from "../remote.js";
import { map } from "./map.js";

export interface Grid {
  id: number;
  name: string;
  given: GivenGrid;
  warnings: string[];
  /** Whether the points go through it. A grid that was opened only to look at it must not change them. */
  isApplied: boolean;
}

/** What a new grid does beside those that are open. `add` applies it to the points, and `keep` only opens it beside them. */
export type Purpose = "replace" | "add" | "keep" | "compare" | "compare-or-replace";

export const grids = signal<Grid[]>([]);
export const comparison = signal<{ first: Grid; second: Grid; rows: string[][]; warnings: string[] } | undefined>(
  undefined,
);
export const shown = signal<{ id: GridId; description: Description } | undefined>(undefined);
export const mapOptions = signal<LayerOptions>({});
export const mapWarnings = signal<string[]>([]);
/** A file that did not open. The user may say more about it, or choose one of the `members` of an archive. */
export const unopened = signal<{ given: GivenGrid; purpose: Purpose; members?: string[] } | undefined>(undefined);

let lastId = 0;

export async function drawGrid(options: LayerOptions, refit = false): Promise<void> {
  mapOptions.value = options;
  if (!shown.value) return;
  const { result, warnings } = await ask("show", shown.value.id, options);
  mapWarnings.value = warnings;
  await map.show(result, refit);
}

export async function showGrid(id: GridId, refit: boolean): Promise<void> {
  shown.value = { id, description: (await ask("describe", id)).result };
  await drawGrid({}, refit);
}

export async function closeGrids(closed: readonly Grid[]): Promise<void> {
  const isClosed = (id: GridId | undefined) => closed.some((grid) => grid.id === id);
  grids.value = grids.value.filter(({ id }) => !isClosed(id));
  for (const { id } of closed) await ask("close", id);
  if (isClosed(comparison.value?.first.id) || isClosed(comparison.value?.second.id)) {
    comparison.value = undefined;
    await ask("close", "difference");
  }
  const id = shown.value?.id;
  if (id === "difference" ? comparison.value : !isClosed(id)) return;
  shown.value = undefined;
  map.clear();
  if (grids.value.length > 0) await showGrid(grids.value[0].id, true);
}

async function compare(first: Grid, second: Grid): Promise<void> {
  const { result: rows, warnings } = await ask("compare", first.id, second.id);
  comparison.value = { first, second, rows, warnings };
  grids.value = [...grids.value, second];
  await showGrid("difference", true);
}

const shownGrid = () => grids.value.find(({ id }) => id === shown.value?.id) ?? comparison.value?.first;

/** Undefined for an archive from which the user must first choose a grid. */
async function read(given: GivenGrid, purpose: Purpose): Promise<Grid | undefined> {
  unopened.value = undefined;
  const id = ++lastId;
  try {
    const { result: name, warnings } = await ask("open", id, given);
    return { id, name, given, warnings, isApplied: purpose === "add" };
  } catch (error) {
    if (!(error instanceof WorkerError)) throw error;
    unopened.value = { given, purpose, members: error.members };
    if (error.members?.length) return undefined;
    // The map of the last file must not stay beside the failure of the file that was to replace it.
    if (purpose.endsWith("replace")) await closeGrids(grids.value);
    throw error;
  }
}

export async function openGrid(given: GivenGrid, purpose: Purpose): Promise<void> {
  const grid = await read(given, purpose);
  if (!grid) return;
  const first = shownGrid();
  if (first && purpose.startsWith("compare")) {
    try {
      return await compare(first, grid);
    } catch (error) {
      if (purpose === "compare" || !(error instanceof WorkerError)) throw error;
    }
  }
  if (purpose.endsWith("replace")) await closeGrids(grids.value);
  grids.value = [...grids.value, grid];
  await showGrid(grid.id, true);
}

/** The file that did not open, or else the grid on the map. */
export const fileToDescribe = () => unopened.value?.given ?? shownGrid()?.given;

/** Reads that file again, with what the user now says about it. */
export async function readAgain(hints: Hints): Promise<void> {
  const [given, failed] = [fileToDescribe(), unopened.value];
  if (!given) return;
  const old = failed ? undefined : shownGrid();
  if (old) await closeGrids([old]);
  await openGrid(
    { ...given, hints: { ...given.hints, ...hints } },
    failed?.purpose ?? (old?.isApplied ? "add" : "keep"),
  );
}

export function setApplied(changed: Grid, isApplied: boolean): void {
  grids.value = grids.value.map((grid) => (grid === changed ? { ...grid, isApplied } : grid));
}

/** Gives a new worker the grids that the stopped one had. */
export async function restoreGrids(): Promise<void> {
  for (const { id, given } of grids.value) await ask("open", id, given);
  if (comparison.value) await ask("compare", comparison.value.first.id, comparison.value.second.id);
  const id = shown.value?.id ?? grids.value[0]?.id;
  if (id !== undefined) await showGrid(id, false);
}
