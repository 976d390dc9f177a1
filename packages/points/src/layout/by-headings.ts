// The mapping that a table's headings give.

import { findNamedColumns, type NamedColumns, parseColumnName } from "@datumgrid/formats";
import { option, quote } from "@datumgrid/messages";
import type { PointJob } from "../job/job.js";
import { startsAngle } from "./angle-forms.js";
import { textsIn } from "./columns.js";
import type { ColumnMapping, Sample } from "./model.js";

/** A height of the equipment above its mark. */
const EQUIPMENT = /^(?:antenna|antenne|antena|ant|instrument|pole|rod|prism)$/;
/** A receiver's export has the position of its base station too. */
const BASE = /^(?:base|basis)$/;
const DEPTH = /^depths?$/;
export const ELLIPSOIDAL = /ellips|(?:^|[\W_])(?:hae|ellh?)(?:$|[\W_])/i;

const hasWord = (heading: string, pattern: RegExp) => parseColumnName(heading).words.some((word) => pattern.test(word));

/** Those that pass a test, unless none does. */
function narrowed(columns: number[], test: (column: number) => boolean): number[] {
  return columns.some(test) ? columns.filter(test) : columns;
}

/**
 * Undefined if the header row does not name both coordinates. Empty columns and those of a base station are used only
 * if there are no others.
 */
export function findHeadedColumns(sample: Sample): NamedColumns | undefined {
  const { header } = sample.table;
  if (!header) return undefined;
  const { names, aligned } = header;
  const isOwn = (column: number) => !hasWord(names[column], BASE) && textsIn(sample, column).length > 0;
  const ownNames = names.map((name, column) => (!aligned || isOwn(column) ? name : ""));
  const [own, any] = [ownNames, names].map((each) => findNamedColumns(each, sample.axes));
  const found = own ?? any;
  if (!found || !any) return undefined;
  const isHeight = (column: number) => !hasWord(names[column], EQUIPMENT) && !found.y.includes(column);
  return { ...found, z: narrowed(any.z.filter(isHeight), isOwn) };
}

/** Chooses between depths, ellipsoidal heights and other heights, by the job's source vertical CRS if that is known. */
function heightsOfJob(heights: number[], names: readonly string[], { crss }: PointJob): number[] {
  const depths = names.flatMap((name, column) => (hasWord(name, DEPTH) ? column : []));
  if (depths.length > 0 && (crss?.inputCrs?.heights?.unit ?? 1) < 0) return depths;
  const vertical = crss?.sourceHeights ?? crss?.inputCrs?.heights;
  return vertical ? narrowed(heights, (column) => ELLIPSOIDAL.test(names[column]) === !vertical.crs) : heights;
}

/** Whether each coordinate has three columns: "Lat deg", "Lat min", "Lat sec", or one name and two empty cells. */
export function namesThreeColumns(sample: Sample, { x, y }: NamedColumns): boolean {
  const { names = [], aligned } = sample.table.header ?? {};
  const headsAngle = ([first, ...rest]: number[]) =>
    [1, 2].every((k) => (rest.length > 0 ? rest[k - 1] === first + k : names[first + k] === "")) &&
    rest.length <= 2 &&
    startsAngle(sample, first);
  return Boolean(aligned) && sample.axes === "geographic" && headsAngle(x) && headsAngle(y);
}

export function mappingOfHeadings(
  sample: Sample,
  found: NamedColumns,
  job: PointJob,
  angles: ColumnMapping["angles"],
): ColumnMapping {
  const { table, report } = sample;
  const { names = [], line = 0, aligned } = table.header ?? {};
  const unclear = (cause: string, remedy = `name the columns by number with ${option("columns")} X,Y,Z`) =>
    report.error("ambiguous", `line ${line + 1}: ${cause}; ${remedy}`);
  const list = (columns: number[]) => columns.map((column) => quote(names[column])).join(" and ");
  if (!aligned)
    throw unclear(`the ${names.length} column names do not line up with the ${table.firstRow.length} columns below`);
  const [[x], [y]] = [found.x, found.y];
  if (/ecef/i.test(names[x]) && !job.crss?.inputCoordinates?.geocentric)
    throw unclear(
      `${list([x, y])} are geocentric`,
      `name a geocentric CRS, such as EPSG:4978, with ${option("inputCrs")}`,
    );
  if (found.axes === "geographic" && job.inputAxes === "projected") {
    const cause = `${list([x, y])} are degrees, but easting and northing are needed`;
    if (job.crss || !job.outputAxes) throw unclear(cause, `name the CRS of the points with ${option("inputCrs")}`);
    throw unclear(`${cause} (is ${option("inverse")} missing?)`);
  }
  const twice = angles === "dms" ? undefined : [found.x, found.y].find((columns) => columns.length > 1);
  if (twice) throw unclear(`${list(twice)} could each be the coordinate`);

  const heights = heightsOfJob(found.z, names, job);
  const offer = (columns: number[]) =>
    `give ${columns
      .map((z) =>
        option(
          "columns",
          [x, y, z].map((column) => String(column + 1)),
        ),
      )
      .join(" or ")}`;
  if (heights.length > 1 && job.heights !== "unused")
    throw unclear(`${list(heights)} could each be the height`, offer(heights));
  const others = table.numeric.filter((column) => column > Math.max(x, y) + (angles === "dms" ? 2 : 0));
  const depth = others.find((column) => hasWord(names[column] ?? "", DEPTH));
  if (job.heights === "required" && heights.length === 0 && depth !== undefined)
    throw unclear(
      `${list([depth])} counts downward, but the input CRS has heights`,
      `give ${option("inputCrs")} a vertical CRS of depths, such as EPSG:5715 for mean sea level`,
    );
  if (job.heights === "required" && heights.length === 0 && others.length > 0)
    throw unclear(
      `no column is named as the height, though ${list(others.slice(0, 1))} may be the height`,
      offer(others.slice(0, 3)),
    );

  // The first axis of Krovak's projection runs south.
  const isSouthOriented =
    !found.neutral &&
    found.axes !== "geographic" &&
    job.crss?.named &&
    /^[ns]/.test(String(job.crss?.inputCoordinates?.projection?.axis));
  return {
    x: isSouthOriented ? y : x,
    y: isSouthOriented ? x : y,
    z: heights.length === 1 ? heights[0] : undefined,
    angles,
  };
}
