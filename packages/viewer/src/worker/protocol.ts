// What the page and its worker say to each other. Only plain data goes between them.

import type { Bounds } from "@datumgrid/crs";
import type { ReadOptions } from "@datumgrid/formats";
import type { PointFlags } from "@datumgrid/points";

/** What the files leave unsaid. */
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

export type Layer = "first" | "second" | "difference";
export type Choice = [value: string, text: string];

export interface Branch {
  name: string;
  size: string;
  bounds: Bounds;
  children: Branch[];
}

/** What the side of the page says about a grid. */
export interface Description {
  summary: string[][];
  header: string[][];
  tree: Branch[];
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

export interface Systems extends Pick<PointFlags, "columns" | "layout" | "angles" | "sheet"> {
  inputCrs?: string;
  outputCrs?: string;
  inverse: boolean;
  applyGrids: boolean;
  order?: "lat-lon";
  fromEpoch?: number;
  toEpoch?: number;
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
