import { counted, GET_A_NEW_COPY, option, type Reporter } from "@datumgrid/messages";
import type { ReadContext, StoredBand, StoredGrid, StoredSet } from "../format.js";
import { geometryOf, wholeWindow, windowValues } from "../geometry.js";
import { LIMITS } from "../limits.js";
import type { GridGeometry, Values } from "../model.js";
import type { OpenFile } from "../source.js";

/** The name of a grid that has none in its file; `index` counts from 0. */
export function defaultGridName(index = 0): string {
  return `grid${index + 1}`;
}

/** Refuses a header whose extent or spacing is impossible or beyond the limits. Call it before allocating anything. */
export function checkGeometry(file: Reporter, geometry: GridGeometry, place: string, remedy = GET_A_NEW_COPY): void {
  const { west, south, dx, dy, cols, rows } = geometry;
  const fail = (cause: string) => file.error("malformed", `${place}: ${cause}; ${remedy}`);
  if (!(dx >= LIMITS.step && dy >= LIMITS.step && dx + dy < LIMITS.coordinate)) {
    throw fail(`the spacings are ${dx} and ${dy}, but must be positive and of a realistic size`);
  }
  // Further out than a million million steps, double precision no longer tells the nodes apart.
  if (
    !(
      Math.abs(west) < Math.min(LIMITS.coordinate, 1e12 * dx) &&
      Math.abs(south) < Math.min(LIMITS.coordinate, 1e12 * dy)
    )
  ) {
    throw fail(`the origin ${west}, ${south} is not a valid position`);
  }
  if (!(Number.isInteger(cols) && Number.isInteger(rows) && cols >= 1 && rows >= 1)) {
    throw fail(`${cols} columns and ${rows} rows are not a valid size`);
  }
  if (cols * rows > LIMITS.nodes) {
    const limit = counted(LIMITS.nodes, "node");
    throw file.error("too-large", `${place}: ${cols} × ${rows} is over the limit of ${limit}; ${remedy}`);
  }
}

/** `load` for a format that is parsed whole on opening. */
export function loadFromMemory(cols: number, bands: Values[]): StoredGrid["load"] {
  return async (window) => bands.map((values) => windowValues(values, cols, window));
}

export function noDataValues(length: number): Float64Array {
  return new Float64Array(length).fill(Number.NaN);
}

/** In bytes. A text file up to this size is parsed on opening, so that any damage shows at once. */
export const SMALL_TEXT = 16e6;

/** For a text format: `load` itself if the file is large, and otherwise one that has already done the work. */
export async function loadTextOnce(
  file: OpenFile,
  geometry: GridGeometry,
  load: StoredGrid["load"],
): Promise<StoredGrid["load"]> {
  if (file.source.size > SMALL_TEXT) return load;
  return loadFromMemory(geometry.cols, await load(wholeWindow(geometry), file.progress));
}

/** The one grid of a format that holds no more. */
export function singleGrid(geometry: GridGeometry, bands: StoredBand[], load: StoredGrid["load"]): StoredGrid[] {
  return [{ name: defaultGridName(), ...geometryOf(geometry), bands, children: [], load }];
}

/** For a format that is mostly used for geoids, but does not say so. */
export function assumeGeoid(file: ReadContext): Pick<StoredSet, "usualKind" | "impliesUnitsAndOrder"> {
  const { kind, roles, unit } = file.hints;
  if (!kind && !roles) {
    file.warn(
      "assumed",
      `the file does not say what its values are; assuming a geoid ${unit ? "" : "in metres "}(${option("kind")}, ${option("roles")} and ${option("unit")} change this)`,
    );
  }
  return { usualKind: "vertical", impliesUnitsAndOrder: true };
}
