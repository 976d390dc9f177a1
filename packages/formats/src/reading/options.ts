import type { Bounds, Crs } from "@datumgrid/crs";
import type { CoordinateOrder, FormatName } from "../format.js";
import type { GridKind, InterpolationMethod } from "../model.js";
import type { GridInput, SourceOptions } from "../source.js";

/** Which part of a file to read, and what the file leaves unsaid. */
export interface ReadOptions extends SourceOptions {
  /** The file's name: a hint to its format, and the subject of messages. */
  name?: string;
  /** The format, where it is not recognised. */
  format?: FormatName;
  /**
   * Further files: those that the first one needs, as a .las needs its .los, and any with the same nodes whose bands
   * are added.
   */
  with?: { input: GridInput; name?: string }[];
  /** Keeps only the nodes needed to interpolate inside this box, in the grid's own degrees or metres. */
  bbox?: Bounds;
  /** Keeps only these grids, each given by name or by its number in the file's listing (`#1` is the first). */
  subgrids?: string[];
  /** Keeps only the bands with these roles. */
  bands?: string[];
  /** What the values are, where the file does not say. Of a 3D grid, `horizontal` or `vertical` takes that part. */
  kind?: GridKind;
  /** The role of each band in the file's order, where `kind` would assign them wrongly. */
  roles?: string[];
  /** A value that means no data, where the file does not declare it. */
  noData?: number;
  /** The unit of the values, where the file does not say. */
  unit?: string;
  /** Replaces the publisher's interpolation method, and so decides how many nodes around `bbox` are kept. */
  method?: InterpolationMethod;
  /** The order of the coordinates in XYZ text whose column names do not give it. */
  order?: CoordinateOrder;
  /** `EPSG:CODE`, a datum's name or WKT. Replaces the file's own. */
  sourceCrs?: string | Crs;
  targetCrs?: string | Crs;
  interpolationCrs?: string | Crs;
}
