import { crsType, describeCrs, groundSize, unitFactor } from "@datumgrid/crs";
import { counted, option, quote, type Reporter } from "@datumgrid/messages";
import type { Band, Grid, GridSet, Values } from "../model.js";
import { listGridNames } from "../reading/select.js";
import { SURFACE_ROLES } from "../roles.js";
import { allGrids } from "../tree.js";

/** Rounding that moves a point less than this, in metres, is not worth a warning. */
export const ROUNDING_TOLERANCE = 5e-5;

export function requireGeographic(set: GridSet, title: string, file: Reporter): void {
  if (set.axes === "geographic") return;
  throw file.error(
    "incompatible",
    `${title} needs nodes in degrees, but this grid's nodes are projected; add ${option("reproject")}, or use ${option("outputFormat", "geotiff")}`,
  );
}

export function requireSingleGrid(set: GridSet, title: string, file: Reporter): Grid {
  const grids = allGrids(set.grids);
  if (grids.length === 1) return grids[0];
  const cause = `${title} can contain only one grid, but there are ${grids.length} (${listGridNames(grids)})`;
  throw file.error(
    "incompatible",
    `${cause}; choose one with ${option("subgrids")}, merge them with ${option("resample")}, or use ${option("outputFormat", "geotiff")}`,
  );
}

export function findBand(grid: Grid, role: string): Band | undefined {
  return grid.bands.find((band) => band.role === role);
}

export function requireBand(grid: Grid, roles: readonly string[], file: Reporter): Band {
  const band = grid.bands.find(({ role }) => roles.includes(role));
  if (band) return band;
  throw file.error(
    "incompatible",
    `grid ${quote(grid.name)} has no band ${roles[0]}; choose another grid with ${option("subgrids")}`,
  );
}

/** A band's values in `unit`, with its constant offset added; the band's own array if that changes nothing. */
export function valuesIn(band: Band, unit: string, file: Reporter): Values {
  const factor = unitFactor(band.unit, unit);
  if (factor === undefined) {
    throw file.error(
      "incompatible",
      `${band.role} is in ${quote(band.unit)}, which does not convert to ${unit}; give the unit with ${option("unit")}`,
    );
  }
  const offset = band.constantOffset ?? 0;
  if (factor === 1 && offset === 0) return band.values;
  const converted = new Float64Array(band.values.length);
  for (let i = 0; i < converted.length; i++) converted[i] = (band.values[i] + offset) * factor;
  return converted;
}

/** The most that `round` moves a point on the ground, in metres; 0 for values that are no length or angle. */
export function roundingError(values: Values, unit: string, round: (value: number) => number = Math.fround): number {
  if (round === Math.fround && values instanceof Float32Array) return 0;
  let most = 0;
  for (let i = 0; i < values.length; i++) {
    const error = Number.isNaN(values[i]) ? 0 : Math.abs(round(values[i]) - values[i]);
    if (error > most) most = error;
  }
  return most * (groundSize(unit) ?? 0);
}

export function warnOfRounding(errors: readonly number[], title: string, file: Reporter): void {
  const most = errors.reduce((a, b) => Math.max(a, b), 0);
  if (most <= ROUNDING_TOLERANCE) return;
  file.warn(
    "rounded",
    `${title} rounds the values by up to ${(most * 1000).toPrecision(2)} mm; ${option("outputFormat", "geotiff")} keeps them`,
  );
}

/** What a format can store. */
export interface FormatCapacity {
  title: string;
  bands: (band: Band) => boolean;
  metadata?: readonly string[];
  crs?: boolean;
  /** Anything else that is lost, in words. */
  also?: readonly string[];
}

/** Gives one warning for all that a format cannot store: accuracies and the like, CRSs and descriptions. */
export function warnOfDropped(set: GridSet, capacity: FormatCapacity, file: Reporter): void {
  const grids = allGrids(set.grids);
  const bands = new Set(
    grids.flatMap((grid) => grid.bands.filter((band) => !capacity.bands(band)).map((band) => band.role)),
  );
  const keys = [set.metadata, ...grids.map((grid) => grid.metadata ?? {})].flatMap((metadata) => Object.keys(metadata));
  const crss = capacity.crs ? [] : [set.sourceCrs, set.targetCrs].filter((crs) => crs?.epsg ?? crs?.name);
  const dropped = [
    ...(capacity.also ?? []),
    ...(bands.size > 0 ? [`${counted(bands.size, "band")} (${[...bands].join(", ")})`] : []),
    ...(crss.length > 0 ? [`the CRS (${crss.map(describeCrs).join(" to ")})`] : []),
    ...(set.method && set.method !== "bilinear" ? [`the interpolation method (${set.method})`] : []),
    ...new Set(keys.filter((key) => !capacity.metadata?.includes(key))),
  ];
  if (dropped.length > 0)
    file.warn(
      "dropped",
      `${capacity.title} cannot store ${dropped.join(", ")}; ${option("outputFormat", "geotiff")} keeps everything`,
    );
}

/** Names that differ from each other and from the reserved ones, each at most `length` characters long. */
export function uniqueNames(
  grids: readonly Grid[],
  rules: { length: number; clean: (name: string) => string; reserved?: readonly string[] },
  file: Reporter,
): Map<Grid, string> {
  const wanted = grids.map((grid) => rules.clean(grid.name).slice(0, rules.length).trim());
  const taken = new Set(["", ...(rules.reserved ?? [])]);
  const wantedNames = new Set(wanted);
  const names = new Map<Grid, string>();
  const changes: string[] = [];
  let serial = 1;
  for (const [i, grid] of grids.entries()) {
    let name = wanted[i];
    while (taken.has(name) || (name !== wanted[i] && wantedNames.has(name))) {
      const suffix = `_${++serial}`;
      name = wanted[i].slice(0, rules.length - suffix.length) + suffix;
    }
    taken.add(name);
    names.set(grid, name);
    if (name !== grid.name) changes.push(`${quote(grid.name)} to ${quote(name)}`);
  }
  if (changes.length > 0) {
    const list = changes.slice(0, 4).join(", ") + (changes.length > 4 ? ", …" : "");
    file.warn(
      "renamed",
      `renamed ${counted(changes.length, "grid")} to names that the format and PROJ accept: ${list}`,
    );
  }
  return names;
}

/** Refuses values that a format's readers would treat as no data. */
export function requireBelow(values: Values, limit: number, title: string, file: Reporter): void {
  let i = 0;
  while (i < values.length && !(Math.abs(values[i]) >= limit)) i++;
  if (i === values.length) return;
  const cause = `readers of ${title} treat values of ±${limit} m or more, such as ${values[i]}, as no data`;
  throw file.error(
    "incompatible",
    `${cause}; check ${option("unit")} and ${option("noData")}, or use ${option("outputFormat", "geotiff")}`,
  );
}

/** For a format that names no CRSs, and so cannot say that a geoid has been inverted. */
export function warnOfInvertedGeoid({ sourceCrs }: GridSet, { role }: Band, title: string, file: Reporter): void {
  if (!SURFACE_ROLES.includes(role) || crsType(sourceCrs) !== "vertical") return;
  const cause = `this geoid is inverted, which ${title} cannot record, so programs that read the file as a geoid get the wrong sign`;
  file.warn("dropped", `${cause}; write a geoid with the usual sign with ${option("invert")}`);
}
