import type { GridGeometry, Values } from "@datumgrid/formats";
import { DatumgridError } from "@datumgrid/messages";

/** A closed line of x, y positions. */
export type Ring = readonly (readonly number[])[];

const isPosition = (value: unknown) => Array.isArray(value) && Number.isFinite(value[0]) && Number.isFinite(value[1]);
const isPolygon = (value: unknown) =>
  Array.isArray(value) && value.every((ring) => Array.isArray(ring) && ring.every(isPosition));

/** The polygons in any GeoJSON object, each as its rings. Points and lines are ignored. */
export function ringsOfGeoJson(object: unknown): Ring[][] {
  const { type, features, geometries, geometry, coordinates } = (object ?? {}) as Record<string, unknown>;
  const members = features ?? geometries ?? (geometry ? [geometry] : undefined);
  if (Array.isArray(members)) return members.flatMap(ringsOfGeoJson);
  const polygons = type === "Polygon" ? [coordinates] : type === "MultiPolygon" ? coordinates : [];
  if (Array.isArray(polygons) && polygons.every(isPolygon)) return polygons;
  throw new DatumgridError(
    "malformed",
    `a ${type} in the GeoJSON has coordinates that are not rings of positions; correct the GeoJSON`,
  );
}

/** Sets to 1 the nodes that lie inside a polygon and outside its holes. */
export function fillPolygon(
  rings: readonly Ring[],
  { west, south, dx, dy, cols, rows }: GridGeometry,
  values: Values,
): void {
  const crossings = new Map<number, number[]>();
  for (const ring of rings) {
    for (const [i, [x, y]] of ring.entries()) {
      const [nextX, nextY] = ring[(i + 1) % ring.length];
      const [low, high] = [Math.min(y, nextY), Math.max(y, nextY)].map((each) => Math.ceil((each - south) / dy));
      for (let row = Math.max(low, 0); row < Math.min(high, rows); row++) {
        const at = (x + ((south + row * dy - y) * (nextX - x)) / (nextY - y) - west) / dx;
        if (!crossings.get(row)?.push(at)) crossings.set(row, [at]);
      }
    }
  }
  for (const [row, ats] of crossings) {
    const nodes = ats.sort((a, b) => a - b).map((at) => row * cols + Math.min(Math.max(Math.ceil(at), 0), cols));
    for (let i = 0; i + 1 < nodes.length; i += 2) values.fill(1, nodes[i], nodes[i + 1]);
  }
}

/** A ring without jumps at the antimeridian: its longitudes run on past ±180°, and it lies as near `middle` as it can. */
export function unwrapRing(ring: Ring, middle: number): Ring {
  let previous = ring[0]?.[0] ?? 0;
  const continuous = ring.map(([x, y]) => {
    previous = x - 360 * Math.round((x - previous) / 360);
    return [previous, y];
  });
  const mean = continuous.reduce((sum, [x]) => sum + x, 0) / ring.length;
  const turn = 360 * Math.round((middle - mean) / 360);
  return turn === 0 ? continuous : continuous.map(([x, y]) => [x + turn, y]);
}
