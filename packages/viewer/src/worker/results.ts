// Runs the points through a transformation: for the download, the table of results and the map.

import { projUnit } from "@datumgrid/crs";
import { type Separator, splitFields } from "@datumgrid/formats";
import type { HeightReference } from "@datumgrid/pipeline";
import {
  columnsOfOutput,
  newPointCounts,
  type PointFlags,
  type PointInput,
  type PointJob,
  previewPoints,
  streamPoints,
  warnOfUncovered,
} from "@datumgrid/points";
import type { Dot } from "../map/dots.js";
import { axisNamesOf } from "./input-table.js";
import type { Results } from "./protocol.js";

/** More would only hide the map. */
const MOST_DOTS = 20_000;
const SHOWN_ROWS = 200;

const LENGTH_UNITS: Record<string, string> = { m: "metres", ft: "international feet", "us-ft": "US survey feet" };

function nameLengthUnit(metres: number): string {
  const unit = projUnit(Math.abs(metres));
  return typeof unit === "number" ? `units of ${unit} m` : (LENGTH_UNITS[unit] ?? unit);
}

export const givesDegrees = ({ outputAxes, crss }: PointJob) =>
  outputAxes === "geographic" && (crss?.outputCoordinates?.unit ?? 1) === 1;

export const nameHeights = ({ crs }: HeightReference) =>
  crs ? (crs.name ?? "orthometric height") : "ellipsoidal height";

function titlesOf(job: PointJob, flags: PointFlags, [position, height]: readonly number[]): string[] {
  const { outputCoordinates: output, heightUnits, targetHeights } = job.crss ?? {};
  const [x, y, z] = axisNamesOf(output);
  const degrees = flags.outputAngles ? "degrees, minutes, seconds" : "degrees";
  const unit = job.outputAxes === "projected" ? nameLengthUnit(position) : givesDegrees(job) ? degrees : "grads";
  const vertical = (heightUnits?.output ?? 1) < 0 ? "Depth" : z;
  const reference = targetHeights && !output?.geocentric ? `${nameHeights(targetHeights)}, ` : "";
  const keepsHeights = job.heights === "unused";
  return [
    `${x} (${unit})`,
    `${y} (${unit})`,
    `${vertical} (${keepsHeights ? "not changed" : reference + nameLengthUnit(height)})`,
  ];
}

/** The cells are cut from the lines of the download, so the two always agree. */
async function firstRows(input: PointInput, job: PointJob, flags: PointFlags, nameColumn: number) {
  if (input.isJson) return { titles: [], rows: [] };
  const { columns, separator, units } = await columnsOfOutput(input, job, flags);
  // Where the transformation needs heights and the file has none, they are added after the position.
  if (job.heights === "required" && columns.length === 2) columns.push(Math.max(...columns) + 1);
  const { rows } = await previewPoints(input, job, flags, SHOWN_ROWS);
  const fieldsOf = (line: string) => splitFields(line, separator as Separator).map(({ text }) => text);
  const titles = titlesOf(job, flags, units);
  // The columns stand in the order of the file.
  const axes = columns.map((_, axis) => axis).sort((a, b) => columns[a] - columns[b]);
  return {
    titles: axes.map((axis) => titles[axis]),
    rows: rows.map((row, i) => ({
      name: fieldsOf(row.input)[nameColumn] || String(i + 1),
      cells: axes.map((axis) => fieldsOf(row.output)[columns[axis]] ?? ""),
      isCovered: !Number.isNaN(row.after[0]),
    })),
  };
}

function outputName(name: string): string {
  const [, stem, extension = ".txt"] = /^(.*?)(\.\w+)?$/s.exec(name.replace(/\.xlsx$/i, ".csv")) ?? [];
  return `${stem}-transformed${extension}`;
}

/** The dots are in the coordinates of the input. `nameColumn` counts from 0, and is -1 if the points have no names. */
export async function resultsOf(
  input: PointInput,
  job: PointJob,
  flags: PointFlags,
  file: { name: string; size: number; nameColumn: number },
): Promise<{ results: Results; dots: Dot[] }> {
  const { titles, rows } = await firstRows(input, job, flags, file.nameColumn);
  const dots: Dot[] = [];
  const onBatch: PointJob["onBatch"] = (before, after) => {
    for (let i = 0; i < before.length && dots.length < MOST_DOTS; i += 3)
      dots.push({ x: before[i], y: before[i + 1], isCovered: !Number.isNaN(after[i]), name: rows[dots.length]?.name });
  };
  const counts = newPointCounts();
  const pieces: BlobPart[] = [];
  for await (const piece of streamPoints(input, { ...job, onBatch }, flags, counts)) {
    pieces.push(piece.slice());
    input.report.progress(input.position / file.size);
  }
  if (counts.uncovered > 0) warnOfUncovered(counts, input.report, flags);
  const { points, uncovered } = counts;
  const download = { name: outputName(file.name), blob: new Blob(pieces) };
  return {
    results: {
      ...download,
      points,
      uncovered,
      titles,
      hasNames: file.nameColumn >= 0,
      rows,
      areDegrees: givesDegrees(job),
    },
    dots,
  };
}
