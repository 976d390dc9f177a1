// Opens a grid file in the worker, and describes it for the page.

import {
  boundsOf,
  type Grid,
  type GridSet,
  isTriangulation,
  listFormats,
  loadModel,
  type Model,
  type OpenModel,
  openModel,
  padded,
} from "@datumgrid/formats";
import { describeStep, infoReport, inspectSet, shownAs, summaryRows } from "@datumgrid/inspect";
import { createSampler } from "@datumgrid/interp";
import type { Listeners } from "@datumgrid/messages";
import { fromBase64 } from "../map/base64.js";
import type { Choice, Description, GivenFile, GivenGrid, SubGrid } from "./protocol.js";

export interface OpenedGrid {
  name: string;
  /** Absent for a difference. */
  file?: OpenModel;
  model: Model;
  shown: GridSet;
}

/** How many of the first grid's steps are shown around a finding. */
const AROUND = 8;

export const bytesOf = async ({ data }: GivenFile) =>
  typeof data === "string" ? fromBase64(data) : new Uint8Array(await data.arrayBuffer());

export async function openGrid({ files, hints }: GivenGrid, listeners: Listeners): Promise<Required<OpenedGrid>> {
  const [{ input, name }, ...more] = await Promise.all(
    files.map(async (file) => ({ name: file.name, input: await bytesOf(file) })),
  );
  const file = await openModel(input, { ...hints, ...listeners, name, with: more });
  const model = await loadModel(file, listeners);
  return { name: file.files[0].location.fileName || name, file, model, shown: await shownAs(model) };
}

function subGridOf(grid: Grid, set: GridSet): SubGrid {
  return {
    name: grid.name,
    size: `${grid.cols} × ${grid.rows} nodes, ${describeStep(grid.dx, set.axes)} × ${describeStep(grid.dy, set.axes)}`,
    bounds: padded(boundsOf(grid), 0.05 * grid.cols * grid.dx, 0.05 * grid.rows * grid.dy),
    children: grid.children.map((child) => subGridOf(child, set)),
  };
}

export async function describe({ name, file, model, shown }: OpenedGrid): Promise<Description> {
  const info = file && (await infoReport(name, file));
  const [{ dx, dy }] = shown.grids;
  const placeOf = (at: readonly number[] | undefined) =>
    at && shown.axes === model.axes
      ? padded({ west: at[0], south: at[1], east: at[0], north: at[1] }, AROUND * dx, AROUND * dy)
      : undefined;
  return {
    summary: info ? summaryRows(info).map((row) => [...row]) : [],
    header: Object.entries(info?.header ?? {}).map(([key, value]) => [key, String(value)]),
    tree: isTriangulation(model) ? [] : shown.grids.map((grid) => subGridOf(grid, shown)),
    findings: (file ? await inspectSet(model, file) : []).map(({ at, ...finding }) => ({
      ...finding,
      place: placeOf(at),
    })),
    bands: createSampler(shown).bands.map(({ role }, i): Choice => [`#${i + 1}`, role]),
    formats: listFormats()
      .filter(({ kinds, writable }) => writable && kinds.includes(model.kind))
      .map(({ name, title, extensions }): Choice => [name, `${title} (${extensions[0]})`]),
    isGeneric: model.kind === "generic",
    isProjected: model.axes === "projected" && !isTriangulation(model),
  };
}
