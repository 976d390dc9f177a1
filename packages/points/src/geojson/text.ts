// The text of a GeoJSON file.

import type { PointInput } from "../input.js";

const TYPES = /^(?:Feature(?:Collection)?|GeometryCollection|(?:Multi)?(?:Point|LineString|Polygon))$/;

export const lineAt = (text: string, at: number) => `line ${text.slice(0, at).split("\n").length}`;

/** The whole text, which is checked to be GeoJSON, and the value of its `crs` member. */
export function readGeoJson(input: PointInput): { text: string; crs: unknown } {
  const { report } = input;
  const bytes = input.readWhole();
  try {
    const text = new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    const { type, crs } = JSON.parse(text);
    if (TYPES.test(type)) return { text, crs };
  } catch (error) {
    throw report.error(
      "malformed",
      `the file is not valid JSON in UTF-8 (${(error as Error).message.replace(/\s+/g, " ")}); correct the file`,
    );
  }
  throw report.error(
    "unknown-format",
    "this is JSON, but not GeoJSON; give a Feature, a FeatureCollection or a geometry",
  );
}
