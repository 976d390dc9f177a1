import type { Axes, Crs } from "@datumgrid/crs";

/** What a grid set does. It follows from the roles of the bands. */
export type GridKind = "horizontal" | "vertical" | "geocentric" | "geographic3d" | "velocity" | "mask" | "generic";

export const METHODS = ["bilinear", "overhauser", "biquadratic", "nearest"] as const;
export type InterpolationMethod = (typeof METHODS)[number];

/** The distances between columns and between rows, in degrees or metres. Both are positive. */
export interface Steps {
  dx: number;
  dy: number;
}

/** Where the nodes are, in degrees or metres, east and north positive. */
export interface Lattice {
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

export interface Grid<B extends BandHeader = Band> extends Lattice {
  name: string;
  bands: B[];
  /** Finer grids inside this one. Where they overlap, the first wins. */
  children: Grid<B>[];
  metadata?: Metadata;
}

/** The content of one grid file. */
export interface GridSet<B extends BandHeader = Band> {
  kind: GridKind;
  axes: Axes;
  sourceCrs?: Crs;
  targetCrs?: Crs;
  /** The system in which the nodes are positioned, where that is not the source. */
  interpolationCrs?: Crs;
  /** The method that the publisher prescribes. */
  method?: InterpolationMethod;
  metadata: Metadata;
  /** The root grids. Where they overlap, the first wins. */
  grids: Grid<B>[];
}
