import { type Ellipsoid, type Helmert, helmertChanges } from "@datumgrid/crs";
import { withOptionalHeight } from "@datumgrid/interp";
import { type SystemDefinition, transformerOf } from "./system.js";

type Side = [name: string, ellipsoid: Ellipsoid];

/** A system that is nothing but a similarity transformation of longitude, latitude and ellipsoidal height. */
export function helmertSystem(name: string, source: Side, target: Side, helmert: Helmert): SystemDefinition {
  return {
    name,
    source: `${source[0]} lon, lat and h`,
    target: `${target[0]} lon, lat and h`,
    needs: [],
    create: async () =>
      transformerOf(
        { sourceAxes: "geographic", targetAxes: "geographic", heights: "optional" },
        ...withOptionalHeight(...helmertChanges(helmert, source[1], target[1])),
      ),
  };
}
