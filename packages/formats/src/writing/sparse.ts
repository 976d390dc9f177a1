import type { Window } from "../geometry.js";

/** A further sub-grid must save this many nodes to be worth its header and its place in PROJ's linear search. */
const WORTHWHILE = 600;
/** Cells along the longer side below which a rectangle is not divided. */
const SMALLEST = 24;

/**
 * Rectangles that together hold every wanted cell, and little else. Neighbours share their edge nodes and never overlap.
 * `finer` is the number of parts into which a cell's side is to be divided.
 */
export function windowsOver(
  { cols, rows }: Pick<Window, "cols" | "rows">,
  wanted: (col: number, row: number) => number,
  finer = 1,
): Window[] {
  const worthwhile = WORTHWHILE / finer ** 2;
  const size = (windows: Window[]) => windows.reduce((sum, each) => sum + each.cols * each.rows + worthwhile, 0);

  // Shrinks a range of cells to those wanted, then halves it if the halves shrink by enough.
  function cover(west: number, south: number, east: number, north: number): Window[] {
    let [left, bottom, right, top] = [east, north, west, south];
    let count = 0;
    for (let row = south; row < north; row++) {
      for (let col = west; col < east; col++) {
        if (!wanted(col, row)) continue;
        count++;
        if (col < left) left = col;
        if (col >= right) right = col + 1;
        if (row < bottom) bottom = row;
        top = row + 1;
      }
    }
    if (count === 0) return [];
    const [width, height] = [right - left, top - bottom];
    const whole = [{ col: left, row: bottom, cols: width + 1, rows: height + 1 }];
    if (Math.max(width, height) * finer < SMALLEST || width * height - count < worthwhile) return whole;
    const [col, row] = [left + (width >> 1), bottom + (height >> 1)];
    const halves =
      width > height
        ? [...cover(left, bottom, col, top), ...cover(col, bottom, right, top)]
        : [...cover(left, bottom, right, row), ...cover(left, row, right, top)];
    return size(halves) < size(whole) ? halves : whole;
  }
  return cover(0, 0, cols - 1, rows - 1);
}
