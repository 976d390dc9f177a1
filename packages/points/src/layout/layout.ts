// Works out how a point file is laid out, from its first lines.

import { checkPackedAngles, decimalMarkOf } from "@datumgrid/formats";
import { DatumgridError, option, type Reporter } from "@datumgrid/messages";
import type { PointInput } from "../input.js";
import type { PointFlags, PointJob } from "../job/job.js";
import { coordinateField } from "../scan/position.js";
import { checkTitles, warnOfDegrees, warnOfHashedPoints, warnOfOtherHeights } from "./checks.js";
import { findColumnMapping } from "./column-mapping.js";
import { checkBesideEpochs, findEpochColumn, withoutEpochs } from "./epoch-column.js";
import type { PointLayout } from "./model.js";
import { findScales } from "./scales.js";
import { readTableStart, requireEmpty } from "./table-start.js";

export const packedRemedy = () =>
  `give ${option("angles", "packed-dms")} for DD.MMSS, or ${option("angles", "packed-dm")} for DDMM.mmmm`;

const refuse = (cause: string, remedy = "remove the option") =>
  new DatumgridError("invalid-option", `${cause}; ${remedy}`);

export function checkOneNaming({ columns, layout }: PointFlags): void {
  if (columns && layout !== undefined)
    throw refuse(`${option("layout")} and ${option("columns")} both name the columns`, "give only one of them");
}

/** Refuses the flags that cannot take effect, whatever the file contains. */
function checkFlags({ angles, outputAngles }: PointFlags, job: PointJob): void {
  const { inputCoordinates: input, outputCoordinates: output } = job.crss ?? {};
  if (angles && (job.inputAxes === "projected" || (angles !== "decimal" && (input?.unit ?? 1) !== 1)))
    throw refuse(`${option("angles", angles)} is for points in degrees, but these points are not in degrees`);
  if (outputAngles && !job.outputAxes)
    throw refuse(`${option("outputAngles")} has no effect, since the coordinates stay as they are typed`);
  if (outputAngles && (job.outputAxes === "projected" || (outputAngles !== "decimal" && (output?.unit ?? 1) !== 1)))
    throw refuse(`${option("outputAngles")} is for results in degrees, but these results are not in degrees`);
}

/** Undefined if the file contains no points at all. */
export async function findLayout(
  input: PointInput,
  job: PointJob,
  flags: PointFlags,
): Promise<PointLayout | undefined> {
  checkOneNaming(flags);
  checkFlags(flags, job);
  const { lines, table, rows } = readTableStart(input);
  if (!table) return void requireEmpty(lines, input.report);
  // Warnings wait for the layout, so that a refusal is one line.
  const warnings: Parameters<Reporter["warn"]>[] = [];
  const report: Reporter = { ...input.report, warn: (...warning) => void warnings.push(warning) };
  const { separator, firstDataLine, header } = table;
  const whole = { table, rows, axes: job.inputAxes, report };
  const epoch = flags.epochColumn === undefined ? undefined : findEpochColumn(flags.epochColumn, whole);
  const sample = epoch ? withoutEpochs(whole, epoch) : whole;
  const mapping = await findColumnMapping(sample, job, flags);
  const position = [mapping.x, mapping.y];
  if (epoch) checkBesideEpochs(sample, mapping, epoch, job);
  // A column that the job does not change stays as it was typed: it may be a code, and not a height at all.
  const z = job.heights === "unused" ? undefined : mapping.z;
  checkTitles(lines, table, position, report);
  if (!mapping.angles && !flags.angles && job.inputAxes === "geographic")
    checkPackedAngles(lines, table, position, report, packedRemedy());
  warnOfHashedPoints(lines, sample, position);
  warnOfDegrees(sample, job, position);
  warnOfOtherHeights(lines, sample, job, z);
  const scales = findScales(table, { ...mapping, z }, job, flags, report);
  for (const warning of warnings) input.report.warn(...warning);

  const texts = rows.flatMap((row) =>
    [...position.map((column) => coordinateField(row, column, mapping)), row[z ?? -1]].map(
      (field) => field?.text ?? "",
    ),
  );
  const width = header?.aligned && separator !== " " && job.added.length > 0 ? header.names.length : 0;
  const decimalMark = decimalMarkOf(texts);
  return {
    ...mapping,
    z,
    heightColumn: mapping.z,
    epoch,
    separator,
    decimalMark,
    firstDataLine,
    header,
    width,
    mostFields: separator === " " ? Infinity : Math.max(table.width, header?.names.length ?? 0),
    numbers: table.numeric.length,
    scales,
  };
}
