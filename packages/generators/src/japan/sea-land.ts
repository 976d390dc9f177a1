import { CODE_UNIT, epsgCrs } from "@datumgrid/crs";
import { type GridGeometry, type GridSet, meshAt, meshGeometry, TOKYO } from "@datumgrid/formats";
import { DatumgridError, option } from "@datumgrid/messages";
import { fillPolygon, type Ring, ringsOfGeoJson, unwrapRing } from "../rings.js";
import { countryPolygons } from "./countries.js";
import { AREA, jhdShift } from "./datum.js";

/** Positions near the area move from WGS 84 to the Tokyo Datum. Far from it, half a kilometre changes nothing. */
function onTokyo(polygon: readonly Ring[]): Ring[] {
  const [, toTokyo] = jhdShift();
  return polygon.map((ring) =>
    unwrapRing(ring, (AREA.west + AREA.east) / 2).map(([x, y]) => {
      if (x < AREA.west - 1 || x > AREA.east + 1 || y < AREA.south - 1 || y > AREA.north + 1) return [x, y];
      const point = Float64Array.of(x, y, 0);
      toTokyo(point);
      return [point[0], point[1]];
    }),
  );
}

const reachesArea = ([outline = []]: readonly Ring[]) =>
  outline.some(([, y]) => y > AREA.south) &&
  outline.some(([, y]) => y < AREA.north) &&
  outline.some(([x]) => x > AREA.west - 1);

/** The mask over the whole area: Japan's land is the meshes in `land`, and other land comes from polygons. */
export async function seaLandMask(meshes: GridGeometry, land: Uint8Array, geoJson: unknown): Promise<GridSet> {
  const polygons = geoJson === undefined ? await countryPolygons(["Japan"]) : ringsOfGeoJson(geoJson);
  const degrees = polygons.every((rings) =>
    rings.every((ring) => ring.every(([x, y]) => Math.abs(x) <= 360 && Math.abs(y) <= 90)),
  );
  if (polygons.length === 0 || !degrees) {
    throw new DatumgridError(
      "incompatible",
      `the land file contains no polygons in longitude and latitude; give ${option("land")} a GeoJSON file with such polygons`,
    );
  }
  const [first, last] = [meshAt(AREA.west, AREA.south), meshAt(AREA.east, AREA.north)];
  const geometry = meshGeometry(first, last.col - first.col + 1, last.row - first.row + 1);
  const values = new Float32Array(geometry.cols * geometry.rows);
  for (const polygon of polygons.filter(reachesArea)) fillPolygon(onTokyo(polygon), geometry, values);

  const origin = meshAt(meshes.west, meshes.south);
  for (let i = land.indexOf(1); i >= 0; i = land.indexOf(1, i + 1)) {
    values[
      (origin.row - first.row + Math.floor(i / meshes.cols)) * geometry.cols +
        origin.col -
        first.col +
        (i % meshes.cols)
    ] = 1;
  }
  const grid = { name: "sea-land", ...geometry, bands: [{ role: "mask", unit: CODE_UNIT, values }], children: [] };
  return { kind: "mask", axes: "geographic", sourceCrs: epsgCrs(TOKYO), metadata: {}, grids: [grid] };
}
