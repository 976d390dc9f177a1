// The time over which a grid of velocities moves points.
import type { GridSet } from "@datumgrid/formats";
import { DatumgridError, option } from "@datumgrid/messages";

export interface Epochs {
  /** Decimal years, such as 2020.5. */
  fromEpoch?: number;
  toEpoch?: number;
}

/** A year outside these is a slip, such as a date without its dashes or a span in place of a year. */
const [EARLIEST, LATEST] = [1800, 2200];

/** Undefined if none of the grids has velocities. */
export function yearsBetween(
  { fromEpoch, toEpoch }: Epochs,
  grids: readonly { name: string; set: Pick<GridSet, "kind" | "axes"> }[],
): number | undefined {
  const both = `${option("fromEpoch")} and ${option("toEpoch")}`;
  const moving = grids.filter(({ set }) => set.kind === "velocity");
  const projected = moving.find(({ set }) => set.axes === "projected");
  if (projected)
    throw new DatumgridError(
      "unsupported",
      `${projected.name}: velocities on projected nodes are not applied; get them in degrees`,
    );
  if (moving.length === 0 && (fromEpoch ?? toEpoch) === undefined) return undefined;
  if (moving.length === 0)
    throw new DatumgridError(
      "invalid-option",
      `no grid has velocities, so ${both} would do nothing; add one with ${option("grids")}`,
    );
  if (fromEpoch === undefined || toEpoch === undefined)
    throw new DatumgridError(
      "ambiguous",
      `${moving[0].name}: a velocity grid moves points from one time to another; give ${both}, as decimal years`,
    );
  const odd = [fromEpoch, toEpoch].find((year) => !(year >= EARLIEST && year <= LATEST));
  if (odd !== undefined)
    throw new DatumgridError(
      "invalid-option",
      `${odd} is not a year from ${EARLIEST} to ${LATEST}; give ${both} as decimal years, such as 2020.5`,
    );
  return toEpoch - fromEpoch;
}
