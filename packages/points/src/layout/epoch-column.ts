// The column that holds the epochs of the points.

import type { Field } from "@datumgrid/formats";
import { option, quote } from "@datumgrid/messages";
import { columnsByName } from "./by-flags.js";
import type { EpochColumn, Sample } from "./model.js";

const isWholeNumber = (field: Field | undefined) => /^\d+$/.test(field?.text ?? "");

/** RTKLIB writes a week and its seconds under the heading GPST too. A week such as 2025 must not pass for a year. */
export function findEpochColumn(name: string, { table, rows, report }: Sample): EpochColumn {
  const [column] = columnsByName([name], table, report, "epochColumn");
  const heading = table.header?.names[column] ?? "";
  const isWhole = rows.every((row) => isWholeNumber(row[column]));
  const hasSeconds = rows.every((row) => /^\d{1,6}(?:[.,]\d*)?$/.test(row[column + 1]?.text ?? ""));
  const isGpsWeek = isWhole && /gpst|week/i.test(heading);
  if (isGpsWeek && !hasSeconds)
    throw report.error(
      "ambiguous",
      `${quote(heading)} seems to hold GPS weeks, but no seconds follow it; give ${option("epochColumn")} a column of years or dates`,
    );
  return { column, isGpsWeek };
}

/** The same sample, in which the epochs are text, so that no reading takes them for a coordinate or a height. */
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
