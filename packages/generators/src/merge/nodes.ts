// The values of some grids at the nodes of another.

import { type Grid, type GridSet, mapTree, WHOLE_CELLS } from "@datumgrid/formats";
import { createSampler } from "@datumgrid/interp";

/** Gives the bands' values as they are stored, in an array that the next call overwrites; undefined where there are none. */
export type ValuesAt = (x: number, y: number) => Float64Array | undefined;

/** Each set is a fallback for those before it. They all have the same bands. */
export function valuesOfSets(sets: readonly GridSet[]): ValuesAt {
  const samplers = sets.map((set) => createSampler({ ...set, metadata: WHOLE_CELLS }));
  const bands = sets[0]?.grids[0].bands ?? [];
  const places = samplers.map((sampler) =>
    bands.map(({ role }) => sampler.bands.findIndex((band) => band.role === role)),
  );
  const [position, found, values] = [
    new Float64Array(2),
    new Float64Array(bands.length),
    new Float64Array(bands.length),
  ];
  return (x, y) => {
    for (const [i, { sample }] of samplers.entries()) {
      position[0] = x;
      position[1] = y;
      if (sample(position, found) > 0) continue;
      for (let b = 0; b < bands.length; b++) values[b] = found[places[i][b]] - (bands[b].constantOffset ?? 0);
      return values;
    }
    return undefined;
  };
}

export function eachNode(
  { west, south, dx, dy, cols, rows }: Grid,
  visit: (node: number, x: number, y: number) => void,
): void {
  for (let row = 0, node = 0; row < rows; row++)
    for (let col = 0; col < cols; col++) visit(node++, west + col * dx, south + row * dy);
}

/** Changes the grid. With `onlyNoData`, nodes that have a value keep it. */
export function overwrite(grid: Grid, read: ValuesAt, onlyNoData: boolean): void {
  const { bands } = grid;
  eachNode(grid, (node, x, y) => {
    const values = !onlyNoData || Number.isNaN(bands[0].values[node]) ? read(x, y) : undefined;
    if (values) for (let b = 0; b < bands.length; b++) bands[b].values[node] = values[b];
  });
}

export const copyOf = (roots: readonly Grid[]) =>
  mapTree(roots, (grid, children: Grid[]) => ({
    ...grid,
    bands: grid.bands.map((band) => ({ ...band, values: band.values.slice() })),
    children,
  }));
