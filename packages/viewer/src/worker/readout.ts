import { CODE_UNIT, decimalsFor, UNKNOWN_UNIT } from "@datumgrid/crs";
import type { GridSet } from "@datumgrid/formats";
import { samplerOf } from "@datumgrid/interp";

/** Gives the rows that describe a position: where it is, and each band's value there, as `sample` prints it. */
export function createReadout(set: GridSet): (point: readonly number[]) => string[][] {
  const { bands, samplePoint } = samplerOf(set);
  const geographic = set.axes === "geographic";
  return ([x, y]) => {
    // The values are those at the position as it is shown.
    const shown = geographic
      ? [x - 360 * Math.round(x / 360), y].map((at) => at.toFixed(6))
      : [x, y].map((at) => at.toFixed(1));
    const values = samplePoint(shown.map(Number));
    const rows = (values ?? []).map((value, b) => {
      const { role, unit } = bands[b];
      const suffix = unit === UNKNOWN_UNIT || unit === CODE_UNIT ? "" : ` ${unit}`;
      return [role, Number.isNaN(value) ? "no data" : value.toFixed(decimalsFor(unit)) + suffix];
    });
    return [[geographic ? "lon, lat" : "x, y", shown.join(", ")], ...(values ? rows : [["", "no data"]])];
  };
}
