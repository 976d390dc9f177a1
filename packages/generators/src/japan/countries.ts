// Coastlines from Natural Earth, which is in the public domain. They are large, and so are loaded only when asked for.
import type { Ring } from "./rings.js";
import { ringsOfGeoJson } from "./rings.js";

/** The outlines of every country but those named, at 1:10 million. Each list of rings is one polygon. */
export async function countryPolygons(except: readonly string[]): Promise<Ring[][]> {
  const { feature } = await import("topojson-client");
  const world = (await import("world-atlas/countries-10m.json", { with: { type: "json" } }))
    .default as unknown as Parameters<typeof feature>[0];
  const countries = feature(world, world.objects.countries);
  const features = "features" in countries ? countries.features : [];
  return ringsOfGeoJson({
    type: "FeatureCollection",
    features: features.filter(({ properties }) => !except.includes(properties?.name)),
  });
}

/** The world's coastlines at 1:10 million, as lines of longitude and latitude. */
export async function coastlines(): Promise<Ring[]> {
  const { mesh } = await import("topojson-client");
  const world = (await import("world-atlas/land-10m.json", { with: { type: "json" } })).default;
  return mesh(world as unknown as Parameters<typeof mesh>[0]).coordinates;
}
