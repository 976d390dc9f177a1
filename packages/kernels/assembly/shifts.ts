// Adds bilinear shifts to points, with x and y side by side in one vector. It takes the same steps as `addShifts` in
// `interp/src/plain-loops.ts`, and finds a point's grid as `interp/src/grid-table.ts` does.

import { add, mul, sub } from "./pairs";

export const MOST_POINTS = 4096;
const LONGEST_STRIDE = 4;

// A grid is described by pairs of doubles, one for x and one for y. These are their places, in bytes.
const ORIGIN = 0;
const STEPS_PER_UNIT = 16;
const LAST_NODE = 32;
const SCALE = 48;
const OFFSET = 64;
const WIDEST = 80;
/** Two 32-bit numbers: the address of the nodes, and the bytes in a row of them. A node is two single-precision values. */
const NODES = 96;
const ROW_BYTES = 100;
export const GRID_BYTES = 112;

export const COORDS: usize = 0;
export const LEFT: usize = COORDS + 8 * LONGEST_STRIDE * MOST_POINTS;
/** The points are done in parts of this many, one stage after the other, so that the processor fetches many nodes at once. */
const PART_POINTS = 256;
/** For each point of a part: the address of its grid, that of its cell's first node, and the four nodes of that cell. */
const GRID_OF: usize = LEFT + 4 * MOST_POINTS;
const NODE_OF: usize = GRID_OF + 4 * PART_POINTS;
const CELLS: usize = NODE_OF + 4 * PART_POINTS;
/** The first one describes the table that tells which grid serves each place. Its nodes are 16-bit numbers of grids, or 0. */
export const GRIDS: usize = CELLS + 32 * PART_POINTS;

/** The position of a point, counted in steps from the first node. */
function positionIn(grid: usize, point: v128): v128 {
  return mul(sub(point, v128.load(grid, ORIGIN)), v128.load(grid, STEPS_PER_UNIT));
}

function isInside(grid: usize, at: v128): bool {
  return i64x2.all_true(v128.and(f64x2.ge(at, f64x2.splat(0)), f64x2.lt(at, v128.load(grid, LAST_NODE))));
}

/** The address of a node, whose column and row are the two numbers of `cell`. */
function addressOf(grid: usize, cell: v128, nodeBytes: i32): usize {
  const whole = i32x4.trunc_sat_f64x2_s_zero(cell);
  const rowStart = load<u32>(grid, NODES) + i32x4.extract_lane(whole, 1) * load<i32>(grid, ROW_BYTES);
  return rowStart + i32x4.extract_lane(whole, 0) * nodeBytes;
}

/** The value at the share `s` of the way from a node to its eastern neighbour. */
function alongRow(node: usize, s: v128): v128 {
  const west = f64x2.promote_low_f32x4(v128.load64_zero(node));
  const east = f64x2.promote_low_f32x4(v128.load64_zero(node, 8));
  return add(west, mul(s, sub(east, west)));
}

/** The address of the grid that the table names for a point, or 0. */
function gridAt(point: v128): usize {
  const at = positionIn(GRIDS, point);
  const number: usize = isInside(GRIDS, at) ? load<u16>(inline.always(addressOf(GRIDS, at, 2))) : 0;
  return number ? GRIDS + GRID_BYTES * number : 0;
}

function findCells(coords: usize, count: i32, stride: i32, nested: bool): void {
  for (let k = 0; k < count; k++) {
    const point = v128.load(coords + 8 * stride * k);
    const grid = nested ? inline.always(gridAt(point)) : GRIDS + GRID_BYTES;
    const at = positionIn(grid, point);
    const isFound = grid !== 0 && isInside(grid, at);
    store<u32>(GRID_OF + 4 * k, isFound ? grid : 0);
    store<u32>(NODE_OF + 4 * k, isFound ? inline.always(addressOf(grid, at, 8)) : 0);
  }
}

function fetchCells(count: i32): void {
  for (let k = 0; k < count; k++) {
    const grid = load<u32>(GRID_OF + 4 * k);
    if (grid === 0) continue;
    const node = load<u32>(NODE_OF + 4 * k);
    v128.store(CELLS + 32 * k, v128.load(node));
    v128.store(CELLS + 32 * k, v128.load(node + load<u32>(grid, ROW_BYTES)), 16);
  }
}

function shiftPoint(grid: usize, cell: usize, address: usize): bool {
  const point = v128.load(address);
  const at = positionIn(grid, point);
  const share = sub(at, f64x2.trunc(at));
  const s = f64x2.splat(f64x2.extract_lane(share, 0));
  const t = f64x2.splat(f64x2.extract_lane(share, 1));
  const low = inline.always(alongRow(cell, s));
  const high = inline.always(alongRow(cell + 16, s));
  const value = add(low, mul(t, sub(high, low)));
  const shifted = add(point, add(mul(value, v128.load(grid, SCALE)), v128.load(grid, OFFSET)));
  // No-data has made NaN of it, which fails this test too.
  if (!i64x2.all_true(f64x2.le(f64x2.abs(shifted), v128.load(grid, WIDEST)))) return false;
  v128.store(address, shifted);
  return true;
}

/** Lists the points that it leaves as they were, and returns their number. Without `nested`, it uses the first grid for all. */
export function addShifts(count: i32, stride: i32, nested: bool): i32 {
  let left = 0;
  for (let first = 0; first < count; first += PART_POINTS) {
    const coords = COORDS + 8 * stride * first;
    const size = min(PART_POINTS, count - first);
    findCells(coords, size, stride, nested);
    fetchCells(size);
    for (let k = 0; k < size; k++) {
      const grid = load<u32>(GRID_OF + 4 * k);
      if (grid && inline.always(shiftPoint(grid, CELLS + 32 * k, coords + 8 * stride * k))) continue;
      store<i32>(LEFT + 4 * left++, stride * (first + k));
    }
  }
  return left;
}
