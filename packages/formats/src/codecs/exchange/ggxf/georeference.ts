// Where the nodes of a GGXF grid are. Everything in the file follows the order of the axes of its CRSs.
import { type Axes, DEGREES, definitionOfCrs, sameCoordinates } from "@datumgrid/crs";
import { quote, type Reporter } from "@datumgrid/messages";
import { tidy } from "../../../geometry.js";
import { checkGeometry } from "../../../reading/stored.js";
import { geometryOfAxes } from "../../../text/counted-axis.js";
import { unroundAngle } from "../../../text/printed-steps.js";
import type { Orientation } from "../netcdf/model.js";
import { type GgxfGrid, listOf, malformedGgxf, numberIn, type PositionOf, unsupportedGgxf } from "./document.js";

export interface AxisOrder {
  axes: Axes;
  northFirst: boolean;
}

/** The direction of each axis. The text is searched and not parsed, since published files have stray brackets. */
export const directionsOf = (wkt: string) =>
  [...wkt.matchAll(/AXIS\s*\[\s*"[^"]*"\s*,\s*(\w+)/gi)].map(([, direction]) => direction.toLowerCase());

export async function axisOrderOf(wkt: string, file: Reporter): Promise<AxisOrder> {
  const order = directionsOf(wkt).slice(0, 2).join();
  if (!order) throw malformedGgxf(file, "the header has no interpolationCrsWkt with axes");
  const { coordinates } = (await definitionOfCrs({ wkt })) ?? {};
  const inDegrees = !coordinates || coordinates.projection || sameCoordinates(coordinates, DEGREES);
  if (!inDegrees || !["north,east", "east,north"].includes(order))
    throw unsupportedGgxf(
      file,
      "the interpolation CRS must be projected or in degrees from Greenwich, with east and north positive",
    );
  return { axes: /^\s*PROJ/i.test(wkt) ? "projected" : "geographic", northFirst: order === "north,east" };
}

export function placeGrid(
  { name, entries, counts }: GgxfGrid,
  { axes, northFirst }: AxisOrder,
  file: Reporter,
): { orientation: Orientation; positionOf: PositionOf } {
  const place = `grid ${quote(name)}`;
  const affine = listOf(entries.affineCoeffs).map(numberIn);
  if (affine.length !== 6 || !affine.every(Number.isFinite))
    throw malformedGgxf(file, `${place}: affineCoeffs must be six numbers`);
  const [first, second] = [affine.slice(0, 3), affine.slice(3)];
  const [ofX, ofY] = northFirst ? [second, first] : [first, second];
  const xFirst = ofX[1] !== 0;
  if (ofX[xFirst ? 2 : 1] !== 0 || ofY[xFirst ? 1 : 2] !== 0)
    throw unsupportedGgxf(file, `${place} is rotated relative to the axes of its CRS, which is not read`);
  const meant = axes === "geographic" ? unroundAngle : Number;
  const [x, y] = [ofX, ofY].map(([origin, alongI, alongJ]) => {
    const [signed, count] = alongI ? [alongI, counts[0]] : [alongJ, counts[1]];
    const step = meant(Math.abs(signed));
    return { start: tidy(meant(origin) - (signed < 0 ? (count - 1) * step : 0)), step, count, falls: signed < 0 };
  });
  const geometry = geometryOfAxes(x, y);
  checkGeometry(file, geometry, place);
  return {
    orientation: { geometry, xFirst, fromEast: x.falls, fromNorth: y.falls },
    positionOf: (i, j) => [first, second].map(([origin, alongI, alongJ]) => origin + i * alongI + j * alongJ),
  };
}
