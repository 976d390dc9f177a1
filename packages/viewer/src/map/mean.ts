// Figures about a whole grid, from as many of its nodes as a map needs.

import { RADIANS_PER_DEGREE } from "@datumgrid/crs";
import { type GridGeometry, type GridSet, NumberList } from "@datumgrid/formats";
import { rowOfNodes, type Sampler } from "@datumgrid/interp";

/** A map needs no more nodes than this to find its means and its range. */
const ENOUGH_NODES = 2_000_000;

/** The positions of the rows of nodes of some grids; of very large ones, only some. */
export function* rowsOfNodes(grids: readonly GridGeometry[]): Generator<[Float64Array, GridGeometry]> {
  const every = Math.ceil(Math.sqrt(grids.reduce((sum, grid) => sum + grid.cols * grid.rows, 0) / ENOUGH_NODES));
  for (const grid of grids) {
    const thinned = { ...grid, dx: grid.dx * every };
    const coords = new Float64Array(2 * Math.ceil(grid.cols / every));
    for (let row = 0; row < grid.rows; row += every) yield [rowOfNodes(thinned, row, coords), grid];
  }
}

export function valuesAt({ sample, bands }: Sampler, coords: Float64Array): Float64Array {
  const values = new Float64Array((coords.length / 2) * bands.length);
  sample(coords, values);
  return values;
}

/** Values this many times the usual spread from the rest are faults, and one of them could decide the mean. */
const WILD = 1000;

/** The mean of one band over the area of the roots. */
export function meanOf(set: GridSet, sampler: Sampler, band: number): number {
  const [found, weights] = [new NumberList(), new NumberList()];
  for (const [coords, { dx, dy }] of rowsOfNodes(set.grids)) {
    const weight = dx * dy * (set.axes === "geographic" ? Math.cos(coords[1] * RADIANS_PER_DEGREE) : 1);
    const values = valuesAt(sampler, coords);
    for (let i = band; i < values.length; i += sampler.bands.length) {
      if (!Number.isFinite(values[i])) continue;
      found.push(values[i]);
      weights.push(weight);
    }
  }
  const sorted = found.values.toSorted();
  const [low, high] = [0.01, 0.99].map((share) => sorted[Math.round(share * (sorted.length - 1))]);
  let [sum, area] = [0, 0];
  for (const [i, value] of found.values.entries()) {
    if (high > low && Math.abs(value - low) > WILD * (high - low)) continue;
    sum += weights.store[i] * value;
    area += weights.store[i];
  }
  return sum / area || 0;
}

/** Enough for seven parameters, and few enough to fit them in a moment. */
const TREND_NODES = 3000;

/** Some nodes of the roots, spread over the data: x, y, and then the values of these bands. */
export function nodesWithValues(set: GridSet, sampler: Sampler, bands: readonly number[]): number[][] {
  const found = new NumberList();
  const width = 2 + bands.length;
  for (const [coords] of rowsOfNodes(set.grids)) {
    const values = valuesAt(sampler, coords);
    for (let i = 0; i < coords.length / 2; i++) {
      if (bands.some((band) => !Number.isFinite(values[i * sampler.bands.length + band]))) continue;
      found.push(coords[2 * i]);
      found.push(coords[2 * i + 1]);
      for (const band of bands) found.push(values[i * sampler.bands.length + band]);
    }
  }
  const count = found.length / width;
  // Steps of the golden ratio do not fall in with the rows.
  const pick = (k: number) => (count <= TREND_NODES ? k : Math.floor(((k * 0.6180339887498949) % 1) * count));
  return Array.from({ length: Math.min(count, TREND_NODES) }, (_, k) => [
    ...found.store.subarray(pick(k) * width, (pick(k) + 1) * width),
  ]);
}
