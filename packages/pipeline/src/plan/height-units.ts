// The units of the input and output heights.
import { describeCrs, type PointCrs } from "@datumgrid/crs";
import { DatumgridError, option } from "@datumgrid/messages";

export const HEIGHT_UNITS = { metre: 1, foot: 0.3048, "us-foot": 1200 / 3937 };
export type HeightUnit = keyof typeof HEIGHT_UNITS;

export interface HeightUnits {
  /** Metres upward in one unit. */
  input: number;
  output: number;
  /** Whether a CRS or the option says so. If not, a table's column name may, and the output follows the input. */
  inputStated: boolean;
  outputStated: boolean;
  /** A warning to give if nothing says what unit the heights are in. */
  unitWarning?: string;
}

/** `changed` says that a grid changes the heights. */
export function chooseHeightUnits(
  crss: readonly (PointCrs | undefined)[],
  given: HeightUnit | undefined,
  changed: boolean,
): HeightUnits {
  const [before, after] = crss.map((crs) => crs?.heights?.unit ?? crs?.heightUnit);
  const named = given && HEIGHT_UNITS[given];
  if (named && before && after && ![before, after].some((unit) => Math.abs(unit) === named)) {
    const cause = `both CRSs state the unit of their heights, and neither unit is the ${given} that ${option("heightUnit")} gives`;
    throw new DatumgridError("invalid-option", `${cause}; remove that option, or name CRSs without heights`);
  }
  const input = before ?? named ?? 1;
  const output = after ?? named ?? (changed ? Math.abs(input) : input);
  // Where positions are in feet, heights are usually in feet too, but the CRS does not say.
  const odd = crss.find(
    (crs, side) =>
      crs?.coordinates.projection &&
      crs.coordinates.unit !== 1 &&
      !(side === 0 ? before : after) &&
      (side === 0 ? input : output) === 1,
  );
  const unitWarning =
    odd && !named
      ? `the heights are assumed to be in metres, though the positions of ${describeCrs(odd.crs)} are not; if the heights are in feet, add ${option("heightUnit", odd.coordinates.unit === HEIGHT_UNITS.foot ? "foot" : "us-foot")}`
      : undefined;
  return {
    input,
    output,
    inputStated: Boolean(before ?? named),
    outputStated: Boolean(after ?? (before && named)),
    unitWarning,
  };
}
