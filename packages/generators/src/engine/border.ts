// Where a surface ends inside a cell, the cell's outer nodes are extrapolated, so that the part inside is still
// correct.

import type { Grid } from "@datumgrid/formats";
import { eachLandmark } from "./landmarks.js";
import type { Surface } from "./surface.js";

/** A cell counts if the surface reaches this far into it, as a share of its side. */
const INSET = 1e-3;
const HALVINGS = 20;
/** The share of a cell over which the slope at the edge is taken. */
const BASE = 0.25;
const CORNERS = [
  [0, 0],
  [1, 0],
  [0, 1],
  [1, 1],
];

/** Gives values to the no-data corners of every cell that contains some of the surface. */
export function extendBorder(grid: Grid, surface: Surface, landmarks: Float64Array): void {
  const { west, south, dx, dy, cols, rows, bands } = grid;
  const wasNoData = Uint8Array.from(bands[0].values, (value) => Number(Number.isNaN(value)));
  if (!wasNoData.includes(1)) return;
  const [edge, behind] = [new Float64Array(bands.length), new Float64Array(bands.length)];
  const has = (col: number, row: number, out = edge) => {
    surface.evaluate(west + col * dx, south + row * dy, out);
    return !Number.isNaN(out[0]);
  };

  /** From a place on the surface, over its edge, to a node. */
  function extend(fromCol: number, fromRow: number, col: number, row: number): void {
    const along = (share: number, out?: typeof edge) =>
      has(fromCol + share * (col - fromCol), fromRow + share * (row - fromRow), out);
    let [inside, outside] = [0, 1];
    for (let i = 0; i < HALVINGS; i++) {
      const middle = (inside + outside) / 2;
      if (along(middle)) inside = middle;
      else outside = middle;
    }
    const back =
      [inside - BASE / Math.hypot(col - fromCol, row - fromRow), 0].find((share) => along(share, behind)) ?? 0;
    along(inside);
    const reach = inside - back > INSET ? (1 - inside) / (inside - back) : 0;
    for (const [b, { values }] of bands.entries()) values[row * cols + col] = edge[b] + (edge[b] - behind[b]) * reach;
  }
  const isNoData = (node: number) => Number.isNaN(bands[0].values[node]);
  const lacksCorner = (node: number) =>
    isNoData(node) || isNoData(node + 1) || isNoData(node + cols) || isNoData(node + cols + 1);
  function completeCell(col: number, row: number): void {
    const [left, bottom] = [Math.floor(col), Math.floor(row)];
    if (!lacksCorner(bottom * cols + left) || !has(col, row)) return;
    for (const [s, t] of CORNERS) if (isNoData((bottom + t) * cols + left + s)) extend(col, row, left + s, bottom + t);
  }

  for (let row = 0; row < rows - 1; row++) {
    for (let col = 0; col < cols - 1; col++) {
      if (!lacksCorner(row * cols + col)) continue;
      completeCell(col + 0.5, row + 0.5);
      for (const [s, t] of CORNERS)
        if (!wasNoData[(row + t) * cols + col + s]) completeCell(col + Math.abs(s - INSET), row + Math.abs(t - INSET));
    }
  }
  const isInner = (place: number) => Math.abs(place - Math.round(place)) > INSET;
  eachLandmark(grid, landmarks, (col, row) => isInner(col) && isInner(row) && completeCell(col, row));
}
