// The constants of Daimon, Kato, Katayama and Kubo, "A New Datum Transformation Software, MGC2000A", sections 3 and 5.1.
import { BESSEL, type Bounds, coordinateFrame, GRS80, helmertChanges, WGS84 } from "@datumgrid/crs";

export const AREA: Bounds = { west: 120, south: 14, east: 161, north: 50 };

/** From the undistorted Tokyo Datum to the global one. The two agencies' translations differ by centimetres. */
export const gsiShift = () => helmertChanges(coordinateFrame([-146.414, 507.337, 680.507]), BESSEL, GRS80);
export const jhdShift = () => helmertChanges(coordinateFrame([-146.383, 507.298, 680.443]), BESSEL, WGS84);

export const MESH_FILE = "tokyo-distortion.jhd";
export const SEA_LAND_FILE = "sea-land.jsl";
