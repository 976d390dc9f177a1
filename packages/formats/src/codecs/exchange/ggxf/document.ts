// A GGXF file, whichever way it is encoded, and checked access to what it says.

import { GET_A_NEW_COPY, type Reporter } from "@datumgrid/messages";
import type { BandHeader } from "../../../model.js";
import { parseNumber } from "../../../text/numbers.js";
import type { Plane } from "../netcdf/model.js";

/** A mapping from a file. Nothing is known of its values. */
export type Entries = Record<string, unknown>;

/** The numbers of one parameter in one grid. */
export interface StoredPlane {
  plane: Plane;
  single: boolean;
  finish(stored: number): number;
}

export interface GgxfGrid {
  name: string;
  entries: Entries;
  /** The numbers of nodes along i and along j. */
  counts: number[];
  children: GgxfGrid[];
  /** One for each parameter that its group has on grids. It throws if the values are not all there. */
  planes(parameters: readonly GgxfParameter[], positionOf: PositionOf): Promise<StoredPlane[]>;
}

/** The coordinates of a node in the order of the file's axes. */
export type PositionOf = (i: number, j: number) => number[];

export interface GgxfGroup {
  name: string;
  entries: Entries;
  grids: GgxfGrid[];
}

export interface GgxfDocument {
  header: Entries;
  groups: GgxfGroup[];
}

export interface GgxfParameter {
  name: string;
  /** The variable that it shares with others in netCDF. */
  set?: string;
  band: BandHeader;
  /** From the file's numbers to the band's. */
  factor: number;
  noData?: number;
}

export const isEntries = (value: unknown): value is Entries =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** A list of one may be stored as its element. */
export const listOf = (value: unknown): unknown[] =>
  Array.isArray(value) ? value : value === undefined || value === null ? [] : [value];

export const entriesIn = (value: unknown): Entries[] => listOf(value).filter(isEntries);

/** A value as trimmed text. Empty for anything but text and numbers. */
export const textIn = (value: unknown): string =>
  typeof value === "string" || typeof value === "number" ? String(value).trim() : "";

export const numberIn = (value: unknown): number => (typeof value === "number" ? value : parseNumber(textIn(value)));

export const malformedGgxf = (file: Reporter, cause: string) =>
  file.error("malformed", `${cause}; correct the file, or ${GET_A_NEW_COPY}`);

export const unsupportedGgxf = (file: Reporter, cause: string) =>
  file.error("unsupported", `${cause}; get the model from its publisher in another form`);
