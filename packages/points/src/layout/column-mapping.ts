// Decides how the columns of a point file are read: by the user's flags, by the headings, or by the evidence.

import type { CoordinateOrder, NamedColumns } from "@datumgrid/formats";
import { option, quote } from "@datumgrid/messages";
import type { PointFlags, PointJob } from "../job/job.js";
import { checkAngleForm, formOfNumbers, sexagesimalStarts, startsAngle } from "./angle-forms.js";
import { columnsByLayout, columnsByName } from "./by-flags.js";
import { findHeadedColumns, mappingOfHeadings, namesThreeColumns } from "./by-headings.js";
import { geocentricMapping, heightsFor, type Listed, listMappings } from "./by-position.js";
import { checkCommas } from "./checks.js";
import { type Candidate, chooseAmong, chooseMapping, mappingsInside, UNOPPOSED } from "./choose.js";
import { coordinateColumns, describeColumn } from "./columns.js";
import { type Evidence, evidenceOf, supportFor } from "./evidence.js";
import { checkLettersApart, meaningsOfO, unclearO, withHemispheres } from "./hemispheres.js";
import { flagFor, unclearMapping, warnOfMapping } from "./messages.js";
import { type ColumnMapping, refusal, type Sample } from "./model.js";

/** `named` is false if the columns are simply the first that contain numbers. */
type Found = ColumnMapping & { areColumnsIdentified: boolean };

/** In a national procedure from projected to geographic coordinates, `order` is about the output. */
const ordersOutput = (job: PointJob) => !job.crss && job.inputAxes === "projected" && job.outputAxes === "geographic";

function candidateOf({ mapping, ...against }: Listed, sample: Sample, evidence: Evidence): Candidate<ColumnMapping> {
  const signed = withHemispheres(sample, mapping);
  return { mapping: signed, ...against, support: (quickly) => supportFor(signed, sample, evidence, quickly) };
}

/** Decides what the letter O means, if the angles contain it. */
export async function withLetterO<T extends ColumnMapping>(mapping: T, sample: Sample, evidence: Evidence): Promise<T> {
  const meanings = meaningsOfO(sample, mapping).map((letterO) => ({ ...mapping, letterO }));
  if (meanings.length < 2) return meanings[0] ?? mapping;
  const { taken } = await chooseAmong(
    meanings.map((each) => candidateOf({ mapping: each, ...UNOPPOSED }, sample, evidence)),
  );
  if (!taken) throw unclearO(sample, mapping);
  const side = taken.letterO === "E" ? "east" : "west";
  sample.report.warn(
    "assumed",
    `line ${sample.table.firstDataLine + 1}: O is read as ${side}, since only then do the points lie in the area`,
  );
  return { ...mapping, letterO: taken.letterO };
}

function byFlags(sample: Sample, flags: PointFlags, headed: NamedColumns | undefined): Found {
  const { table, report } = sample;
  if (flags.layout === undefined) {
    const [x, y, z] = columnsByName(flags.columns ?? [], table, report);
    return { x, y, z, angles: formOfNumbers(sample, flags, [x, y]), areColumnsIdentified: true };
  }
  const columnsWith = (parts: number) => columnsByLayout(flags.layout ?? "", table, report, [parts]);
  const narrow = columnsWith(1);
  const isApart = flags.angles === "dms" && startsAngle(sample, Math.min(narrow.x[0], narrow.y[0]));
  const {
    x: [x],
    y: [y],
    z: [z],
  } = isApart ? columnsWith(3) : narrow;
  if (headed && table.header?.aligned && !headed.neutral && headed.x.includes(y) && headed.y.includes(x))
    throw refusal(
      sample,
      `${option("layout", flags.layout)} has N for the column ${quote(table.header.names[y])}`,
      `remove ${option("layout")}, or override the column names with ${option("columns")}`,
      "invalid-option",
    );
  return { x, y, z, angles: formOfNumbers(sample, flags, [x, y]), areColumnsIdentified: true };
}

const exchanged = (mapping: ColumnMapping): ColumnMapping => ({ ...mapping, x: mapping.y, y: mapping.x });

async function byHeadings(
  sample: Sample,
  headed: NamedColumns,
  job: PointJob,
  flags: PointFlags,
  order: CoordinateOrder | undefined,
): Promise<Found> {
  const angles =
    namesThreeColumns(sample, headed) && !flags.angles
      ? "dms"
      : formOfNumbers(sample, flags, [headed.x[0], headed.y[0]]);
  const usual = mappingOfHeadings(sample, headed, job, angles);
  checkCommas(sample, [usual]);
  // Surveyors in many countries call the northing X, so the names X and Y do not determine the axis order.
  if (!headed.neutral) return { ...usual, areColumnsIdentified: true };
  if (order)
    return { ...((order === "lat-lon") === usual.y < usual.x ? usual : exchanged(usual)), areColumnsIdentified: true };

  const evidence = evidenceOf(job);
  const [asHeaded, other] = [usual, exchanged(usual)].map((mapping) =>
    candidateOf({ mapping, ...UNOPPOSED }, sample, evidence),
  );
  const choice = await chooseMapping(asHeaded, [other]);
  if (!choice.taken) throw unclearMapping(choice, sample, evidence);
  const flag = flagFor(choice.taken, sample);
  if (!job.crss?.inputCrs?.northingIsX) {
    if (!choice.isUsual) warnOfMapping(choice.taken, usual, sample, flag);
  } else if (choice.isUsual && (await other.support()).inside > 0.5)
    sample.report.warn(
      "assumed",
      `line ${sample.table.firstDataLine + 1}: X is read as the easting, though this CRS calls the northing X; give ${option("order")} to say which axis comes first`,
    );
  return { ...choice.taken, areColumnsIdentified: true };
}

async function byPosition(
  sample: Sample,
  job: PointJob,
  angles: ColumnMapping["angles"],
  order: CoordinateOrder | undefined,
): Promise<Found> {
  const { header } = sample.table;
  const evidence = evidenceOf(job);
  const usesHeights = job.heights !== "unused";
  const [usual, ...others] = listMappings(sample, { order, angles, usesHeights }).map((listed) =>
    candidateOf(listed, sample, evidence),
  );
  const choice = await chooseMapping(usual, others);
  if (angles !== "dms") checkCommas(sample, choice.taken ? [choice.taken] : choice.among);
  if (!choice.taken) throw unclearMapping(choice, sample, evidence);
  const { taken, isUsual } = choice;
  const heights =
    taken.z === undefined && usesHeights && angles !== "dms"
      ? heightsFor(sample, taken, coordinateColumns(sample))
      : [];
  if (heights.length > 1) {
    const among = [...heights.map((z) => ({ ...taken, z })), ...(await mappingsInside(others))];
    throw unclearMapping({ among, isCovered: true }, sample, evidence);
  }
  const isExchanged = taken.x === usual.mapping.y && taken.y === usual.mapping.x && !ordersOutput(job);
  if (!isUsual)
    warnOfMapping(taken, usual.mapping, sample, isExchanged ? option("order", "lat-lon") : flagFor(taken, sample));
  else if (header && !order && angles !== "dms")
    sample.report.warn(
      "assumed",
      `line ${header.line + 1}: the header row does not name the coordinates, so ${quote(header.names[taken.x] ?? "")} is read as longitude or easting; give ${option("columns")} or ${option("order")} to confirm or change this`,
    );
  return { ...taken, areColumnsIdentified: taken !== usual.mapping };
}

async function withoutFlags(
  sample: Sample,
  headed: NamedColumns | undefined,
  job: PointJob,
  flags: PointFlags,
  order: CoordinateOrder | undefined,
): Promise<Found> {
  const { header, width } = sample.table;
  checkLettersApart(sample);
  if (job.crss?.inputCoordinates?.geocentric)
    return {
      ...(headed ? mappingOfHeadings(sample, headed, job, undefined) : geocentricMapping(sample)),
      areColumnsIdentified: true,
    };
  const explainsAll = headed && header?.aligned && header.names.length >= width;
  const mayBeApart = !explainsAll && sample.axes === "geographic" && sexagesimalStarts(sample).length > 0;
  if (mayBeApart && !flags.angles && !job.sexagesimal)
    throw refusal(
      sample,
      "six numbers in the row may be degrees, minutes and seconds",
      `add ${option("dms")} if they are, or ${option("angles", "decimal")} if not`,
    );
  if (mayBeApart && (flags.angles ?? "dms") === "dms") {
    const ofHeadings = headed && (headed.y[0] < headed.x[0] ? "lat-lon" : "lon-lat");
    return byPosition(sample, job, "dms", ofHeadings ?? order ?? job.sexagesimal);
  }
  if (headed) return byHeadings(sample, headed, job, flags, order);
  return byPosition(sample, job, formOfNumbers(sample, flags), order);
}

/** Refuses an `order` that the column names, the hemisphere letters or other options contradict. */
export function checkOrder(sample: Sample, mapping: ColumnMapping, order: CoordinateOrder): void {
  const first = Math.min(mapping.x, mapping.y);
  const firstAxis = describeColumn(sample, first).axis ?? (first === mapping.y ? "y" : "x");
  if ((firstAxis === "y") === (order === "lat-lon")) return;
  throw refusal(
    sample,
    `${option("order", order)} contradicts the order given by the column names, the hemisphere letters or another option`,
    `remove ${option("order")}, or override the column names with ${option("columns")} alone`,
    "invalid-option",
  );
}

/** A PROJ pipeline gives the order of a table without headings. X is a longitude, but may be either axis of a projection. */
function orderOfPipeline(sample: Sample, headed: NamedColumns | undefined, job: PointJob): CoordinateOrder | undefined {
  if (!job.crss?.northFirst?.[0]) return undefined;
  if (!headed) return "lat-lon";
  if (!headed.neutral || job.inputAxes === "geographic") return undefined;
  throw refusal(
    sample,
    "the pipeline takes the northing first, and the column names X and Y do not say which is the northing",
    `give ${option("order", "lon-lat")} if the easting comes first, or else ${option("order", "lat-lon")}`,
  );
}

export async function findColumnMapping(sample: Sample, job: PointJob, flags: PointFlags): Promise<Found> {
  const order = ordersOutput(job) ? undefined : flags.order;
  const headed = findHeadedColumns(sample);
  const found =
    flags.columns || flags.layout !== undefined
      ? byFlags(sample, flags, headed)
      : await withoutFlags(sample, headed, job, flags, order ?? orderOfPipeline(sample, headed, job));
  if (order) checkOrder(sample, found, order);
  if (flags.layout !== undefined && describeColumn(sample, found.x).axis === "y")
    throw refusal(
      sample,
      `${option("layout", flags.layout)} has E for the column of latitudes`,
      "exchange N and E",
      "invalid-option",
    );
  if (flags.angles) checkAngleForm(sample, found, flags.angles);
  return withLetterO(
    { ...withHemispheres(sample, found), areColumnsIdentified: found.areColumnsIdentified },
    sample,
    evidenceOf(job),
  );
}
