// Puts the grids of several sets in one tree, in which PROJ finds the value that should win.

import { allGrids, contains, type Grid, type GridSet } from "@datumgrid/formats";
import { copyOf, overwrite, valuesOfSets } from "./nodes.js";
import { asRectangles, eachSharedNode, joinTiles, meet } from "./tiles.js";

/** The grid that another can be the child of: around it, no finer, and with no child in its way. */
function hostAmong(grids: readonly Grid[], grid: Grid): Grid | undefined {
  const host = grids.find((each) => meet(each, grid));
  if (!host || !contains(host, grid) || grid.dx * grid.dy > host.dx * host.dy) return undefined;
  return host.children.some((child) => meet(child, grid)) ? hostAmong(host.children, grid) : host;
}

/**
 * PROJ uses the first grid that contains a point, even at a no-data node. So a grid whose no-data hides later grids is
 * cut into rectangles without no-data. If it has sub-grids, it is filled from the later grids instead. With `tiles`,
 * corners that no tile reaches are removed too.
 */
function withoutHidingLater(
  grid: Grid,
  later: GridSet,
  tiles: readonly Grid[] | undefined,
  onFilled: () => void,
): Grid[] {
  const has = Uint8Array.from(grid.bands[0].values, (value) => Number(!Number.isNaN(value)));
  const hides = later.grids.some((root) => meet(root, grid));
  if (grid.children.length > 0) {
    const holed = hides ? allGrids([grid]).filter(({ bands }) => bands[0].values.includes(Number.NaN)) : [];
    for (const each of holed) overwrite(each, valuesOfSets([later]), true);
    if (holed.length > 0) onFilled();
    return [grid];
  }
  if (!hides) for (const tile of tiles ?? [grid]) eachSharedNode(grid, tile, (node) => (has[node] = 1));
  return has.includes(0) ? asRectangles(grid, has) : [grid];
}

/** `withoutGaps` is for a format without no-data. `onFilled` is told of each set whose no-data nodes were interpolated from later ones. */
export function nested(sets: readonly GridSet[], withoutGaps: boolean, onFilled: (set: number) => void): Grid[] {
  const tiles = withoutGaps ? sets.flatMap(({ grids }) => grids) : undefined;
  const roots: Grid[] = [];
  for (const [i, layer] of [...joinTiles(sets.map(({ grids }) => copyOf(grids))).entries()].reverse()) {
    const own = layer.flatMap((grid) =>
      withoutHidingLater(grid, { ...sets[0], grids: roots }, tiles, () => onFilled(i)),
    );
    const unhosted: Grid[] = [];
    for (const grid of own.reverse()) {
      const host = unhosted.some((root) => meet(root, grid)) ? undefined : hostAmong(roots, grid);
      (host?.children ?? unhosted).unshift(grid);
    }
    roots.unshift(...unhosted);
  }
  return roots;
}
