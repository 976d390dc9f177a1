// Interpolation within one grid. Positions and results travel in a Float64Array, the probe: a number passed to or from
// a function that is not inlined would be allocated on the heap.
import type { Channel, PreparedGrid } from "./prepared-grid.js";

/** Places in a probe: the position, then one result for each channel. */
export const X = 0;
export const Y = 1;
export const RESULT = 2;

/** A weight below this is rounding noise: the point lies on a node or an edge, and the far nodes do not count. */
const NO_WEIGHT = 1e-9;

/** A point midway between two nodes goes to the lower, whatever rounding made of it, and so wherever the grid starts. */
const HALFWAY = 0.5 + NO_WEIGHT;

/** The nodes along one axis that a method uses, and their weights. */
class Stencil {
  /** The position, in steps from the first node. */
  readonly at = new Float64Array(1);
  readonly weights = new Float64Array(4);
  readonly nodes = new Int32Array(4);
  size = 0;

  private span(first: number, size: number, period: number): void {
    this.size = size;
    for (let i = 0; i < size; i++) this.nodes[i] = period ? (first + i + period) % period : first + i;
  }

  nearest(count: number, period: number): void {
    const node = Math.ceil(this.at[0] - HALFWAY) | 0;
    this.span(period ? node : Math.max(0, Math.min(node, count - 1)), 1, period);
    this.weights[0] = 1;
  }

  /** Beyond the ends, this extrapolates. */
  linear(count: number, period: number): void {
    if (count < 2) {
      this.nearest(count, period);
      return;
    }
    const floor = Math.floor(this.at[0]) | 0;
    const first = period ? floor : Math.max(0, Math.min(floor, count - 2));
    this.span(first, 2, period);
    this.weights[1] = this.at[0] - first;
    this.weights[0] = 1 - this.weights[1];
  }

  /** NOAA's: three nodes around the nearest, ties to the lower, moved inward at the ends. */
  quadratic(count: number, period: number): void {
    const nearest = Math.ceil(this.at[0] - HALFWAY) | 0;
    const middle = period ? nearest : Math.max(1, Math.min(nearest, count - 2));
    const t = this.at[0] - middle;
    this.span(middle - 1, 3, period);
    this.weights[0] = (t * (t - 1)) / 2;
    this.weights[1] = 1 - t * t;
    this.weights[2] = (t * (t + 1)) / 2;
  }

  /** Catmull-Rom. As in RDNAPTRANS, there is no value unless the point is strictly more than one step inside. */
  overhauser(count: number, period: number): boolean {
    const at = this.at[0];
    if (!period && !(at > 1 + NO_WEIGHT && at < count - 2 - NO_WEIGHT)) return false;
    // A point on a node belongs to the cell that starts there, whatever rounding made of it.
    const floor = Math.floor(at + NO_WEIGHT / 2) | 0;
    const t = at - floor;
    this.span(floor - 1, 4, period);
    this.weights[0] = (t * (-1 + t * (2 - t))) / 2;
    this.weights[1] = (2 + t * t * (3 * t - 5)) / 2;
    this.weights[2] = (t * (1 + t * (4 - 3 * t))) / 2;
    this.weights[3] = (t * t * (t - 1)) / 2;
    return true;
  }
}

const across = new Stencil();
const up = new Stencil();

/** What a no-data node does to the result. */
const INVALIDATES = 0;
const INVALIDATES_IF_WEIGHTED = 1;
const IS_LEFT_OUT = 2;

function weigh(channel: Channel, cols: number, onNoData: number, probe: Float64Array, slot: number): void {
  const { values } = channel;
  let sum = 0;
  let total = 0;
  let isInvalid = false;
  let leftOut = false;
  for (let j = 0; j < up.size; j++) {
    const start = up.nodes[j] * cols;
    for (let i = 0; i < across.size; i++) {
      const value = values[start + across.nodes[i]];
      const weight = across.weights[i] * up.weights[j];
      if (!Number.isNaN(value)) {
        sum += weight * value;
        total += weight;
      } else if (onNoData === INVALIDATES || (onNoData === INVALIDATES_IF_WEIGHTED && Math.abs(weight) > NO_WEIGHT))
        isInvalid = true;
      else leftOut = true;
    }
  }
  probe[slot] =
    isInvalid || !(total > NO_WEIGHT) ? Number.NaN : (leftOut ? sum / total : sum) * channel.scale + channel.offset;
}

/** Gives every channel's result, once the stencils are set. False if a required one has none. */
function weighAll(prepared: PreparedGrid, probe: Float64Array, onNoData: number, mayRenormalise: boolean): boolean {
  const { channels, cols } = prepared;
  let discrete = false;
  for (let c = 0; c < channels.length; c++) {
    const channel = channels[c];
    if (channel.discrete) discrete = true;
    else weigh(channel, cols, mayRenormalise && channel.renormalise ? IS_LEFT_OUT : onNoData, probe, RESULT + c);
  }
  if (discrete) {
    across.nearest(cols, prepared.period);
    up.nearest(prepared.rows, 0);
    for (let c = 0; c < channels.length; c++)
      if (channels[c].discrete) weigh(channels[c], cols, INVALIDATES, probe, RESULT + c);
  }
  for (let c = 0; c < channels.length; c++) if (channels[c].required && Number.isNaN(probe[RESULT + c])) return false;
  return true;
}

/** Bilinear interpolation without stencils. False if it is not that simple: at an edge, a no-data node or a class number. */
function interpolateInside(prepared: PreparedGrid, probe: Float64Array): boolean {
  const { cols, channels } = prepared;
  const atX = (probe[X] - prepared.west) * prepared.perX;
  const atY = (probe[Y] - prepared.south) * prepared.perY;
  if (!(atX >= 0 && atY >= 0 && atX < cols - 1 && atY < prepared.lastRow)) return false;
  const s = atX - (atX | 0);
  const t = atY - (atY | 0);
  const low = (atY | 0) * cols + (atX | 0);
  for (let c = 0; c < channels.length; c++) {
    const { values, scale, offset, discrete } = channels[c];
    const below = values[low] + s * (values[low + 1] - values[low]);
    const above = values[low + cols] + s * (values[low + cols + 1] - values[low + cols]);
    if (discrete || Number.isNaN(below + above)) return false;
    probe[RESULT + c] = (below + t * (above - below)) * scale + offset;
  }
  return true;
}

/** Interpolates every channel at a position inside the grid. False if there is no value there. */
export function interpolate(prepared: PreparedGrid, probe: Float64Array): boolean {
  return (
    (prepared.method === "bilinear" && interpolateInside(prepared, probe)) || interpolateByStencils(prepared, probe)
  );
}

function interpolateByStencils(prepared: PreparedGrid, probe: Float64Array): boolean {
  const { cols, rows, period, method } = prepared;
  across.at[0] = Math.min(Math.max((probe[X] - prepared.west) * prepared.perX, 0), prepared.lastCol);
  up.at[0] = Math.min(Math.max((probe[Y] - prepared.south) * prepared.perY, 0), prepared.lastRow);
  if (method === "overhauser") {
    return across.overhauser(cols, period) && up.overhauser(rows, 0) && weighAll(prepared, probe, INVALIDATES, false);
  }
  if (method === "bilinear") {
    across.linear(cols, period);
    up.linear(rows, 0);
  } else if (method === "biquadratic") {
    across.quadratic(cols, period);
    up.quadratic(rows, 0);
  } else {
    across.nearest(cols, period);
    up.nearest(rows, 0);
  }
  return weighAll(prepared, probe, INVALIDATES_IF_WEIGHTED, method === "bilinear");
}

/** A value for a position at or just beyond the edge of a grid's data: bilinear, from whichever corners are valid. */
export function extrapolate(prepared: PreparedGrid, probe: Float64Array): boolean {
  across.at[0] = (probe[X] - prepared.west) * prepared.perX;
  up.at[0] = (probe[Y] - prepared.south) * prepared.perY;
  across.linear(prepared.cols, prepared.period);
  up.linear(prepared.rows, 0);
  return weighAll(prepared, probe, IS_LEFT_OUT, false);
}
