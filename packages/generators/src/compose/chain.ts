// What is to be baked into a grid: a change of degrees and metres, and what is known of its ends and its parts.

import type { Bounds, Coordinates, Crs, PointChange } from "@datumgrid/crs";
import type { Model } from "@datumgrid/formats";
import type { HeightReference } from "@datumgrid/pipeline";

/** A grid or a triangulation that the chain uses. */
export interface ChainPart {
  name: string;
  model: Model;
  inverse?: boolean;
  /** Takes its own x, y and a z to degrees, on whatever datum. */
  toDegrees(coords: Float64Array): void;
  /** Takes them back along the chain, to where such a point starts. */
  toStart(coords: Float64Array): void;
}

export interface ChainEnd {
  datum?: Crs;
  heights: HeightReference;
  /** In which users have their points, and the metres in a unit of their heights. */
  coordinates?: Coordinates;
  heightUnit: number;
}

export interface Chain {
  /** Longitude, latitude and height. */
  move: PointChange;
  /** As `move`, but it also answers in a geoid's cells with no-data at a corner, as `transform` does. */
  moveBesideNoData?: PointChange;
  source: ChainEnd;
  target: ChainEnd;
  /** Each list holds parts that are fallbacks for each other. The chain has an answer only where each list has. */
  steps: ChainPart[][];
  /** A national procedure has answers beyond its grids, and this area in their place. */
  area?: Bounds;
  /** Whether it has a step that moves positions, and one that changes heights. */
  shifts: boolean;
  changesHeights: boolean;
  /** What it does, beyond what the names of its parts say. */
  remark?: string;
  /** The epoch of the points for which it holds, if it depends on time. */
  epoch?: number;
}
