// What the planner is asked, and what it answers.

import type { Bounds, CoordinateSystem, Epsg, EpsgOperation, PointCrs, PublishedGrid } from "@datumgrid/crs";
import type { PointEpoch, Signature } from "@datumgrid/interp";
import type { Listeners } from "@datumgrid/messages";
import type { CrsNode, DirectedOperation, HeightReference, NamedGrid } from "../graph/model.js";
import type { OpenGrid } from "../operations/epsg-grids.js";
import type { HeightUnit, HeightUnits } from "./height-units.js";

export interface Epochs {
  /** Of the coordinates: a decimal year, such as 2025.35, or a date, such as "2025-05-06". */
  epoch?: number | string;
  /** Decimal years between which velocities move the points. `epoch` may replace the first. */
  fromEpoch?: number;
  toEpoch?: number;
}

export interface PlanRequest extends Epochs, Pick<Listeners, "onWarning"> {
  grids: readonly NamedGrid[];
  /** Further grids, in the order and the directions given. */
  orderedGrids?: readonly (NamedGrid & { inverse?: boolean })[];
  /** EPSG's codes. As for the grids, their order and direction follow from their CRSs. */
  operations?: readonly (string | number)[];
  /** Takes whatever else is needed from EPSG. */
  auto?: boolean;
  /** Receives the sentence that says what `auto` chose. Without it, that is a warning. */
  onChoice?(message: string): void;
  /** Whether each point comes with its epoch, or may yet do so. */
  pointEpochs?: "given" | "possible";
  /** A PROJ pipeline, in place of grids, operations and CRSs. */
  pipeline?: string;
  /** Gives the longitudes and latitudes of some of the points. It is called only if the plan depends on them. */
  findPositions?(): Promise<number[][] | undefined> | number[][];
  openGrid?: OpenGrid;
  /** Whether a grid is available without a download. */
  hasGrid?(grid: PublishedGrid): boolean;
  input?: PointCrs;
  output?: PointCrs;
  heightUnit?: HeightUnit;
  inverse?: boolean;
  noaaInverse?: boolean;
  /** Looks up the projection of a lone grid too, which is not needed to apply it in its own coordinates. */
  needsProjection?: boolean;
}

export interface ApplyStep extends DirectedOperation {
  action: "apply";
  /** The ends of the operation, in the direction taken. */
  from: CrsNode;
  to: CrsNode;
  /** Whether heights pass unchanged, since they are not above the ellipsoid of the datum that it starts from. */
  keepsHeights: boolean;
  noaaInverse?: boolean;
  /** Of an operation that depends on time: the epoch at its source, and for velocities that at its target. */
  epoch?: PointEpoch;
  toEpoch?: number;
}

export type PlanStep =
  /** To degrees from Greenwich, or with `project` from them. `name` is that of the CRS. */
  | { action: "unproject" | "project"; coordinates: CoordinateSystem; name: string }
  /** Rejects points that lie more than `margin` metres outside all of these areas. */
  | { action: "check"; areas: Bounds[]; margin: number; name: string; remedy: string }
  /** Metres upward in the unit before and after. */
  | { action: "scale"; from: number; to: number }
  | ApplyStep;

/** One list of steps, which is run, explained and composed. */
export interface Plan extends Signature {
  steps: PlanStep[];
  /** Undefined for the metres of a projection that is not known. */
  inputCoordinates?: CoordinateSystem;
  outputCoordinates?: CoordinateSystem;
  heightUnits: HeightUnits;
  /** Of a PROJ pipeline: whether it takes, and whether it gives, the latitude or the northing first. The steps never do. */
  northFirst?: [input: boolean, output: boolean];
  /** Whether the positions end up in another CRS. */
  movesPositions: boolean;
  /** What the heights are above before and after, if an operation changes that. */
  sourceHeights?: HeightReference;
  targetHeights?: HeightReference;
  /** The sum of the accuracies of the operations and the assumptions, in metres. Null if one of them is not known. */
  accuracy: number | null;
}

/** The CRSs and the operations of the EPSG Dataset. One plain grid needs neither. */
export interface Tables {
  epsg: Epsg;
  entries: EpsgOperation[];
}
