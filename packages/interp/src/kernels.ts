// Interpolation within one patch. Positions and results travel in a Float64Array, the probe: a number passed to or from
// a function that is not inlined would be allocated on the heap.
import type { Channel, Patch } from "./patch.js";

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
function weighAll(patch: Patch, probe: Float64Array, onNoData: number, mayRenormalise: boolean): boolean {
  const { channels, cols } = patch;
  let discrete = false;
  for (let c = 0; c < channels.length; c++) {
    const channel = channels[c];
    if (channel.discrete) discrete = true;
    else weigh(channel, cols, mayRenormalise && channel.renormalise ? IS_LEFT_OUT : onNoData, probe, RESULT + c);
  }
  if (discrete) {
    across.nearest(cols, patch.period);
    up.nearest(patch.rows, 0);
    for (let c = 0; c < channels.length; c++)
      if (channels[c].discrete) weigh(channels[c], cols, INVALIDATES, probe, RESULT + c);
  }
  for (let c = 0; c < channels.length; c++) if (channels[c].required && Number.isNaN(probe[RESULT + c])) return false;
  return true;
}

/** Bilinear interpolation without stencils. False if it is not that simple: at an edge, a no-data node or a class number. */
function interpolateInside(patch: Patch, probe: Float64Array): boolean {
  const { cols, channels } = patch;
  const atX = (probe[X] - patch.west) * patch.perX;
  const atY = (probe[Y] - patch.south) * patch.perY;
  if (!(atX >= 0 && atY >= 0 && atX < cols - 1 && atY < patch.lastRow)) return false;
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

/** Interpolates every channel at a position inside the patch. False if there is no value there. */
export function interpolate(patch: Patch, probe: Float64Array): boolean {
  return (patch.method === "bilinear" && interpolateInside(patch, probe)) || interpolateByStencils(patch, probe);
}

function interpolateByStencils(patch: Patch, probe: Float64Array): boolean {
  const { cols, rows, period, method } = patch;
  across.at[0] = Math.min(Math.max((probe[X] - patch.west) * patch.perX, 0), patch.lastCol);
  up.at[0] = Math.min(Math.max((probe[Y] - patch.south) * patch.perY, 0), patch.lastRow);
  if (method === "overhauser") {
    return across.overhauser(cols, period) && up.overhauser(rows, 0) && weighAll(patch, probe, INVALIDATES, false);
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
  return weighAll(patch, probe, INVALIDATES_IF_WEIGHTED, method === "bilinear");
}

/** A value for a position at or just beyond the edge of a patch's data: bilinear, from whichever corners are valid. */
export function extrapolate(patch: Patch, probe: Float64Array): boolean {
  across.at[0] = (probe[X] - patch.west) * patch.perX;
  up.at[0] = (probe[Y] - patch.south) * patch.perY;
  across.linear(patch.cols, patch.period);
  up.linear(patch.rows, 0);
  return weighAll(patch, probe, IS_LEFT_OUT, false);
}
