// The column that contains the epochs of the points.

import type { Field } from "@datumgrid/formats";
import { option, quote } from "@datumgrid/messages";
import type { PointJob } from "../job/job.js";
import { columnsByName } from "./by-flags.js";
import { type ColumnMapping, columnAfter, type EpochColumn, refusal, type Sample } from "./model.js";

const isWholeNumber = (field: Field | undefined) => /^\d+$/.test(field?.text ?? "");

/**
 * RTKLIB also writes a GPS week and its seconds under a column name such as GPST. A week such as 2025 must not be read
 * as a year.
 */
export function findEpochColumn(name: string, { table, rows, report }: Sample): EpochColumn {
  const [column] = columnsByName([name], table, report, "epochColumn");
  const heading = table.header?.names[column] ?? "";
  const isWhole = rows.every((row) => isWholeNumber(row[column]));
  const hasSeconds = rows.every((row) => /^\d{1,6}(?:[.,]\d*)?$/.test(row[column + 1]?.text ?? ""));
  const isGpsWeek = isWhole && /gpst|utc|jst|week/i.test(heading);
  if (isGpsWeek && !hasSeconds)
    throw report.error(
      "ambiguous",
      `${quote(heading)} seems to contain GPS weeks, but no column of seconds follows it; give ${option("epochColumn")} a column of years or dates`,
    );
  return { column, isGpsWeek };
}

/** The same sample with the epochs replaced by text, so that no reading treats them as a coordinate or a height. */
export function withoutEpochs(sample: Sample, { column, isGpsWeek }: EpochColumn): Sample {
  const isEpoch = (at: number) => at === column || (isGpsWeek && at === column + 1);
  const hidden = (row: Field[]) => row.map((field, at) => (isEpoch(at) ? { ...field, text: "epoch" } : field));
  const { table, rows } = sample;
  return {
    ...sample,
    table: { ...table, firstRow: hidden(table.firstRow), numeric: table.numeric.filter((at) => !isEpoch(at)) },
    rows: rows.map(hidden),
  };
}

/** Refuses a mapping that treats the epochs as a coordinate, or that stops at them before what may be the height. */
export function checkBesideEpochs(
  sample: Sample,
  mapping: ColumnMapping & { areColumnsIdentified: boolean },
  { column }: EpochColumn,
  job: PointJob,
): void {
  const { x, y, z, areColumnsIdentified } = mapping;
  if ([x, y, z].includes(column))
    throw refusal(
      sample,
      `column ${column + 1} is given as the epoch, but is also a coordinate`,
      `correct ${option("epochColumn")}`,
      "invalid-option",
    );
  const further = sample.table.numeric.find((at) => at > column);
  if (
    areColumnsIdentified ||
    z !== undefined ||
    job.heights === "unused" ||
    column !== columnAfter(mapping) ||
    further === undefined
  )
    return;
  const flag = (...columns: number[]) =>
    option(
      "columns",
      columns.map((at) => String(at + 1)),
    );
  throw refusal(
    sample,
    `column ${further + 1} may be the height`,
    `give ${flag(x, y, further)} if it is, or ${flag(x, y)} if not`,
  );
}
