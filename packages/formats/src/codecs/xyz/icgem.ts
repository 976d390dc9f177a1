// The tables of the International Centre for Global Earth Models (.gdf), whose header says what the last column is.
import { findUnit } from "@datumgrid/crs";
import type { StoredBand } from "../../format.js";

/** Undefined unless these lines are such a header. Any column between the position and the last is the terrain. */
export function icgemBand(lines: readonly string[]): StoredBand | undefined {
  const value = (key: string) => new RegExp(String.raw`^\s*${key}\s+(\S+)`, "m").exec(lines.join("\n"))?.[1];
  const [functional, unit] = [value("functional"), value("unit")];
  if (!functional || !lines.some((line) => line.startsWith("end_of_head"))) return undefined;
  return {
    role: /^(?:geoid|height_anomaly)/.test(functional) ? "geoid_undulation" : functional,
    unit: unit && (findUnit(unit)?.name ?? unit),
  };
}
