// Compares the units of a table's columns with those of the job.

import { fullHeading, type TableLayout } from "@datumgrid/formats";
import { option, quote, type Reporter } from "@datumgrid/messages";
import { HEIGHT_UNITS } from "@datumgrid/pipeline";
import type { PointFlags, PointJob } from "../job/job.js";
import { type HeadingUnit, unitOfHeading } from "./heading-units.js";
import { withoutHemisphere } from "./hemispheres.js";
import type { ColumnMapping, Scales } from "./model.js";

const FEET = [HEIGHT_UNITS.foot, HEIGHT_UNITS["us-foot"]];
const alike = (a: number, b: number) => Math.abs(a / b - 1) < 1e-9;

/** The metres in a column's unit. `known` is the unit that a CRS or an option gives, if any. */
function lengthOf(
  said: HeadingUnit,
  heading: string,
  known: number | undefined,
  warn: (cause: string) => void,
): number {
  const size = said.unit?.size ?? 1;
  // "ft" agrees with whichever foot is known, even Clarke's.
  if (known && (alike(size, known) || (said.isAmbiguousFoot && Math.abs(size / known - 1) < 1e-4))) return known;
  if (known)
    warn(
      `${quote(heading)} is read in the unit in its name, the ${said.unit?.name}, though the CRS or an option gives another unit`,
    );
  return size;
}

export function findScales(
  table: TableLayout,
  { x, y, z, angles: form }: ColumnMapping,
  job: PointJob,
  flags: PointFlags,
  report: Reporter,
): Scales {
  const line = `line ${(table.header?.line ?? 0) + 1}`;
  const warn = (cause: string) => report.warn("assumed", `${line}: ${cause}`);
  const refuse = (cause: string, remedy: string) => report.error("ambiguous", `${line}: ${cause}; ${remedy}`);
  const headingOf = (column: number | undefined) => fullHeading(table, column);
  const { crss } = job;
  const isNamedByFlag = Boolean(flags.columns ?? flags.layout);
  const own = crss?.inputCoordinates?.unit ?? 1;

  function positionUnit(heading: string): number | undefined {
    const angles = job.inputAxes === "geographic";
    const said = unitOfHeading(angles ? withoutHemisphere(heading) : heading);
    if (!said || form) return undefined;
    if (!said.unit) {
      const cause = `${quote(said.text)} in ${quote(heading)} is not a known unit`;
      if (!angles && !isNamedByFlag)
        throw refuse(cause, `correct the column name, or give ${option("columns")} to ignore the unit`);
      if (!isNamedByFlag) warn(`${cause}, and is ignored`);
      return undefined;
    }
    const cause = `${quote(heading)} is in the unit ${said.unit.name}, where ${angles ? (own === 1 ? "degrees" : "grads") : "lengths"} are needed`;
    if (said.unit.quantity !== (angles ? "angle" : "length"))
      throw refuse(cause, `name the CRS of the points with ${option("inputCrs")}`);
    if (angles && !alike(said.unit.size / 3600, own) && !isNamedByFlag)
      throw refuse(cause, "convert the column, or correct its name");
    if (angles) return undefined;
    if (said.isAmbiguousFoot && !FEET.some((foot) => Math.abs(foot / own - 1) < 1e-4)) {
      warn(
        `${quote(heading)} is read in international feet; for US survey feet, which are longer by 2 m in 1,000 km, write (ftUS) in the column name`,
      );
      return said.unit.size;
    }
    // Users may name a CRS in metres because there is no version of it in feet.
    return lengthOf(said, heading, own === 1 ? undefined : own, warn);
  }
  const [first, second] = [x, y].map((column) => positionUnit(headingOf(column)));
  if (first && second && first !== second)
    throw refuse(
      `${quote(headingOf(x))} and ${quote(headingOf(y))} are in different units`,
      "convert one of the columns, or correct its name",
    );
  const position = first ?? second ?? own;

  const given = flags.heightUnit && HEIGHT_UNITS[flags.heightUnit];
  const units = crss?.heightUnits ?? { input: 1, output: 1, inputStated: false, outputStated: false };
  const known = units.inputStated ? Math.abs(units.input) : given;
  const said = job.heights === "unused" ? undefined : unitOfHeading(headingOf(z));
  if (said && said.unit?.quantity !== "length" && !given)
    throw refuse(
      `${quote(said.text)} in ${quote(headingOf(z))} is not a known unit of height`,
      `correct the column name, or give ${option("heightUnit")}`,
    );
  const headed =
    said?.unit?.quantity === "length"
      ? lengthOf(said, headingOf(z), known ?? (said.isAmbiguousFoot && FEET.includes(own) ? own : undefined), warn)
      : undefined;
  if (!headed && z !== undefined && job.heights !== "unused" && units.unitWarning)
    report.warn("assumed", units.unitWarning);
  const height = headed ?? known ?? 1;

  const moved = job.outputAxes !== job.inputAxes || (crss?.named && (crss.outputCrs || crss.movesPositions));
  const out = [crss?.outputCoordinates?.unit ?? 1, Math.abs(units.output)];
  const printed: Scales["outputUnits"] = [moved ? out[0] : position, units.outputStated ? out[1] : height];
  return {
    before: [position / own, height / Math.abs(units.input)],
    after: [out[0] / printed[0], out[1] / printed[1]],
    inputUnits: [position, height],
    outputUnits: printed,
  };
}

export function scalePoints(coords: Float64Array, [position, height]: readonly number[]): void {
  if (position === 1 && height === 1) return;
  for (let i = 0; i < coords.length; i += 3) {
    coords[i] *= position;
    coords[i + 1] *= position;
    coords[i + 2] *= height;
  }
}
