interface Nested<G> {
  children: readonly G[];
}

export interface TreeEntry<G> {
  grid: G;
  parent: G | undefined;
  depth: number;
}

/** Every grid of a tree, each before its children. */
export function walk<G extends Nested<G>>(roots: readonly G[]): TreeEntry<G>[] {
  const placed: TreeEntry<G>[] = [];
  const visit = (grid: G, parent: G | undefined, depth: number): void => {
    placed.push({ grid, parent, depth });
    for (const child of grid.children) visit(child, grid, depth + 1);
  };
  for (const root of roots) visit(root, undefined, 0);
  return placed;
}

export function allGrids<G extends Nested<G>>(roots: readonly G[]): G[] {
  return walk(roots).map(({ grid }) => grid);
}

/** A tree of the same shape, each grid made by `change` from the old one and its new children. */
export function mapTree<G extends Nested<G>, H>(roots: readonly G[], change: (grid: G, children: H[]) => H): H[] {
  return roots.map((grid) => change(grid, mapTree(grid.children, change)));
}

export function countNodes<G extends Nested<G> & { cols: number; rows: number }>(roots: readonly G[]): number {
  return allGrids(roots).reduce((sum, grid) => sum + grid.cols * grid.rows, 0);
}

/** The values of all bands together. */
export function countValues<G extends Nested<G> & { cols: number; rows: number; bands: readonly unknown[] }>(
  roots: readonly G[],
): number {
  return allGrids(roots).reduce((sum, { cols, rows, bands }) => sum + cols * rows * bands.length, 0);
}
