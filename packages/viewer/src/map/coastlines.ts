// From Natural Earth, which is in the public domain. The data are large, and so are loaded only when asked for.
import type { Ring } from "@datumgrid/generators";

/** The world's coastlines and the borders between countries at 1:10 million, as lines of longitude and latitude. */
export async function coastlines(): Promise<{ coasts: Ring[]; borders: Ring[] }> {
  const { mesh } = await import("topojson-client");
  const world = (await import("world-atlas/countries-10m.json", { with: { type: "json" } }))
    .default as unknown as Parameters<typeof mesh>[0];
  const lines = (shared: boolean) =>
    mesh(world, world.objects.countries as Parameters<typeof mesh>[1], (a, b) => (a !== b) === shared).coordinates;
  return { coasts: lines(false), borders: lines(true) };
}
