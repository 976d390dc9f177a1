// Whether a table that does not name its axes has been read the right way round.
import { type Bounds, describeCrs, loadProjection, requireCrs } from "@datumgrid/crs";
import { option } from "@datumgrid/messages";
import type { ReadContext } from "../../../format.js";
import { boundsOf, describeBounds } from "../../../geometry.js";
import type { GridGeometry } from "../../../model.js";

/** In degrees: a grid is no further than this from the area of use of its CRS. */
const NEAR = 2;

function overlaps(area: Bounds, { west, south, east, north }: Bounds): boolean {
  const areaEast = area.east + (area.east < area.west ? 360 : 0);
  const across = [-360, 0, 360].some((turn) => west + turn <= areaEast + NEAR && east + turn >= area.west - NEAR);
  return across && south <= area.north + NEAR && north >= area.south - NEAR && Math.max(-south, north) <= 90 + NEAR;
}

/** Makes a test of whether a box lies in the area of use of each CRS that the options name, and lists those CRSs. */
async function createAreaTest(file: ReadContext): Promise<{ fits(box: Bounds): boolean; names: string[] }> {
  const definitions = [];
  for (const side of ["interpolationCrs", "sourceCrs", "targetCrs"] as const) {
    const given = file.hints[side];
    const definition = given === undefined ? undefined : await requireCrs(given, side).catch(() => undefined);
    if (definition) definitions.push(definition);
  }
  const nodes = (file.hints.interpolationCrs ?? file.hints.sourceCrs) ? definitions[0]?.coordinates : undefined;
  const areas = definitions.flatMap(({ area }) => area ?? []);
  const names = definitions.filter(({ area }) => area).map(({ crs }) => describeCrs(crs));
  if (!nodes?.projection) return { fits: (box) => areas.every((area) => overlaps(area, box)), names };
  const { unproject } = await loadProjection(nodes);
  const fits = ({ west, south, east, north }: Bounds) => {
    const centre = Float64Array.of((west + east) / 2, (south + north) / 2, 0);
    unproject(centre);
    const [lon, lat] = centre;
    return areas.every((area) => overlaps(area, { west: lon, east: lon, south: lat, north: lat }));
  };
  return { fits, names };
}

/**
 * Refuses an order that the CRSs rule out, and warns of one that nothing confirms. `named`: the headings are x and y.
 */
export async function checkOrder(geometry: GridGeometry, named: boolean, file: ReadContext): Promise<void> {
  const box = boundsOf(geometry);
  const swapped = { west: box.south, east: box.north, south: box.west, north: box.east };
  const { fits, names } = await createAreaTest(file);
  const { order } = file.hints;
  const remedy = option("order", order === "lat-lon" ? "lon-lat" : "lat-lon");
  if (names.length > 0 && !fits(box) && fits(swapped)) {
    const cause = `the nodes span ${describeBounds(box)}, outside the area of ${names.join(" and ")}, but would be inside it with the axes swapped`;
    if (order) return file.warn("assumed", `${cause}; check ${option("order")}`);
    throw file.error("ambiguous", `${cause}; add ${remedy}`);
  }
  const inDegrees = Math.max(...Object.values(box).map(Math.abs)) <= 361;
  const onlyLongitude = inDegrees && Math.max(-box.west, box.east) > 90 + NEAR;
  if (order || named || onlyLongitude || (names.length > 0 && fits(box) && !fits(swapped))) return;
  file.warn(
    "assumed",
    `no column name identifies the coordinates; assuming that ${inDegrees ? "longitude" : "easting"} comes first (${option("order")} sets the order)`,
  );
}
