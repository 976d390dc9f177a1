/**
 * For every node, the index of the nearest node where `seeds` is not 0; −1 throughout if there is none. `aspectOf` gives the
 * length of a column step over that of a row step, as seen from each row. Exact and in linear time, after Felzenszwalb and Huttenlocher,
 * "Distance Transforms of Sampled Functions".
 */
export function nearestSeeds(seeds: Uint8Array, cols: number, aspectOf: (row: number) => number): Int32Array {
  const rows = seeds.length / cols;

  // The nearest seed's row within each column: from the south, then from the north.
  const nearest = new Int32Array(seeds.length);
  for (let row = 0, i = 0; row < rows; row++) {
    for (let col = 0; col < cols; col++, i++) nearest[i] = seeds[i] ? row : row > 0 ? nearest[i - cols] : -1;
  }
  for (let row = rows - 2; row >= 0; row--) {
    for (let i = row * cols; i < (row + 1) * cols; i++) {
      const above = nearest[i + cols];
      if (above > row && (nearest[i] < 0 || above - row < row - nearest[i])) nearest[i] = above;
    }
  }

  // Along each row, the lower envelope of one parabola for each column.
  const owner = new Int32Array(cols);
  const ownerRow = new Int32Array(cols);
  const height = new Float64Array(cols);
  const from = new Float64Array(cols);
  for (let row = 0; row < rows; row++) {
    const aspect = aspectOf(row);
    let top = -1;
    for (let col = 0; col < cols; col++) {
      const seedRow = nearest[row * cols + col];
      if (seedRow < 0) continue;
      const lifted = ((seedRow - row) / aspect) ** 2 + col * col;
      let crossing = Number.NEGATIVE_INFINITY;
      for (; top >= 0; top--) {
        crossing = (lifted - height[top]) / (2 * (col - owner[top]));
        if (crossing > from[top]) break;
      }
      top++;
      owner[top] = col;
      ownerRow[top] = seedRow;
      height[top] = lifted;
      from[top] = crossing;
    }
    for (let col = 0, k = 0; col < cols && top >= 0; col++) {
      while (k < top && from[k + 1] < col) k++;
      nearest[row * cols + col] = ownerRow[k] * cols + owner[k];
    }
  }
  return nearest;
}
