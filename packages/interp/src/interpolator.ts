import { CODE_UNIT, unitFactor } from "@datumgrid/crs";
import {
  type Band,
  type Grid,
  type GridSet,
  HEIGHT_ROLES,
  type InterpolationMethod,
  METHODS,
  WHOLE_CELLS,
} from "@datumgrid/formats";
import { DatumgridError, option, quote } from "@datumgrid/messages";
import { GridIndex } from "./grid-index.js";
import { GridTable, gridByGrid } from "./grid-table.js";
import { extrapolate, RESULT, X, Y } from "./methods.js";
import type { BlockLoop, PlainLoop } from "./plain-loops.js";
import { type Channel, PreparedGrid } from "./prepared-grid.js";
import { type BatchStep, BLOCK_POINTS, type PointStep, pointByPoint, settle, wrapLongitude } from "./steps.js";

/** Picks the channels of one grid; undefined if the grid lacks them and is to be ignored. */
export type ChannelPicker = (grid: Grid) => Channel[] | undefined;

/** A band as a channel that gives `unit`, times `sign`. */
export function channelOf(band: Band, unit = band.unit, sign = 1): Channel {
  const factor = unitFactor(band.unit, unit);
  if (factor === undefined) {
    throw new DatumgridError(
      "incompatible",
      `${band.role} is in ${quote(band.unit)}, which does not convert to ${unit}; give the unit with ${option("unit")}`,
    );
  }
  return {
    values: band.values,
    scale: sign * factor,
    offset: sign * factor * (band.constantOffset ?? 0),
    discrete: band.unit === CODE_UNIT,
    required: true,
    renormalise: HEIGHT_ROLES.includes(band.role),
  };
}

/** Picks the bands with these roles, all in one unit. */
export function pickRoles(roles: readonly string[], unit: string): ChannelPicker {
  return ({ bands }) => {
    const found = roles.flatMap((role) => bands.find((band) => band.role === role) ?? []);
    return found.length === roles.length ? found.map((band) => channelOf(band, unit)) : undefined;
  };
}

/** More than any datum shift, in degrees or in metres. */
export const SHIFT_REACH = { geographic: 0.05, projected: 5000 };

/** A grid around the globe is entered this often. */
const MOST_TURNS = 3;

interface StepOptions {
  /** Whether the step is an inverse, which looks the grids up at its result. */
  isIterative?: boolean;
  /** Gives a quicker loop with the same results. */
  withKernel?: (loop: BlockLoop, first: PreparedGrid, table: GridTable | undefined) => BlockLoop;
}

/** Some quantities over one or more grid sets, each a fallback for those before it. */
export class GridInterpolator {
  /** Set its position, call `sample`, and read the results from it. */
  readonly probe: Float64Array;
  readonly roots: readonly PreparedGrid[];
  readonly geographic: boolean;
  private readonly index: GridIndex;
  private table: GridTable | undefined;

  constructor(sets: readonly GridSet[], pick: ChannelPicker, options: { method?: InterpolationMethod; edge: number }) {
    this.geographic = sets[0].axes === "geographic";
    const preparedGridsOf = (grid: Grid, method: InterpolationMethod, turn: number, whole: boolean): PreparedGrid[] => {
      const channels = pick(grid)?.map((channel) => ({ ...channel, renormalise: channel.renormalise && !whole }));
      if (!channels) return [];
      const children = grid.children.flatMap((child) => preparedGridsOf(child, method, turn, whole));

      const parts = {
        channels,
        method,
        geographic: this.geographic,
        edge: options.edge,
        children: children.length > 0 ? new GridIndex(children) : undefined,
      };
      return [new PreparedGrid({ ...grid, west: grid.west + turn }, parts)];
    };

    // A grid that reaches the antimeridian is entered again a turn away, so that every longitude within ±180° finds it.
    this.roots = sets.flatMap((set) => {
      const method = options.method ?? set.method ?? "bilinear";
      if (!METHODS.includes(method)) {
        throw new DatumgridError(
          "invalid-option",
          `${quote(method)} is not an interpolation method; use one of ${METHODS.join(", ")}`,
        );
      }
      const whole = set.metadata.partly_blank_cells === WHOLE_CELLS.partly_blank_cells;
      return set.grids.flatMap((grid) =>
        preparedGridsOf(grid, method, 0, whole).flatMap((prepared) => [
          prepared,
          ...(this.geographic && prepared.maxX >= 180 ? preparedGridsOf(grid, method, -360, whole) : []),
          ...(this.geographic && prepared.minX <= -180 ? preparedGridsOf(grid, method, 360, whole) : []),
        ]),
      );
    });
    if (this.roots.length === 0)
      throw new DatumgridError("incompatible", "no grid has the bands that its kind needs; correct the band roles");
    this.index = new GridIndex(this.roots);
    this.probe = new Float64Array(RESULT + this.roots[0].channels.length);
  }

  /** A step that runs `loop` where a grid allows it, and `each` on every other point. */
  step(loop: PlainLoop, each: PointStep, { isIterative = false, withKernel }: StepOptions = {}): BatchStep {
    const { roots, geographic } = this;
    const [first] = roots;
    if (first.method !== "bilinear") return pointByPoint(each, geographic);
    if (first.children || roots.length > MOST_TURNS) this.table ??= new GridTable(this.index);
    const plain: BlockLoop = this.table
      ? gridByGrid(this.table, loop, isIterative)
      : (coords, stride, rest) => loop(first, coords, stride, rest, 0, undefined);
    const quickest = withKernel?.(plain, first, this.table) ?? plain;
    const rest = new Int32Array(BLOCK_POINTS);
    return (coords, stride) => {
      const left = quickest(coords, stride, rest);
      let uncovered = 0;
      for (let k = 0; k < left; k++)
        uncovered += settle(each(coords, rest[k], stride), coords, rest[k], stride, geographic);
      return uncovered;
    };
  }

  /** Extrapolates to a position that a datum shift may have carried just off the data. False if it is further out. */
  sampleNear(): boolean {
    const { probe, roots } = this;
    const reach = this.geographic ? SHIFT_REACH.geographic : SHIFT_REACH.projected;
    for (const root of roots) {
      const near =
        probe[X] > root.minX - reach &&
        probe[X] < root.maxX + reach &&
        probe[Y] > root.minY - reach &&
        probe[Y] < root.maxY + reach;
      if (near && extrapolate(root, probe)) return true;
    }
    return false;
  }

  /** Whether the probe's position lies in a grid, with a value or without. */
  containsProbe(): boolean {
    const [x, y] = [this.probe[X], this.probe[Y]];
    return this.roots.some(({ minX, maxX, minY, maxY }) => x >= minX && x <= maxX && y >= minY && y <= maxY);
  }

  /** False if the probe's position has no value. */
  sample(): boolean {
    if (this.geographic) wrapLongitude(this.probe, X);
    return this.index.sample(this.probe);
  }
}
