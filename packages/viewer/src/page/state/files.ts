// What the page does with a file that is chosen or dropped, and with its own sample.

import { signal } from "@preact/signals";
import type { GivenFile } from "../../worker/protocol.js";
import { WorkerError } from "../remote.js";
import type { JOBS } from "../spelling.js";
import { closeGrids, grids, openGrid, type Purpose } from "./grids.js";
import { change, settings, takePointFile, typePoints } from "./points.js";

export type Job = keyof typeof JOBS;

/** Undefined on the first screen. */
export const job = signal<Job | undefined>(undefined);
export const isSampleOpen = signal(false);

/** Made-up points near Finnish towns, in KKJ / Finland Uniform Coordinate System. */
const SAMPLE_POINTS = `Point,Northing,Easting,Height
Helsinki,6675000.000,3386000.000,12.50
Tampere,6825000.000,3328000.000,96.10
Joensuu,6948000.000,3642000.000,80.25
Oulu,7214000.000,3428000.000,9.80
Inari,7646000.000,3501000.000,124.40
`;

export async function openSample(grid: GivenFile): Promise<void> {
  await closeGrids(grids.value);
  await openGrid({ files: [grid], hints: {} }, "add");
  settings.value = { auto: true, inputCrs: "EPSG:2393", outputCrs: "EPSG:3067" };
  typePoints(SAMPLE_POINTS);
  isSampleOpen.value = true;
}

/** Nothing of the sample may get into the user's own work. */
export async function closeSample(): Promise<void> {
  if (!isSampleOpen.value) return;
  isSampleOpen.value = false;
  takePointFile(undefined);
  settings.value = { auto: true };
  await closeGrids(grids.value);
}

export async function takeGrid(files: GivenFile[], purpose: Purpose): Promise<void> {
  job.value ??= "look";
  if (purpose.endsWith("replace")) await closeSample();
  // The grid takes the place of any operations that were chosen for want of it.
  if (purpose === "add" && settings.value.isFallback) change({ operations: undefined, isFallback: false });
  try {
    await openGrid({ files, hints: {} }, purpose);
  } catch (error) {
    if (purpose !== "add" || files.length === 1 || !(error instanceof WorkerError)) throw error;
    // They are not the bands of one grid, so each is a grid of its own.
    for (const file of files) await openGrid({ files: [file], hints: {} }, purpose);
  }
}

export async function takePoints(file: GivenFile): Promise<void> {
  job.value = "transform";
  await closeSample();
  takePointFile(file);
}

const SURELY_POINTS = /\.(?:xlsx|geojson)$/i;
/** Grids come under these names too. */
const PERHAPS_POINTS = /\.(?:csv|tsv|txt|json|pos)$/i;
/** What the start of such a grid has, and a table of points has not. */
const GRID_WORDS =
  /triangulation_file|triangles_columns|^\W*(?:GR3D|ncols|begin_of_head|NUM_OREC)|OSGB36_EShift|(?:geoid|_offset|_translation|_velocity)\w* \(/im;

async function holdsPoints({ name, data }: GivenFile): Promise<boolean> {
  if (SURELY_POINTS.test(name)) return true;
  return PERHAPS_POINTS.test(name) && !GRID_WORDS.test(await (data as Blob).slice(0, 4096).text());
}

/** A table is taken as points. A further grid is applied to the points, or in the other jobs compared with the open grid. */
export async function takeDropped(files: GivenFile[]): Promise<void> {
  const tables: GivenFile[] = [];
  // The tables beside a YAML file are parts of that grid.
  if (!files.some(({ name }) => /\.ya?ml$/i.test(name)))
    for (const file of files) if (await holdsPoints(file)) tables.push(file);
  if (tables.length > 1)
    throw new Error(
      `${tables.map(({ name }) => name).join(" and ")} all look like points; drop one at a time, or use “Open a grid…” if they are a grid`,
    );
  if (tables.length > 0) await takePoints(tables[0]);
  const ofGrid = files.filter((file) => !tables.includes(file));
  if (ofGrid.length > 0) await takeGrid(ofGrid, job.value === "transform" ? "add" : "compare-or-replace");
}

/** In the order of their names, which is that of the bands if they are one grid. */
export const filesOf = (list: FileList | null | undefined): GivenFile[] =>
  [...(list ?? [])].sort((a, b) => (a.name < b.name ? -1 : 1)).map((file) => ({ name: file.name, data: file }));
