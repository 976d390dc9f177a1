// A global geoid with a node at every degree, which scripts/make-egm96.ts makes. It loads when it is first needed.

import { createSampler } from "@datumgrid/interp";

/** The height of the geoid above WGS 84 in metres, or NaN for what is not a position. */
export type GlobalGeoid = (lon: number, lat: number) => number;

export async function loadEgm96(): Promise<GlobalGeoid> {
  // The rows run north from the pole, and east from 180° W. Each number is in decimetres, less the one before it.
  const { rows } = (await import("./egm96.json", { with: { type: "json" } })).default;
  const values = Float32Array.from(rows.flat(), (difference) => difference / 10);
  for (let i = 0; i < values.length; i++) if (i % 360 > 0) values[i] += values[i - 1];
  const bands = [{ role: "geoid_undulation", unit: "metre", values }];
  const grid = { name: "EGM96", west: -180, south: -90, dx: 1, dy: 1, cols: 360, rows: 181, bands, children: [] };
  const { samplePoint } = createSampler({ kind: "vertical", axes: "geographic", metadata: {}, grids: [grid] });
  return (lon, lat) => samplePoint([lon, lat])?.[0] ?? Number.NaN;
}
