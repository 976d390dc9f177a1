import {
  allGrids,
  type Band,
  contains,
  countNodes,
  createGeometryLookup,
  type Grid,
  type GridSet,
  isAngularRole,
  kindOfGrids,
  mapTree,
} from "@datumgrid/formats";
import { rowOfNodes } from "@datumgrid/interp";
import { createReporter } from "@datumgrid/messages";
import { groundScale } from "../ground.js";
import { type DiffOptions, Pair } from "./pair.js";

/** The tree of one set, if it has a grid with the extent and spacing of each grid of the other. Otherwise the grids of both as roots, the finest first. */
function finestLayout(sets: readonly GridSet[]): Grid[] {
  const [first, second] = sets.map((set) => allGrids(set.grids));
  if (second.every(createGeometryLookup(first))) return sets[0].grids;
  if (first.every(createGeometryLookup(second))) return sets[1].grids;
  const layout: Grid[] = [];
  for (const grid of [...first, ...second].sort((a, b) => a.dx * a.dy - b.dx * b.dy)) {
    if (!layout.some((finer) => contains(finer, grid))) layout.push({ ...grid, children: [] });
    // Beyond either set there is no difference to record.
    if (sets.some(({ grids }) => grids.every((root) => contains(grid, root)))) break;
  }
  return layout;
}

/**
 * The second set minus the first, as a grid of their kind on the nodes of whichever is finer. Where there are several
 * directions, the further band `distance` gives their length on the ground.
 */
export function subtractGrids(first: GridSet, second: GridSet, options: DiffOptions = {}): GridSet {
  const report = createReporter(options.name, { onProgress: options.onProgress });
  const pair = new Pair([first, second], options, report);
  const [{ originals, bands: ground }] = pair.samplers;
  const headers = pair.shared.map(([i]) => ({
    role: originals[i].role,
    unit: isAngularRole(originals[i].role) ? "arc-second" : ground[i].unit,
  }));
  const scales = headers.map(groundScale);
  const { axes, sourceCrs, interpolationCrs } = first;
  const layout = finestLayout([first, second]);
  const total = countNodes(layout);
  let done = 0;

  const grids = mapTree(layout, (grid, children: Grid[]): Grid => {
    const { name, west, south, dx, dy, cols, rows } = grid;
    const extra = headers.length > 1 ? [{ role: "distance", unit: ground[pair.shared[0][0]].unit }] : [];
    const bands: Band[] = [...headers, ...extra].map((header) => ({
      ...header,
      values: new Float32Array(cols * rows),
    }));
    const coords = new Float64Array(cols * 2);
    const differences = new Float64Array(cols * headers.length);
    for (let row = 0; row < rows; row++) {
      pair.subtract(rowOfNodes(grid, row, coords), differences);
      for (let col = 0; col < cols; col++) {
        let square = 0;
        for (let k = 0; k < headers.length; k++) {
          const difference = differences[col * headers.length + k];
          bands[k].values[row * cols + col] = difference / scales[k](coords[1]);
          square += difference * difference;
        }
        if (extra.length > 0) bands[headers.length].values[row * cols + col] = Math.sqrt(square);
      }
      done += cols;
      report.progress(done / total);
    }
    return { name, west, south, dx, dy, cols, rows, bands, children };
  });
  const kind = kindOfGrids(grids, axes);
  return { kind, axes, sourceCrs, ...(kind === first.kind && { interpolationCrs }), metadata: {}, grids };
}
