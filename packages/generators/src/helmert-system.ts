import { type Bounds, type Ellipsoid, epsgCrs, type Helmert, helmertChanges } from "@datumgrid/crs";
import { withOptionalHeight } from "@datumgrid/interp";
import { type SystemDefinition, transformerOf } from "./system.js";

type Side = [name: string, ellipsoid: Ellipsoid, epsg: number];

/** A system that is nothing but a similarity transformation of longitude, latitude and ellipsoidal height. */
export function helmertSystem(
  name: string,
  source: Side,
  target: Side,
  helmert: Helmert,
  area: Bounds,
): SystemDefinition {
  return {
    name,
    source: `${source[0]} lon, lat and h`,
    target: `${target[0]} lon, lat and h`,
    sides: [{ datum: epsgCrs(source[2]) }, { datum: epsgCrs(target[2]) }],
    area,
    needs: [],
    create: async () =>
      transformerOf(
        { sourceAxes: "geographic", targetAxes: "geographic", heights: "optional" },
        ...withOptionalHeight(...helmertChanges(helmert, source[1], target[1])),
      ),
  };
}
