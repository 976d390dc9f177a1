// From Natural Earth, which is in the public domain. The data are large, and so are loaded only when asked for.
import type { Ring } from "@datumgrid/generators";

/** The world's coastlines at 1:10 million, as lines of longitude and latitude. */
export async function coastlines(): Promise<Ring[]> {
  const { mesh } = await import("topojson-client");
  const world = (await import("world-atlas/land-10m.json", { with: { type: "json" } })).default;
  return mesh(world as unknown as Parameters<typeof mesh>[0]).coordinates;
}
