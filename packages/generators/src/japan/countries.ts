// From Natural Earth, which is in the public domain. The data are large, and so are loaded only when asked for.
import { type Ring, ringsOfGeoJson } from "../rings.js";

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
