// The page's points, which go the way of `transform`.

import { type Coordinates, DEGREES, loadProjection } from "@datumgrid/crs";
import { decodeText } from "@datumgrid/formats";
import { warnOfImplausibleGeoid } from "@datumgrid/inspect";
import { createReporter } from "@datumgrid/messages";
import { crsOfGrid, planPipeline, resolvePointCrss } from "@datumgrid/pipeline";
import {
  bytesSource,
  crsOfPoints,
  newPointCounts,
  openPoints,
  pipelineJob,
  streamPoints,
  warnOfUncovered,
} from "@datumgrid/points";
import type { Dot } from "../map/dots.js";
import { bytesOf, type Hearers, type Opened } from "./opened.js";
import type { Download, GivenFile, Systems } from "./protocol.js";

/** More would only hide the map. */
const MOST_DOTS = 20_000;
const PREVIEW_LINES = 6;

export interface Moved extends Download {
  preview: string;
  points: number;
  uncovered: number;
  /** In `coordinates`, which are undefined for a projection that is not known. */
  dots: Dot[];
  coordinates?: Coordinates;
}

export async function movePoints(
  given: GivenFile,
  grids: readonly Required<Opened>[],
  systems: Systems,
  listeners: Hearers,
): Promise<Moved> {
  const { inverse, order, columns, layout, angles, fromEpoch, toEpoch } = systems;
  const bytes = await bytesOf(given);
  const report = createReporter(given.name, listeners);
  const input = await openPoints(bytesSource(bytes), report, systems.sheet);
  const opens = systems.applyGrids ? grids : [];
  const named = opens.map(({ name, file }) => ({ name, set: file }));
  const request = {
    grids: named,
    ...(await resolvePointCrss({ ...systems, inputCrs: systems.inputCrs ?? (await crsOfPoints(input)) })),
    inverse,
    fromEpoch,
    toEpoch,
    onWarning: listeners.onWarning,
  };
  const plan = await planPipeline(request);
  for (const { file } of opens) await warnOfImplausibleGeoid(file, listeners);
  const job = await pipelineJob(plan, request, listeners);
  const dots: Dot[] = [];
  job.onBatch = (before, after) => {
    for (let i = 0; i < before.length && dots.length < MOST_DOTS; i += 3)
      dots.push({ x: before[i], y: before[i + 1], look: Number.isNaN(after[i]) ? "uncovered" : "covered" });
  };

  const [counts, flags] = [newPointCounts(), { order, columns, layout, angles }];
  const pieces: BlobPart[] = [];
  for await (const piece of streamPoints(input, job, flags, counts)) {
    pieces.push(piece.slice());
    report.progress(Math.min(input.position / bytes.length, 1));
  }
  if (counts.uncovered > 0) warnOfUncovered(counts, report, flags);
  const blob = new Blob(pieces);
  const start = decodeText(new Uint8Array(await blob.slice(0, 600).arrayBuffer()));
  const [, stem, extension = ".txt"] = /^(.*?)(\.\w+)?$/s.exec(given.name.replace(/\.xlsx$/i, ".csv")) ?? [];
  const preview = start.split(/\r?\n/).slice(0, PREVIEW_LINES).join("\n").trimEnd();
  return {
    name: `${stem}-transformed${extension}`,
    blob,
    preview,
    points: counts.points,
    uncovered: counts.uncovered,
    dots,
    coordinates: plan.input,
  };
}

/** The dots in the coordinates of a map. A change of datum is too small to matter there. */
export async function dotsOn(
  { shown }: Opened,
  { dots, coordinates }: Pick<Moved, "dots" | "coordinates">,
): Promise<Dot[]> {
  const takes = shown.axes === "geographic" ? DEGREES : (await crsOfGrid(shown, "")).takes;
  if (!coordinates || !takes) return shown.axes === "projected" && !coordinates ? dots : [];
  const [from, to] = await Promise.all([coordinates, takes].map(loadProjection));
  const point = new Float64Array(3);
  return dots.flatMap(({ x, y, look }) => {
    point.set([x, y]);
    return from.unproject(point) && to.project(point) ? { x: point[0], y: point[1], look } : [];
  });
}
