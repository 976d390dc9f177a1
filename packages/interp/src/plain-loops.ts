// The inner loops for the usual case: points inside one bilinear grid. With the grid's constants in registers and no calls,
// they run several times faster than the general path. Each starts at the point `first`, and goes on to the one after it, or
// else to the one that `next` names, until that is past the end. It lists in `rest` the points that it leaves alone (outside, by
// a no-data node, or past ±180°), and returns how many there are.
import type { PreparedGrid } from "./prepared-grid.js";

export type PlainLoop = (
  prepared: PreparedGrid,
  coords: Float64Array,
  stride: number,
  rest: Int32Array,
  first: number,
  next: Int32Array | undefined,
) => number;

/** The same for all the points of a block. */
export type BlockLoop = (coords: Float64Array, stride: number, rest: Int32Array) => number;

export function addShifts(
  prepared: PreparedGrid,
  coords: Float64Array,
  stride: number,
  rest: Int32Array,
  first: number,
  next: Int32Array | undefined,
): number {
  const { west, south, perX, perY, cols, lastRow, widestX } = prepared;
  const lastCol = cols - 1;
  const count = (coords.length / stride) | 0;
  let left = 0;
  const { values: east, scale: eastScale, offset: eastOffset } = prepared.channels[0];
  const { values: north, scale: northScale, offset: northOffset } = prepared.channels[1];
  for (let point = first; point < count; point = next ? next[point] : point + 1) {
    const i = Math.imul(point, stride);
    const x = coords[i];
    const y = coords[i + 1];
    const atX = (x - west) * perX;
    const atY = (y - south) * perY;
    if (atX >= 0 && atY >= 0 && atX < lastCol && atY < lastRow) {
      const col = atX | 0;
      const row = atY | 0;
      const s = atX - col;
      const t = atY - row;
      const low = (Math.imul(row, cols) + col) | 0;
      const high = (low + cols) | 0;
      const eastLow = east[low] + s * (east[low + 1] - east[low]);
      const eastHigh = east[high] + s * (east[high + 1] - east[high]);
      const northLow = north[low] + s * (north[low + 1] - north[low]);
      const northHigh = north[high] + s * (north[high + 1] - north[high]);
      const toX = x + ((eastLow + t * (eastHigh - eastLow)) * eastScale + eastOffset);
      const toY = y + ((northLow + t * (northHigh - northLow)) * northScale + northOffset);
      if (Math.abs(toX) <= widestX && !Number.isNaN(toY)) {
        coords[i] = toX;
        coords[i + 1] = toY;
        continue;
      }
    }
    rest[left++] = i;
  }
  return left;
}

/**
 * Within one cell the shift is a polynomial, so its corners are loaded once and the iteration runs on them alone. It
 * starts again only if it leaves the cell.
 */
export function removeShifts(
  prepared: PreparedGrid,
  coords: Float64Array,
  stride: number,
  rest: Int32Array,
  first: number,
  next: Int32Array | undefined,
  tolerance: number,
): number {
  const { west, south, perX, perY, cols, lastRow, widestX } = prepared;
  const lastCol = cols - 1;
  const count = (coords.length / stride) | 0;
  let left = 0;
  const { values: east, scale: eastScale, offset: eastOffset } = prepared.channels[0];
  const { values: north, scale: northScale, offset: northOffset } = prepared.channels[1];
  const stepsX = eastScale * perX;
  const stepsY = northScale * perY;
  const toleranceSteps = tolerance * Math.min(perX, perY);

  points: for (let point = first; point < count; point = next ? next[point] : point + 1) {
    const i = Math.imul(point, stride);
    const x = coords[i] - eastOffset;
    const y = coords[i + 1] - northOffset;
    const targetX = (x - west) * perX;
    const targetY = (y - south) * perY;
    let atX = targetX;
    let atY = targetY;
    for (let cells = 0; cells < 4 && atX >= 0 && atY >= 0 && atX < lastCol && atY < lastRow; cells++) {
      const col = atX | 0;
      const row = atY | 0;
      const low = (Math.imul(row, cols) + col) | 0;
      const high = (low + cols) | 0;
      const e = east[low];
      const eS = east[low + 1] - e;
      const eT = east[high] - e;
      const eST = east[high + 1] - e - eS - eT;
      const n = north[low];
      const nS = north[low + 1] - n;
      const nT = north[high] - n;
      const nST = north[high + 1] - n - nS - nT;
      let s = atX - col;
      let t = atY - row;
      for (let round = 0; round < 8; round++) {
        const toEast = e + s * eS + t * (eT + s * eST);
        const toNorth = n + s * nS + t * (nT + s * nST);
        const nextS = targetX - col - toEast * stepsX;
        const nextT = targetY - row - toNorth * stepsY;
        const moved = Math.abs(nextS - s) + Math.abs(nextT - t);
        s = nextS;
        t = nextT;
        if (!(s >= 0 && s <= 1 && t >= 0 && t <= 1)) break;
        if (round > 0 && moved < toleranceSteps) {
          if (Math.abs(x - toEast * eastScale) > widestX) break;
          coords[i] = x - toEast * eastScale;
          coords[i + 1] = y - toNorth * northScale;
          continue points;
        }
      }
      atX = col + s;
      atY = row + t;
    }
    rest[left++] = i;
  }
  return left;
}

export function addHeights(
  prepared: PreparedGrid,
  coords: Float64Array,
  stride: number,
  rest: Int32Array,
  first: number,
  next: Int32Array | undefined,
  sign: number,
): number {
  const { west, south, perX, perY, cols, lastRow, widestX } = prepared;
  const lastCol = cols - 1;
  const count = (coords.length / stride) | 0;
  let left = 0;
  const { values } = prepared.channels[0];
  const scale = sign * prepared.channels[0].scale;
  const offset = sign * prepared.channels[0].offset;
  for (let point = first; point < count; point = next ? next[point] : point + 1) {
    const i = Math.imul(point, stride);
    const atX = (coords[i] - west) * perX;
    const atY = (coords[i + 1] - south) * perY;
    if (atX >= 0 && atY >= 0 && atX < lastCol && atY < lastRow) {
      const col = atX | 0;
      const row = atY | 0;
      const s = atX - col;
      const low = (Math.imul(row, cols) + col) | 0;
      const high = (low + cols) | 0;
      const below = values[low] + s * (values[low + 1] - values[low]);
      const above = values[high] + s * (values[high + 1] - values[high]);
      const change = (below + (atY - row) * (above - below)) * scale + offset;
      if (!Number.isNaN(change) && Math.abs(coords[i]) <= widestX) {
        coords[i + 2] += change;
        continue;
      }
    }
    rest[left++] = i;
  }
  return left;
}
