// Joins grids that are cut from one. No value is computed: each is copied from the first grid that has it.

import {
  boundsOf,
  checkGeometry,
  type Grid,
  type GridGeometry,
  NODE_TOLERANCE,
  unionOf,
  type Window,
  windowGeometry,
  windowValues,
} from "@datumgrid/formats";
import { createReporter } from "@datumgrid/messages";

/** Headers round their steps, so a far corner is allowed to be off by this share of a cell. */
const SLACK = 1e-4;

/** The column and the row of a grid's first node in another geometry, if all its nodes are aligned with that geometry. */
export function placeOn(geometry: GridGeometry, grid: GridGeometry): [col: number, row: number] | undefined {
  const { east, north } = boundsOf(grid);
  const cols = [grid.west, east].map((x) => (x - geometry.west) / geometry.dx);
  const rows = [grid.south, north].map((y) => (y - geometry.south) / geometry.dy);
  const [col, row] = [Math.round(cols[0]), Math.round(rows[0])];
  const misses = [cols[0] - col, cols[1] - col - grid.cols + 1, rows[0] - row, rows[1] - row - grid.rows + 1];
  return misses.every((miss) => Math.abs(miss) < SLACK) ? [col, row] : undefined;
}

/** Whether two grids share an area, or with `gap` come within so many of the first's steps of each other. */
export function meet(one: GridGeometry, other: GridGeometry, gap = -NODE_TOLERANCE): boolean {
  const [a, b] = [boundsOf(one), boundsOf(other)];
  return (
    Math.max(a.west - b.east, b.west - a.east) < gap * one.dx &&
    Math.max(a.south - b.north, b.south - a.north) < gap * one.dy
  );
}

/** Calls `visit` with the index in each of the two, for every node that they share. */
export function eachSharedNode(
  target: GridGeometry,
  tile: GridGeometry,
  visit: (to: number, from: number) => void,
): void {
  const place = placeOn(target, tile);
  if (!place) return;
  const [left, bottom] = place;
  for (let row = Math.max(0, -bottom); row < Math.min(tile.rows, target.rows - bottom); row++)
    for (let col = Math.max(0, -left); col < Math.min(tile.cols, target.cols - left); col++)
      visit((bottom + row) * target.cols + left + col, row * tile.cols + col);
}

/** Whether two grids are cut from one: with aligned nodes, and equal wherever both have a value. */
export function areTiles(one: Grid, other: Grid): boolean {
  let same = placeOn(one, other) !== undefined;
  for (const [b, { values }] of one.bands.entries()) {
    eachSharedNode(one, other, (to, from) => {
      if (Math.abs(values[to] - other.bands[b].values[from]) > 0) same = false;
    });
  }
  return same;
}

export function copyIntoNoData(target: Grid, tile: Grid): void {
  const [own, given] = [target, tile].map(({ bands }) => bands.map(({ values }) => values));
  eachSharedNode(target, tile, (to, from) => {
    if (Number.isNaN(own[0][to])) for (let b = 0; b < own.length; b++) own[b][to] = given[b][from];
  });
}

/** A grid without values, named as the first of those that are to fill it, and as precise as any. */
export function noDataGrid(geometry: GridGeometry, models: readonly Grid[]): Grid {
  checkGeometry(createReporter(undefined), geometry, "the merged grid", "merge fewer, or resample the finest first");
  const bands = models[0].bands.map((band, b) => {
    const wide = models.some((grid) => grid.bands[b].values instanceof Float64Array);
    return {
      ...band,
      values: new (wide ? Float64Array : Float32Array)(geometry.cols * geometry.rows).fill(Number.NaN),
    };
  });
  return { ...models[0], ...geometry, bands, children: [] };
}

function joined(tiles: readonly Grid[]): Grid {
  if (tiles.length === 1) return tiles[0];
  const [{ dx, dy }] = tiles;
  const { west, south, east, north } = unionOf(tiles);
  const geometry = {
    west,
    south,
    dx,
    dy,
    cols: Math.round((east - west) / dx) + 1,
    rows: Math.round((north - south) / dy) + 1,
  };
  const grid = noDataGrid(geometry, tiles);
  for (const tile of tiles) copyIntoNoData(grid, tile);
  return {
    ...grid,
    children: joinTiles(
      tiles.map(({ children }) => children),
      (one, other) => one.name === other.name,
    ).flat(),
  };
}

/**
 * Takes the grids of each input, and gives those that are left of each: a joined grid counts to the first of its inputs.
 * Grids of one input stay apart, unless one of another links them.
 */
export function joinTiles(
  inputs: readonly (readonly Grid[])[],
  belong: (one: Grid, other: Grid) => boolean = () => true,
): Grid[][] {
  const tiles = inputs.flatMap((grids, input) => grids.map((grid) => ({ grid, input })));
  const groups = tiles.map((_, i) => i);
  for (const [i, { grid, input }] of tiles.entries()) {
    for (const [k, earlier] of tiles.slice(0, i).entries()) {
      if (earlier.input === input || groups[k] === groups[i] || !belong(earlier.grid, grid)) continue;
      if (!placeOn(earlier.grid, grid) || !meet(earlier.grid, grid, 1 + SLACK)) continue;
      // One grid of two that differ would ramp from the one to the other.
      const members = (group: number) => tiles.filter((_, n) => groups[n] === group).map((each) => each.grid);
      if (!members(groups[k]).every((one) => members(groups[i]).every((other) => areTiles(one, other)))) continue;
      // Joining moves a grid forward, which it may not do past one that should win over it.
      const passed = tiles
        .slice(k + 1, i)
        .some(
          (each) =>
            each.input !== input && each.input !== earlier.input && meet(grid, each.grid) && !areTiles(grid, each.grid),
        );
      if (passed) continue;
      const [keep, drop] = [Math.min(groups[k], groups[i]), Math.max(groups[k], groups[i])];
      for (const [n, group] of groups.entries()) if (group === drop) groups[n] = keep;
    }
  }
  return inputs.map((_, input) =>
    tiles.flatMap((tile, i) =>
      tile.input === input && groups[i] === i
        ? joined(tiles.filter((_, k) => groups[k] === i).map(({ grid }) => grid))
        : [],
    ),
  );
}

/** A grid as rectangles of the cells whose corners are all 1 in `has`. */
export function asRectangles(grid: Grid, has: Uint8Array): Grid[] {
  const { cols, rows } = grid;
  const isCell = (col: number, row: number, i = row * cols + col) =>
    col < cols - 1 && has[i] & has[i + 1] & has[i + cols] & has[i + cols + 1];
  const windows: Window[] = [];
  for (let row = 0; row < rows - 1; row++) {
    for (let col = 0; col < cols - 1; col++) {
      const from = col;
      while (isCell(col, row)) col++;
      if (col === from) continue;
      const below = windows.find(
        (each) => each.col === from && each.cols === col - from + 1 && each.row + each.rows === row + 1,
      );
      if (below) below.rows++;
      else windows.push({ col: from, row, cols: col - from + 1, rows: 2 });
    }
  }
  return windows.map((window, i) => ({
    ...grid,
    ...windowGeometry(grid, window),
    name: `part${i + 1}`,
    bands: grid.bands.map((band) => ({ ...band, values: windowValues(band.values, cols, window) })),
  }));
}
