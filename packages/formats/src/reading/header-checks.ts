// The checks that a file of any format gets once its headers are read.

import { unitFactor, usualUnit } from "@datumgrid/crs";
import { type DatumgridError, option, quote, type Reporter } from "@datumgrid/messages";
import type { BandHeader, GridSet } from "../model.js";
import { HEIGHT_ROLES, isMainRole } from "../roles.js";
import { allGrids } from "../tree.js";

/** What Cyrillic, Greek, Chinese or Korean looks like in a Western code page. */
const GARBLED = /[\u00a1-\u00ff]{3,}/;

export function checkHeaders({ metadata, sourceCrs, targetCrs, grids }: GridSet<BandHeader>, file: Reporter): void {
  const garbled = GARBLED.exec([...Object.values(metadata), sourceCrs?.name, targetCrs?.name].join(" "))?.[0];
  if (garbled) {
    const cause = `${quote(garbled)} in the header does not seem to be in code page Windows-1252`;
    file.warn("assumed", `${cause}; to keep such names, save the file as UTF-8`);
  }
  const heights = grids[0]?.bands.flatMap(({ role }) => (HEIGHT_ROLES.includes(role) ? role : [])) ?? [];
  if (heights.length > 1)
    file.warn(
      "assumed",
      `the bands ${heights.join(" and ")} all contain heights; using the first (${option("roles")} sets another)`,
    );
}

/**
 * The error for a unit that the file states and that is not understood. Other programs would treat the values as
 * metres.
 */
export function unknownUnitError({ grids }: GridSet<BandHeader>, file: Reporter): DatumgridError | undefined {
  const band = allGrids(grids)
    .flatMap(({ bands }) => bands)
    .find(({ role, unit }) => isMainRole(role) && role !== "mask" && unitFactor(unit, usualUnit(role)) === undefined);
  return (
    band &&
    file.error(
      "unsupported",
      `${band.role} is in ${quote(band.unit)}, which is not a known unit for that band; give the unit with ${option("unit")}`,
    )
  );
}
