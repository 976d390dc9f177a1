/** Whether nodes are positioned in degrees of longitude and latitude, or in metres of easting and northing. */
export type Axes = "geographic" | "projected";

export interface Ellipsoid {
  /** Semi-major axis, metres. */
  a: number;
  /** Semi-minor axis, metres. */
  b: number;
}

/** A coordinate reference system, as far as it is known. */
export interface Crs {
  epsg?: number;
  /** The name in the file, or EPSG's. */
  name?: string;
  ellipsoid?: Ellipsoid;
  wkt?: string;
}

/** A box in degrees or metres, east and north positive. `west > east` crosses the antimeridian. */
export interface Bounds {
  west: number;
  south: number;
  east: number;
  north: number;
}

/** Changes x, y and z in place; false if the point is not covered. */
export type PointChange = (point: Float64Array) => boolean;
