// Nodes that stand off the surface that their neighbours make.
import { CODE_UNIT, describeAmount } from "@datumgrid/crs";
import { describePosition, type Grid, mainBands, nodePosition, type Values } from "@datumgrid/formats";
import { counted } from "@datumgrid/messages";
import { groundHeader, groundScale } from "../ground.js";
import type { Observation } from "./findings.js";
import { describeGrid } from "./structure.js";

/** A spike is this many times as far from the surface as any node near it. */
const STANDS_OUT = 8;
/** Smaller ones, in metres, may be rounding: shifts are published to 0.001″, which is 31 mm. */
const SMALLEST = 0.04;
/** How many steps away the roughness is judged, and by how many nodes at least. */
const [REACH, FEWEST_NEIGHBOURS] = [2, 7];

/**
 * How far a node lies from the line through its neighbours. It is number `at` of `count` nodes that lie `step` apart in
 * the values. The node `skip` counts as no-data.
 */
function offLine(values: Values, node: number, step: number, at: number, count: number, skip: number): number {
  const value = (k: number) =>
    at + k < 0 || at + k >= count || node + k * step === skip ? Number.NaN : values[node + k * step];
  let expected = (value(-1) + value(1)) / 2;
  if (Number.isNaN(expected)) expected = 2 * value(1) - value(2);
  if (Number.isNaN(expected)) expected = 2 * value(-1) - value(-2);
  return values[node] - expected;
}

/** How far a node lies from its neighbours, along the axis where that is least: a ridge or a step is no spike. */
function departure(values: Values, { cols, rows }: Grid, col: number, row: number): number {
  const across = offLine(values, row * cols + col, 1, col, cols, -1);
  const up = offLine(values, row * cols + col, cols, row, rows, -1);
  return Math.abs(up) < Math.abs(across) || Number.isNaN(across) ? up : across;
}

/** Whether the nodes around one, judged without it, all lie within `most` of their neighbours. */
function isSmoothAround(values: Values, { cols, rows }: Grid, col: number, row: number, most: number): boolean {
  const centre = row * cols + col;
  let neighbours = 0;
  for (let r = Math.max(row - REACH, 0); r <= Math.min(row + REACH, rows - 1); r++) {
    for (let c = Math.max(col - REACH, 0); c <= Math.min(col + REACH, cols - 1); c++) {
      if (r === row && c === col) continue;
      const across = Math.abs(offLine(values, r * cols + c, 1, c, cols, centre));
      const up = Math.abs(offLine(values, r * cols + c, cols, r, rows, centre));
      if (across > most || up > most) return false;
      if (across >= 0 || up >= 0) neighbours++;
    }
  }
  return neighbours >= FEWEST_NEIGHBOURS;
}

/** Single nodes that stand far off a surface that is smooth around them. */
function* checkSpikes(grid: Grid, seen: Set<number>): Generator<Observation> {
  for (const band of mainBands(grid.bands).filter(({ unit }) => unit !== CODE_UNIT)) {
    const scaleAt = groundScale(band);
    for (let row = 0; row < grid.rows; row++) {
      const scale = scaleAt(grid.south + row * grid.dy);
      for (let col = 0, node = row * grid.cols; col < grid.cols; col++, node++) {
        if (Number.isNaN(band.values[node])) continue;
        const off = departure(band.values, grid, col, row);
        const size = Math.abs(off * scale);
        if (!(size >= SMALLEST) || seen.has(node)) continue;
        if (!isSmoothAround(band.values, grid, col, row, Math.abs(off) / STANDS_OUT)) continue;
        seen.add(node);
        const at = nodePosition(grid, node);
        const amount = `${describeAmount(size, groundHeader(band).unit)} ${off > 0 ? "above" : "below"}`;
        const message = `${describeGrid(grid)} at ${describePosition(at)}: ${band.role} is ${amount} its neighbours`;
        yield { code: "spike", grid: grid.name, at, size, message };
      }
    }
  }
}

/** A jump is this many metres at least, and this many times what nine nodes in ten depart from their neighbours. */
const [SMALLEST_JUMP, JUMP_STANDS_OUT] = [5, 50];

/** The departure that nine nodes in ten stay within, from a sample of them. */
function usualDeparture(values: Values, cols: number): number {
  const sizes: number[] = [];
  for (let i = cols, every = Math.ceil(values.length / 20_011); i < values.length - cols; i += every) {
    if (i % cols === 0 || (i + 1) % cols === 0) continue;
    const size = Math.max(...[1, cols].map((step) => Math.abs(values[i] - (values[i - step] + values[i + step]) / 2)));
    if (size >= 0) sizes.push(size);
  }
  return sizes.sort((a, b) => a - b)[Math.floor(0.9 * sizes.length)];
}

/** Steps, ridges and clusters of bad nodes: gross faults that are no single spike. */
function* checkJumps(grid: Grid, spikes: ReadonlySet<number>): Generator<Observation> {
  const { cols, rows } = grid;
  for (const band of mainBands(grid.bands).filter(({ unit }) => unit !== CODE_UNIT)) {
    const { values } = band;
    const usual = usualDeparture(values, cols);
    const scaleAt = groundScale(band);
    let [size, node, count] = [0, 0, 0];
    for (let row = 0; row < rows; row++) {
      const scale = scaleAt(grid.south + row * grid.dy);
      const least = Math.max(SMALLEST_JUMP / 2 / scale, JUMP_STANDS_OUT * usual);
      for (let col = 0, i = row * cols; col < cols; col++, i++) {
        for (let axis = 0; axis < 2; axis++) {
          const step = axis === 0 ? 1 : cols;
          if (axis === 0 ? col === 0 || col === cols - 1 : row === 0 || row === rows - 1) continue;
          if (!(Math.abs(values[i] - (values[i - step] + values[i + step]) / 2) >= least)) continue;
          if (spikes.has(i) || spikes.has(i - step) || spikes.has(i + step)) continue;
          const jump = scale * Math.max(Math.abs(values[i] - values[i - step]), Math.abs(values[i] - values[i + step]));
          if (jump > size) [size, node] = [jump, i];
          count++;
          break;
        }
      }
    }
    if (count === 0) continue;
    const at = nodePosition(grid, node);
    const amount = describeAmount(size, groundHeader(band).unit);
    const message = `${describeGrid(grid)} jumps at ${counted(count, "node")}: ${band.role} changes by ${amount} from one node to the next at ${describePosition(at)}`;
    yield { code: "jump", grid: grid.name, at, size, message };
    // The other bands would tell of the same place.
    return;
  }
}

export function checkSmoothness(grid: Grid): Observation[] {
  const spikes = new Set<number>();
  return [...checkSpikes(grid, spikes), ...checkJumps(grid, spikes)];
}
