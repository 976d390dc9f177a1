// The CRSs of a grid set.

import { type Crs, crsType, describeCrs, relatedCode } from "@datumgrid/crs";
import type { Reporter } from "@datumgrid/messages";
import type { BandHeader, GridSet, Metadata } from "./model.js";

type Sides = Pick<GridSet, "sourceCrs" | "targetCrs">;

/** The CRS in which the nodes are positioned. */
export function nodeCrs(set: Pick<GridSet<BandHeader>, "interpolationCrs" | "sourceCrs">): Crs | undefined {
  return set.interpolationCrs ?? set.sourceCrs;
}

/** Whether a geocentric grid is looked up at the position that it transforms to, as GR3D is. */
export function nodesAreInTarget({
  interpolationCrs,
  sourceCrs,
}: Pick<GridSet<BandHeader>, "interpolationCrs" | "sourceCrs">): boolean {
  const code = relatedCode(interpolationCrs, "geographic");
  return interpolationCrs !== undefined && (code === undefined || code !== relatedCode(sourceCrs, "geographic"));
}

/** Warns if two grids that should represent the same transformation name different CRSs. */
export function warnOfOtherCrss(a: Sides, b: Sides, report: Reporter): void {
  for (const side of ["source", "target"] as const) {
    const crss = [a, b].map((set) => set[`${side}Crs`]);
    const [one, other] = crss.map((crs) => relatedCode(crs, "geographic") ?? crs?.epsg);
    if (!one || !other || one === other) continue;
    report.warn(
      "assumed",
      `the grids' ${side} CRSs differ: ${crss.map(describeCrs).join(" and ")}; check that the grids belong together`,
    );
  }
}

/**
 * The CRS in which a grid is interpolated, if the file states it. A vertical offset grid may name only vertical CRSs.
 */
export function lookUpCrs(set: Pick<GridSet<BandHeader>, "interpolationCrs" | "sourceCrs">): Crs | undefined {
  return crsType(nodeCrs(set)) === "vertical" ? undefined : nodeCrs(set);
}

/** A set that changes both positions and orthometric heights names its vertical CRSs in its metadata. */
export function verticalCrssAsMetadata(source: Crs | undefined, target: Crs | undefined): Metadata {
  const sides = [
    ["source_height_crs", source],
    ["target_height_crs", target],
  ] as const;
  return Object.fromEntries(
    sides.flatMap(([key, crs]) => (crs ? [[key, crs.epsg ? `EPSG:${crs.epsg}` : (crs.name ?? "unknown")]] : [])),
  );
}

/**
 * The source and the target vertical CRS. Each is undefined for ellipsoidal heights, or if the metadata do not name it.
 */
export function verticalCrssOf({ metadata }: Pick<GridSet, "metadata">): (Crs | undefined)[] {
  return [metadata.source_height_crs, metadata.target_height_crs].map((text) =>
    /^EPSG:\d+$/.test(text) ? { epsg: Number(text.slice(5)) } : text ? { name: text } : undefined,
  );
}
