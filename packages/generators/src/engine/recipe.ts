// What a generator is asked for, and how it describes each file to the engine.

import type { GridGeometry, GridSet, Metadata } from "@datumgrid/formats";
import { DatumgridError, type Listeners, option, type ShellOptions } from "@datumgrid/messages";
import type { Surface } from "./surface.js";

export interface GenerateOptions extends Pick<Listeners, "onWarning" | "onProgress">, ShellOptions {
  /** Writes GeoTIFF in place of NTv2 and GTX. */
  format?: "geotiff";
  /** The largest error to allow, in metres. Finer sub-grids are nested where they are needed. */
  tolerance?: number;
  /** The folder that the PROJ strings name for the files; the default is the current one. */
  folder?: string;
  /** The date for formats that record one. */
  date?: Date;
  /** Called with the files' names before the long work starts. It may throw, to stop there. */
  onStart?: (names: string[]) => void;
}

/** Where the nodes of a generated grid are. */
export interface Layout {
  name: string;
  geometry: GridGeometry;
  children?: readonly Layout[];
}

/** One file to generate. */
export interface Recipe extends Pick<GridSet, "sourceCrs" | "targetCrs" | "interpolationCrs"> {
  /** With the extension of its usual format. */
  name: string;
  surface: Surface;
  layout: Layout;
  /** Whether the layout was already chosen for the tolerance. */
  fixed?: boolean;
  /** Whether a surface with landmarks has to stay in one grid. */
  single?: boolean;
  /** For a surface with landmarks: the largest size of the file. */
  maxBytes?: number;
  /** What it was made from, for formats that can record it. */
  description: string;
  metadata?: Metadata;
  /** Up to 8 characters, for NTv2. */
  version: string;
}

export function fileNameOf({ name }: Pick<Recipe, "name">, { format }: GenerateOptions): string {
  return format === "geotiff" && !/\.tiff?$/i.test(name) ? `${name.replace(/\.\w+$/, "")}.tif` : name;
}

export function checkOptions({ tolerance }: GenerateOptions, numbers: Record<string, number | undefined> = {}): void {
  // Single precision cannot store a shift of ten arc-seconds much better.
  const FINEST = 5e-5;
  if (tolerance !== undefined && !(tolerance >= FINEST && Number.isFinite(tolerance))) {
    throw new DatumgridError(
      "invalid-option",
      `a tolerance of ${tolerance} m cannot be met; give ${option("tolerance")} ${FINEST.toFixed(5)} or more, in metres`,
    );
  }
  for (const [name, value] of Object.entries(numbers)) {
    if (value !== undefined && !Number.isFinite(value))
      throw new DatumgridError("invalid-option", `${name} is ${value}; give a number`);
  }
}
