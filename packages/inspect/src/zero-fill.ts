import { type Grid, mainBands } from "@datumgrid/formats";

/**
 * 1 for each node that contains zero in place of data, and the number of cells with nothing else. A single band crosses
 * zero along lines, so there a node counts only as the corner of such a cell.
 */
export function findZeroFill(grid: Grid): { nodes: Uint8Array; cells: number } {
  const { cols, rows } = grid;
  const bands = mainBands(grid.bands);
  const zero = new Uint8Array(cols * rows).fill(1);
  for (const { values } of bands) for (let i = 0; i < zero.length; i++) if (values[i] !== 0) zero[i] = 0;

  const nodes = bands.length > 1 ? zero : new Uint8Array(zero.length);
  let cells = 0;
  for (let i = 0; i < zero.length - cols; i++) {
    if (!(zero[i] && zero[i + 1] && zero[i + cols] && zero[i + cols + 1]) || (i + 1) % cols === 0) continue;
    nodes[i] = nodes[i + 1] = nodes[i + cols] = nodes[i + cols + 1] = 1;
    cells++;
  }
  return { nodes, cells };
}

/** A copy of a grid in which the marked nodes have no data. */
export function withNoDataNodes(grid: Grid, marked: Uint8Array): Grid {
  const bands = grid.bands.map((band) => ({
    ...band,
    values: band.values.map((value, i) => (marked[i] ? Number.NaN : value)),
  }));
  return { ...grid, bands };
}
