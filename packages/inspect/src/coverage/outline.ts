// The outline of a set of cells, as polygons that are valid by the rules of OGC Simple Features.

/** Corners as column, row. The first ring runs anticlockwise, and the others, its holes, clockwise. None is closed. */
export type CellPolygon = [col: number, row: number][][];

/** Numbers the groups of cells that share sides, from 1. */
function labelGroups(filled: Uint8Array, cols: number): Int32Array {
  const labels = new Int32Array(filled.length);
  const stack: number[] = [];
  for (let start = 0, label = 0; start < filled.length; start++) {
    if (!filled[start] || labels[start]) continue;
    label++;
    stack.push(start);
    for (let seed = stack.pop(); seed !== undefined; seed = stack.pop()) {
      if (labels[seed]) continue;
      // The whole run of this row, then one seed for each run above and below it.
      let [from, to] = [seed, seed + 1];
      while (from % cols !== 0 && filled[from - 1]) from--;
      while (to % cols !== 0 && filled[to]) to++;
      labels.fill(label, from, to);
      for (const offset of [-cols, cols]) {
        for (let i = from + offset; i < to + offset; i++) {
          if (filled[i] && !labels[i] && (i === from + offset || !filled[i - 1])) stack.push(i);
        }
      }
    }
  }
  return labels;
}

/** East, north, west and south: the step, then the cells to its left and to its right, from the corner it starts at. */
const HEADINGS = [
  [1, 0, 0, 0, 0, -1],
  [0, 1, -1, 0, 0, 0],
  [-1, 0, -1, -1, -1, 0],
  [0, -1, 0, -1, -1, -1],
];

/**
 * One polygon for each group of cells. Where a group meets itself at a corner, the ring turns so that the gap becomes a
 * hole that touches it: a ring may not touch itself.
 */
export function outlineCells(filled: Uint8Array, cols: number): CellPolygon[] {
  const rows = filled.length / cols;
  const labels = labelGroups(filled, cols);
  const labelAt = (col: number, row: number) =>
    col < 0 || col >= cols || row < 0 || row >= rows ? 0 : labels[row * cols + col];
  /** Marks the cells whose southern side is on a ring already. */
  const traced = new Uint8Array(filled.length);

  function trace(startCol: number, startRow: number, label: number): CellPolygon[number] {
    const ring: CellPolygon[number] = [];
    let [col, row, heading] = [startCol, startRow, 0];
    do {
      if (heading === 0) traced[row * cols + col] = 1;
      col += HEADINGS[heading][0];
      row += HEADINGS[heading][1];
      const [, , leftCol, leftRow, rightCol, rightRow] = HEADINGS[heading];
      const turn =
        labelAt(col + rightCol, row + rightRow) === label ? 3 : labelAt(col + leftCol, row + leftRow) === label ? 0 : 1;
      if (turn !== 0) ring.push([col, row]);
      heading = (heading + turn) % 4;
    } while (col !== startCol || row !== startRow || heading !== 0);
    return ring;
  }

  // A group's southernmost side is met first, and is on its outer ring.
  const polygons: CellPolygon[] = [];
  for (let i = 0; i < filled.length; i++) {
    if (!filled[i] || traced[i] || filled[i - cols]) continue;
    polygons[labels[i] - 1] ??= [];
    polygons[labels[i] - 1].push(trace(i % cols, Math.floor(i / cols), labels[i]));
  }
  return polygons;
}
