// What the page and its worker say to each other. Only plain data goes between them.

import type { Bounds } from "@datumgrid/crs";
import type { ReadOptions } from "@datumgrid/formats";
import type { HeightUnit } from "@datumgrid/pipeline";
import type { AngleForm } from "@datumgrid/points";

/** What the user says about a grid, where its files do not say it. */
export type Hints = Omit<ReadOptions, "name" | "with" | "onWarning" | "onProgress">;

/** A file that the user has chosen, or one that came in the page, in Base64. */
export interface GivenFile {
  name: string;
  data: Blob | string;
}

/** The first file is the grid. The others add bands to it, as y2c.grd to x2c.grd. */
export interface GivenGrid {
  files: GivenFile[];
  hints: Hints;
}

/** The page numbers the grids that it opens. */
export type GridId = number | "difference";
export type Choice = [value: string, text: string];

export interface SubGrid {
  name: string;
  size: string;
  bounds: Bounds;
  children: SubGrid[];
}

export interface Description {
  summary: string[][];
  header: string[][];
  tree: SubGrid[];
  findings: { severity: string; code: string; message: string; remedy: string; place?: Bounds }[];
  bands: Choice[];
  formats: Choice[];
  isGeneric: boolean;
  isProjected: boolean;
}

export interface SceneShape {
  extent: Bounds;
  /** The length of a unit of x over that of a unit of y. */
  squeeze: number;
}

/** How a column of the table is read. `x` is the longitude or the easting. `name` only labels the points. */
export type ColumnRole = "x" | "y" | "z" | "epoch" | "name" | "other";

export interface TransformSettings {
  inputCrs?: string;
  outputCrs?: string;
  auto: boolean;
  inverse?: boolean;
  /** EPSG's codes, between commas or spaces. */
  operations?: string;
  /** Whether those operations stand in for a missing grid. */
  isFallback?: boolean;
  /** A decimal year or a date. */
  epoch?: string;
  toEpoch?: string;
  heightUnit?: HeightUnit;
  angles?: AngleForm;
  sheet?: string;
  /** Whether results in degrees are written as degrees, minutes and seconds. */
  dms?: boolean;
  /** One for each column. Without them, the columns are recognised as `transform` does it. */
  roles?: ColumnRole[];
}

/** The first rows of the user's table, and how its columns are read. */
export interface InputTable {
  headings?: string[];
  rows: string[][];
  roles: ColumnRole[];
  /** The names of x, y and z, such as "Easting". */
  axisNames: string[];
}

export interface Steps {
  descriptions: string[];
  /** In metres. Null if it is not known. */
  accuracy: number | null;
  /** What the heights are assumed to be before and after, where a grid changes them and the CRSs do not say in which direction. */
  assumedHeights?: [input: string, output: string];
}

/** Less accurate operations that need no further grid. */
export interface Fallback {
  operations: string;
  accuracy: number | null;
}

/** Why there are no steps. */
export type PlanProblem =
  | { kind: "missing-epoch"; operations: readonly string[] }
  | { kind: "missing-grid"; neededBy: string; grid: string; url?: string; fallback?: Fallback }
  | { kind: "other"; message: string };

export interface Results extends Download {
  points: number;
  uncovered: number;
  /** The first points, under titles with units. GeoJSON has neither. */
  titles: string[];
  /** Without a column of names, the rows are numbered. */
  hasNames: boolean;
  rows: { name: string; cells: string[]; isCovered: boolean }[];
  areDegrees: boolean;
}

/** Each part is there if the work came so far. So the table can be shown even if no transformation is found. */
export interface TransformOutcome {
  table?: InputTable;
  pointsProblem?: string;
  steps?: Steps;
  planProblem?: PlanProblem;
  planWarnings: string[];
  results?: Results;
  pointWarnings: string[];
}

export interface Download {
  name: string;
  blob: Blob;
}

export interface Call {
  id: number;
  method: string;
  args: unknown[];
}

export type Answer = { id: number } & (
  | { result: unknown; warnings: string[] }
  | { error: string; members?: string[] }
  | { progress: number }
);
