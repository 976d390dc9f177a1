import type { Axes, Bounds, Crs } from "@datumgrid/crs";

/** What a grid set does. It follows from the roles of the bands, unless the set is a deformation model. */
export type GridKind =
  "horizontal" | "vertical" | "geocentric" | "geographic3d" | "velocity" | "deformation" | "mask" | "generic";

export const METHODS = ["bilinear", "overhauser", "biquadratic", "nearest"] as const;
export type InterpolationMethod = (typeof METHODS)[number];

/** The distances between columns and between rows, in degrees or metres. Both are positive. */
export interface Steps {
  dx: number;
  dy: number;
}

/** Where the nodes are, in degrees or metres, east and north positive. */
export interface GridGeometry {
  /** x of the south-west node (not of a cell's corner). */
  west: number;
  /** y of the south-west node. */
  south: number;
  /** Step between columns, positive. */
  dx: number;
  /** Step between rows, positive. */
  dy: number;
  /** Numbers of nodes, not of cells. */
  cols: number;
  rows: number;
}

export type Values = Float32Array | Float64Array;

export interface BandHeader {
  /** Geodetic GeoTIFF's name for the quantity, such as `latitude_offset` or `geoid_undulation`; `value` if unknown. */
  role: string;
  /** EPSG's name for the unit, such as `arc-second` or `metre`; `code` for classes; `unknown` if unknown. */
  unit: string;
  /** Added to every value when the band is applied, in the band's unit. */
  constantOffset?: number;
}

export interface Band extends BandHeader {
  /** `values[row * cols + col]`, rows south to north, columns west to east. East, north, up positive. NaN is no data. */
  values: Values;
}

/** Descriptive text, such as `description`, `copyright`, `version`, `created` and `updated`. */
export type Metadata = Record<string, string>;

export interface Grid<B extends BandHeader = Band> extends GridGeometry {
  name: string;
  bands: B[];
  /** Finer grids inside this one. Where they overlap, the first wins. */
  children: Grid<B>[];
  metadata?: Metadata;
}

export type TimeFunctionType =
  | "constant"
  | "linear"
  | "quadratic"
  | "step"
  | "ramp"
  | "cyclic"
  | "hyperbolicTangent"
  | "exponential"
  | "logBaseE"
  | "logBase10";

/** Epochs are decimal years. */
export interface TimeFunction {
  type: TimeFunctionType;
  scale: number;
  /** The origin of time for the function: the event, the start of a ramp, or the reference epoch. */
  epoch: number;
  /** In years: the time constant, or the length of a ramp or of a cycle. */
  period?: number;
  /** The function is constant before `start` and after `end`. */
  start?: number;
  end?: number;
}

export interface DeformationComponent {
  name: string;
  /** The number of the set's root grids that belong to this component. They follow those of the previous component. */
  roots: number;
  /** The component's grids are multiplied by the sum of these functions. */
  timeFunctions: TimeFunction[];
  /** Outside this extent the component adds nothing, even where it has a grid. */
  extent?: Bounds;
  /** With `geocentric`, displacements are interpolated as X, Y and Z, which is right near a pole too. */
  method: InterpolationMethod | "geocentric";
}

export interface Deformation {
  components: DeformationComponent[];
  /** No point outside this is covered. */
  extent?: Bounds;
  /** Whether a point that no component reaches stays where it is. Otherwise it is not covered. */
  fillsExtent?: boolean;
  /** The first and the last epoch at which points are covered. */
  years?: [first: number, last: number];
  /** Whether displacements are added to X, Y and Z, and not to the longitude and the latitude. */
  addsGeocentric?: boolean;
}

/** The content of one grid file. */
export interface GridSet<B extends BandHeader = Band> {
  kind: GridKind;
  axes: Axes;
  sourceCrs?: Crs;
  targetCrs?: Crs;
  /** The CRS in which the nodes are positioned, where that is not the source. */
  interpolationCrs?: Crs;
  /** The method that the publisher prescribes. */
  method?: InterpolationMethod;
  metadata: Metadata;
  /** The root grids. Where they overlap, the first wins. */
  grids: Grid<B>[];
  /** Of a deformation model, whose root grids add up: how each of them changes with time. */
  deformation?: Deformation;
}
