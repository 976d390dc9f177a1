// A chain of transformations to be sampled into a grid: a function of degrees and metres, with its source, its target
// and the grids that it uses.

import type { Bounds, CoordinateSystem, Crs, PointChange } from "@datumgrid/crs";
import type { Model } from "@datumgrid/formats";
import type { HeightReference } from "@datumgrid/pipeline";

/** A grid or a triangulation that the chain uses. */
export interface ChainPart {
  name: string;
  model: Model;
  inverse?: boolean;
  /** Converts the part's own x, y and z to degrees, without a change of datum. */
  toDegrees(coords: Float64Array): void;
  /** Transforms such coordinates in reverse along the chain, to the chain's source CRS. */
  toStart(coords: Float64Array): void;
}

export interface ChainEnd {
  datum?: Crs;
  heights: HeightReference;
  /** The coordinates in which users have their points, and the metres in one unit of their heights. */
  coordinates?: CoordinateSystem;
  heightUnit: number;
}

export interface Chain {
  /** Longitude, latitude and height. */
  move: PointChange;
  /** As `move`, but it also answers in a geoid's cells with no-data at a corner, as `transform` does. */
  moveBesideNoData?: PointChange;
  source: ChainEnd;
  target: ChainEnd;
  /** The parts in each list are fallbacks for each other. The chain covers a point only if every list covers it. */
  steps: ChainPart[][];
  /** The area to use in place of the grids' extents, since a national procedure also gives results beyond its grids. */
  area?: Bounds;
  /** Whether it has a step that moves positions, and one that changes heights. */
  shifts: boolean;
  changesHeights: boolean;
  /** What it does, beyond what the names of its parts say. */
  remark?: string;
  /** The epoch of the points for which it is valid, if it depends on time. */
  epoch?: number;
}
