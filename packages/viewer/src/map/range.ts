import type { Bounds } from "@datumgrid/crs";
import { allGrids, type GridSet, NumberList } from "@datumgrid/formats";
import { type Layer, PER_POINT } from "./layer.js";
import { rowsOfNodes } from "./mean.js";

/** `min` and `max` are undefined if there are no data. */
export interface Survey {
  min: number;
  max: number;
  spread: Float64Array;
}

/** The layer's quantity wherever it has data along some rows of points, sorted. */
function sortedValues(layer: Layer, rows: Iterable<[Float64Array, unknown]>): Float64Array {
  const values = new NumberList();
  for (const [coords] of rows) {
    const results = layer.sample(coords);
    for (let i = 0; i < results.length; i += PER_POINT) if (Number.isFinite(results[i])) values.push(results[i]);
  }
  return values.values.sort();
}

/** The range of the layer's quantity at the nodes, and its values at points spread evenly over the map, sorted. */
export function surveyLayer(set: GridSet, layer: Layer, { west, south, east, north }: Bounds): Survey {
  const SIDE = 500;
  const even = { west, south, dx: (east - west) / SIDE, dy: (north - south) / SIDE, cols: SIDE, rows: SIDE };
  const atNodes = sortedValues(layer, rowsOfNodes(allGrids(set.grids)));
  return { min: atNodes[0], max: atNodes[atNodes.length - 1], spread: sortedValues(layer, rowsOfNodes([even])) };
}
