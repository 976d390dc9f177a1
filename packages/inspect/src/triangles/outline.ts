// The outline of a triangulation: the sides that no other triangle shares.
import type { Triangulation } from "@datumgrid/formats";
import { polygonArea, polygonContains } from "d3-polygon";
import { joinTriangles } from "./edges.js";

type Ring = [number, number][];

function ringsOf(tin: Triangulation): Ring[] {
  const count = tin.source.length / 2;
  const { edges } = joinTriangles(tin);
  const onward = new Map<number, number[]>();
  for (const [edge, { length }] of edges) {
    const [from, to] = [Math.floor(edge / count), edge % count];
    for (let left = length - (edges.get(to * count + from)?.length ?? 0); left > 0; left--)
      if (!onward.get(from)?.push(to)) onward.set(from, [to]);
  }
  const rings: number[][] = [];
  for (const start of onward.keys()) {
    const path = [start];
    const places = new Map([[start, 0]]);
    for (let next = onward.get(start)?.pop(); next !== undefined; next = onward.get(next)?.pop()) {
      const earlier = places.get(next);
      // A ring that comes back to one of its vertices is two.
      if (earlier === undefined) places.set(next, path.push(next) - 1);
      else {
        const loop = path.splice(earlier + 1);
        for (const vertex of loop) places.delete(vertex);
        rings.push([next, ...loop, next]);
      }
    }
  }
  return rings.map((ring) => ring.map((v): [number, number] => [tin.source[2 * v], tin.source[2 * v + 1]]));
}

/** Polygons with their holes, as GeoJSON has them. */
export function outlineTriangles(tin: Triangulation): Ring[][] {
  // From its own first corner, so that large coordinates lose nothing. d3 counts anticlockwise as negative.
  const areaOf = (ring: Ring) => -polygonArea(ring.map(([x, y]) => [x - ring[0][0], y - ring[0][1]]));
  const rings = ringsOf(tin).map((ring) => ({ ring, area: areaOf(ring) }));
  const least = 1e-12 * rings.reduce((most, { area }) => Math.max(most, area), 0);
  const polygons = rings
    .filter(({ area }) => area > least)
    .sort((a, b) => a.area - b.area)
    .map(({ ring }) => [ring]);
  for (const { ring } of rings.filter(({ area }) => area < -least)) {
    const [[x, y], [nextX, nextY]] = ring;
    polygons.find(([outer]) => polygonContains(outer, [(x + nextX) / 2, (y + nextY) / 2]))?.push(ring);
  }
  return polygons;
}
