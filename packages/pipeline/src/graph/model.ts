// The graph that the planner searches, in the terms of ISO 19111. A node says what coordinates refer to, and an edge is a
// coordinate operation. Projections and units are conversions at the ends of an operation, and are no part of a node.

import type { Bounds, CoordinateSystem, Crs, Datum, Ellipsoid, EpsgOperation, Helmert } from "@datumgrid/crs";
import type { GridKind, Model, ModelHeader, VdatumSurface } from "@datumgrid/formats";
import type { PointEpoch, Step } from "@datumgrid/interp";
import type { Listeners } from "@datumgrid/messages";

/** What heights are measured from. */
export interface HeightReference {
  /** A vertical CRS, under one code for all units. Absent for an ellipsoid, and empty for a vertical CRS that is not known. */
  crs?: Crs;
  /** For ellipsoidal heights: the datum whose ellipsoid it is, if that is known. */
  ellipsoidOf?: Datum;
  /** For a surface of VDatum that has no EPSG code. */
  surface?: VdatumSurface;
}

/** A part is absent where nothing is known of it. At the ends of an operation, it is absent if the operation leaves it alone. */
export interface CrsNode {
  datum?: Datum;
  heights?: HeightReference;
  /** At the end of an operation: the epoch that it takes or gives, if that is fixed. The search does not look at it. */
  epoch?: number;
}

/** The parts of a node that the search compares. */
export type NodePart = "datum" | "heights";

/** A grid or a triangulation, open or already read. */
export interface NamedGrid {
  /** What messages call it. */
  name: string;
  set: ModelHeader;
}

/** An operation that needs no grid. The values are as `OPERATION_METHODS` describes them. */
export type Formula =
  | { method: "helmert"; helmert: Helmert; source: Ellipsoid; target: Ellipsoid }
  | { method: "offsets" | "affine"; values: number[] }
  | { method: "slope"; values: number[]; ellipsoid: Ellipsoid };

export interface Operation {
  name: string;
  /** What it changes. Any kind but `horizontal` and `vertical` changes ellipsoidal heights with the positions. */
  kind: GridKind;
  source: CrsNode;
  target: CrsNode;
  /** Of a vertical operation: the datum of the positions at which it is looked up. */
  interpolationDatum?: Datum;
  /** The coordinates that it takes and gives. They are undefined for a projection that is not known. */
  takes?: CoordinateSystem;
  gives?: CoordinateSystem;
  /** Why those coordinates are not known, if the file does name a CRS. */
  refusal?: string;
  /** Metres upward in the heights that it takes and gives, if that is not 1. */
  heightUnits?: [source: number, target: number];
  /** Each is a fallback for those before it. Empty for a formula, and for an EPSG operation whose files are not open yet. */
  grids: NamedGrid[];
  /** Of a group of fallbacks: the operation that each file describes by itself. */
  members?: Operation[];
  formula?: Formula;
  /** Of the middle of a PROJ pipeline: makes one step out of all its steps. `models` are its grids, with their values. */
  projSteps?(models: readonly Model[], epoch: PointEpoch | undefined, options: Listeners): Promise<Step>;
  /** Whether it depends on the epoch of the points and keeps it, or moves them to another epoch by velocities. */
  time?: "keeps-epoch" | "changes-epoch";
  /** What is done first, where an operation has two steps. */
  firstStep?: Operation;
  /** Its entry in the EPSG Dataset. Tiles of one model have one each. */
  epsg: EpsgOperation[];
  /** Points far outside these are not covered. Most grids need no areas, since their extent already limits them. */
  areas?: Bounds[];
  /** What the search pays for it, in metres. */
  cost: number;
  /** Whether the planner may choose it automatically, from the EPSG Dataset. */
  isAutoSelected?: boolean;
  /** A warning to give if it is used. */
  caveat?: string;
}

/** An operation in one direction. */
export interface DirectedOperation {
  operation: Operation;
  inverse: boolean;
}

export const isVertical = ({ kind }: Operation) => kind === "vertical";

/** Whether the user says between which epochs it moves points. */
export const isPointMotion = ({ time, target }: Operation) => time === "changes-epoch" && target.epoch === undefined;

/** Whether it moves positions between the epochs of two frames, as between the versions of NAD83(CSRS). */
export const linksEpochs = ({ time, source, firstStep }: Operation) =>
  time === "changes-epoch" && source.epoch !== undefined && source.datum !== undefined && !firstStep;

/** Whether it cannot be run without the epoch of the points. */
export const needsEpoch = ({ time, source }: Operation) =>
  time === "keeps-epoch" || (time === "changes-epoch" && source.epoch === undefined);

export const endsOf = ({ operation: { source, target }, inverse }: DirectedOperation): [from: CrsNode, to: CrsNode] =>
  inverse ? [target, source] : [source, target];

/** A cost that only breaks a tie, in favour of EPSG's unchanged operation. */
export const SECOND_CHOICE = 0.0005;

/** Of an operation that changes positions and the kind of heights, the part that moves the positions. Undefined for any other. */
export function positionsOnly(operation: Operation): Operation | undefined {
  const { source, target, formula } = operation;
  if (!source.datum || !source.heights) return undefined;
  const flat =
    formula?.method === "offsets"
      ? { kind: "horizontal" as const, formula: { ...formula, values: formula.values.with(2, 0) } }
      : {};
  return {
    ...operation,
    ...flat,
    source: { datum: source.datum },
    target: { datum: target.datum },
    cost: operation.cost + SECOND_CHOICE,
  };
}
