// The user's table as the page shows it, and the flags that its column menus stand for.

import type { CoordinateSystem } from "@datumgrid/crs";
import { DatumgridError } from "@datumgrid/messages";
import {
  type PointFlags,
  type PointInput,
  type PointJob,
  previewPoints,
  projectedAxisNames,
  readTableStart,
} from "@datumgrid/points";
import type { ColumnRole, InputTable } from "./protocol.js";

const SHOWN_ROWS = 5;

export function axisNamesOf(coordinates: CoordinateSystem | undefined): string[] {
  if (!coordinates) return ["Easting or longitude", "Northing or latitude", "Height"];
  if (coordinates.geocentric) return ["X", "Y", "Z"];
  if (!coordinates.projection) return ["Longitude", "Latitude", "Height"];
  return [...projectedAxisNames(coordinates).map((name) => name[0].toUpperCase() + name.slice(1)), "Height"];
}

export function flagsOfRoles(roles: readonly ColumnRole[] | undefined): PointFlags {
  if (!roles) return {};
  const [x, y, z, epochColumn] = (["x", "y", "z", "epoch"] as const).map((role) =>
    roles.includes(role) ? String(roles.indexOf(role) + 1) : undefined,
  );
  if (x && y) return { columns: z ? [x, y, z] : [x, y], epochColumn };
  throw new DatumgridError("ambiguous", "Choose the columns of both coordinates in the menus above the table.");
}

/** Stands in for a transformation that is not yet known, so that the columns can be recognised. */
function identityJob(rows: readonly string[][], coordinates: CoordinateSystem | undefined): PointJob {
  const largeNumbers = rows[0].filter((text) => Math.abs(Number.parseFloat(text)) > 360).length;
  const isProjected = coordinates ? Boolean(coordinates.projection ?? coordinates.geocentric) : largeNumbers > 1;
  return { inputAxes: isProjected ? "projected" : "geographic", heights: "optional", added: [], run: () => 0 };
}

async function recognisedRoles(input: PointInput, job: PointJob, flags: PointFlags, width: number) {
  const roles = Array<ColumnRole>(width).fill("other");
  try {
    const { columns } = await previewPoints(input, job, flags, 0);
    for (const [role, column] of Object.entries(columns)) if (column) roles[column - 1] = role as ColumnRole;
  } catch (error) {
    // The user is told the cause when the points are transformed.
    if (!(error instanceof DatumgridError)) throw error;
  }
  if (roles[0] === "other" && width > 2) roles[0] = "name";
  return roles;
}

interface Known {
  roles?: ColumnRole[];
  job?: PointJob;
  coordinates?: CoordinateSystem;
}

/** Undefined for GeoJSON, and for text in which no table is found. */
export async function describeTable(
  input: PointInput,
  flags: PointFlags,
  { roles, job, coordinates }: Known,
): Promise<InputTable | undefined> {
  const start = input.isJson ? undefined : readTableStart(input);
  if (!start?.table) return undefined;
  const { header, width } = start.table;
  const rows = start.rows.slice(0, SHOWN_ROWS).map((row) => row.map(({ text }) => text));
  return {
    headings: header?.aligned ? header.names : undefined,
    rows,
    roles: roles ?? (await recognisedRoles(input, job ?? identityJob(rows, coordinates), flags, width)),
    axisNames: axisNamesOf(coordinates),
  };
}
