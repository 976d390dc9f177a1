// The units in which heights come and go.
import { describeCrs, type PointCrs } from "@datumgrid/crs";
import { DatumgridError, option } from "@datumgrid/messages";

export const HEIGHT_UNITS = { metre: 1, foot: 0.3048, "us-foot": 1200 / 3937 };
export type HeightUnit = keyof typeof HEIGHT_UNITS;

export interface HeightUnits {
  /** Metres upward in one unit. */
  input: number;
  output: number;
  /** Whether a system or the option says so. If not, a table's heading may, and the output follows the input. */
  inputStated: boolean;
  outputStated: boolean;
  /** A warning to give if nothing says what unit the heights are in. */
  unitWarning?: string;
}

/** `changed` says that a grid changes the heights. */
export function chooseHeightUnits(
  systems: readonly (PointCrs | undefined)[],
  given: HeightUnit | undefined,
  changed: boolean,
): HeightUnits {
  const [before, after] = systems.map((system) => system?.heights?.unit ?? system?.heightUnit);
  const named = given && HEIGHT_UNITS[given];
  if (named && before && after && ![before, after].some((unit) => Math.abs(unit) === named)) {
    const cause = `both systems state the unit of their heights, and it is not the ${given} of ${option("heightUnit")}`;
    throw new DatumgridError("invalid-option", `${cause}; leave that out, or name systems without heights`);
  }
  const input = before ?? named ?? 1;
  const output = after ?? named ?? (changed ? Math.abs(input) : input);
  // Who measures positions in feet mostly measures heights so too, but the system does not say.
  const odd = systems.find(
    (system, side) =>
      system?.coordinates.projection &&
      system.coordinates.unit !== 1 &&
      !(side === 0 ? before : after) &&
      (side === 0 ? input : output) === 1,
  );
  const unitWarning =
    odd && !named
      ? `the heights are assumed to be in metres, though the positions of ${describeCrs(odd.crs)} are not; if they are in feet, add ${option("heightUnit", odd.coordinates.unit === HEIGHT_UNITS.foot ? "foot" : "us-foot")}`
      : undefined;
  return {
    input,
    output,
    inputStated: Boolean(before ?? named),
    outputStated: Boolean(after ?? (before && named)),
    unitWarning,
  };
}
