import { createRequire } from "node:module";
import { feature } from "topojson-client";
import { pointsIn } from "./points.js";

const world = createRequire(import.meta.url)("world-atlas/countries-10m.json");

export function insideRing(ring, [x, y]) {
  let inside = false;
  for (let i = 0, j = ring.length - 1; i < ring.length; j = i++) {
    const [a, b] = [ring[i], ring[j]];
    if (a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) * (b[0] - a[0])) / (b[1] - a[1])) inside = !inside;
  }
  return inside;
}

/** Those of `count` random points in a box that lie in a country, by Natural Earth. */
export function pointsOnLand(country, box, count) {
  const rings = feature(
    world,
    world.objects.countries.geometries.find(({ properties }) => properties.name === country),
  ).geometry.coordinates.flat();
  return pointsIn(box, count).filter((point) => rings.filter((ring) => insideRing(ring, point)).length % 2 === 1);
}
