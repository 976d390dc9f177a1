// The tables of the International Centre for Global Earth Models (.gdf), whose header says what the last column is.

import { findUnit } from "@datumgrid/crs";
import type { StoredBand } from "../../../format.js";
import type { Metadata } from "../../../model.js";

/** The keys and values of such a header. Undefined if these lines are none. */
export function icgemHeader(lines: readonly string[]): Record<string, string> | undefined {
  const end = lines.findIndex((line) => /^\W*end_of_head/.test(line));
  const pairs = lines
    .slice(0, Math.max(end, 0))
    .map((line) => /^\W*([a-z_]+)[\s",;]+([^\s",;]+)/.exec(line)?.slice(1) ?? []);
  const header = Object.fromEntries(pairs.filter(([key]) => key && key !== "longitude"));
  return header.functional ? header : undefined;
}

/** Any column between the position and the last is the terrain. */
export function icgemBands({ functional, unit }: Record<string, string>, count: number): StoredBand[] {
  const role = /^(?:geoid|height_anomaly)/.test(functional) ? "geoid_undulation" : functional;
  const terrain = Array.from({ length: count - 1 }, () => ({ role: "point_height", unit: "metre" }));
  return [...terrain, { role, unit: unit && (findUnit(unit)?.name ?? unit) }];
}

export function icgemMetadata({ modelname, functional, tide_system }: Record<string, string>): Metadata {
  return { ...(modelname && { description: `${modelname}, ${functional}` }), ...(tide_system && { tide_system }) };
}
