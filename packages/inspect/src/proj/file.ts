// Whether PROJ can be given a grid file as it is.
import { loadGrid, type OpenGridSet, type ReadOptions } from "@datumgrid/formats";
import { option } from "@datumgrid/messages";

export type Hints = Pick<ReadOptions, "noData" | "roles" | "unit" | "kind"> & { with?: unknown[] };

const UNUSABLE = ["proj-format", "proj-rejects", "proj-misreads", "duplicate-name", "child-before-parent"];

/** Why PROJ cannot be given the file as it is, if it cannot. */
async function findObstacle(set: OpenGridSet, options: Hints): Promise<string | undefined> {
  // Blank nodes in a shift show only in the values.
  if (set.kind !== "vertical" && set.quirks.length === 0) await loadGrid(set);
  const quirk = set.quirks.find(({ code }) => UNUSABLE.includes(code));
  if (quirk) return quirk.message;
  if (options.noData !== undefined) return `it does not declare ${options.noData} as no data`;
  // The sign and the unit of a lone height band go into the pipeline.
  const plainHeights = set.kind === "vertical" && set.grids.every(({ bands }) => bands.length === 1) && !options.with;
  const reinterpreted =
    options.roles ?? options.unit ?? options.with ?? (set.format === "geotiff" ? options.kind : undefined);
  return reinterpreted && !plainHeights
    ? "PROJ would not read its bands in the way that you have described them"
    : undefined;
}

/** The file to name to PROJ: this one, or one to convert it to. The notes say why, and what else to know. */
export async function fileForProj(
  set: OpenGridSet,
  options: Hints & { name: string },
): Promise<{ path: string; notes: string[] }> {
  const { name } = options;
  const obstacle = await findObstacle(set, options);
  const notes = obstacle ? [`Convert the file first: ${obstacle}.`] : [];
  if (set.method === "overhauser" || set.method === "nearest")
    notes.push(
      `The publisher's method is ${set.method}, and PROJ's is bilinear. Densify the grid with ${option("resample")}.`,
    );
  return {
    path: obstacle ? `${name.replace(/\.[^./\\]*$/, "")}${/\.tif$/i.test(name) ? "-proj" : ""}.tif` : name,
    notes,
  };
}
