// Writing GGXF as netCDF-4, with the marks by which netCDF knows its own files.

import type { Group } from "h5wasm";
import type { WriteContext } from "../../../format.js";
import type { GridSet } from "../../../model.js";
import { encodeText } from "../../../text/encoding.js";
import { DIMENSION_MARK } from "../netcdf/hdf5.js";
import { loadHdf5, withScratchPath } from "../netcdf/hdf5-library.js";
import { type Entries, isEntries, listOf } from "./document.js";
import { type EncodedGgxfGrid, encodeGgxf, GGXF_NO_DATA } from "./encode.js";
import { NETCDF_NAMES } from "./vocabulary.js";

const INTEGER_KEY = /(?:count|sourceCrsAxis|gridPriority)$/;
const CHUNK = 256;

/** A list of mappings becomes `key.count` and `key.0.…`. */
function flatten(value: unknown, path: string): [string, unknown][] {
  const below = (entries: [string | number, unknown][]) =>
    entries.flatMap(([key, inner]) => flatten(inner, path ? `${path}.${key}` : String(key)));
  if (isEntries(value)) return below(Object.entries(value));
  return Array.isArray(value) && value.some(isEntries)
    ? below([["count", value.length], ...value.entries()])
    : [[path, value]];
}

function putAttributes(group: Group, entries: Entries): void {
  for (const [key, value] of flatten(entries, "")) {
    const name = NETCDF_NAMES[key] ?? key;
    const list = listOf(value);
    // Text of a fixed length is what netCDF calls text.
    if (typeof value === "string")
      group.create_attribute(name, value, null, `S${Math.max(encodeText(value).length, 1)}`);
    else if (typeof list[0] === "string") group.create_attribute(name, list as string[], [list.length], "S");
    else group.create_attribute(name, list as number[], [list.length], INTEGER_KEY.test(name) ? "<i" : "<d");
  }
}

function putGrid(parent: Group, grid: EncodedGgxfGrid, parameters: readonly string[]): void {
  const group = parent.create_group(grid.name, true);
  putAttributes(group, grid.entries);
  const shape = [grid.rows, grid.cols];
  const scales = ["iNodeCount", "jNodeCount"].map((name, axis) => {
    const scale = group.create_dataset({ name, data: new Float32Array(shape[axis]), track_order: true });
    scale.make_scale(DIMENSION_MARK + String(shape[axis]).padStart(10));
    return scale.path;
  });
  for (const [p, name] of parameters.entries()) {
    const values = grid.values[p];
    const data = values.map((value) => (Number.isNaN(value) ? GGXF_NO_DATA : value));
    const chunks = shape.map((count) => Math.min(count, CHUNK));
    const variable = group.create_dataset({
      name,
      data,
      shape,
      chunks,
      compression: "gzip",
      compression_opts: 4,
      track_order: true,
    });
    if (values.includes(Number.NaN))
      variable.create_attribute("missing_value", [GGXF_NO_DATA], [1], values instanceof Float32Array ? "<f" : "<d");
    for (const [axis, path] of scales.entries()) variable.attach_scale(axis, path);
  }
  for (const child of grid.children) putGrid(group, child, parameters);
}

/** HDF5 stamps each object with the time, and its binding has no switch for that. Nothing else runs while `work` does. */
function atTime<T>(date: Date | undefined, work: () => T): T {
  const { now } = Date;
  Date.now = () => date?.getTime() ?? 0;
  try {
    return work();
  } finally {
    Date.now = now;
  }
}

export async function* writeGgxfNetcdf(set: GridSet, file: WriteContext): AsyncGenerator<Uint8Array> {
  const { header, groups } = await encodeGgxf(set, file);
  const library = await loadHdf5(file);
  function build(path: string): Uint8Array {
    const root = new library.File(path, "w", { track_order: true });
    try {
      putAttributes(root, { ...header, ggxfVersion: `${header.ggxfVersion}, ACDD-1.3` });
      for (const { name, entries, parameters, grids } of groups) {
        const group = root.create_group(name, true);
        putAttributes(group, entries);
        for (const grid of grids) putGrid(group, grid, parameters);
      }
    } finally {
      root.close();
    }
    return library.module.FS.readFile(path);
  }
  yield withScratchPath(library, (path) => atTime(file.date, () => build(path)));
}
