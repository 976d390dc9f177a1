// A digital elevation model as GeoTIFF. It is read some rows at a time, and written again with other heights on the same pixels.

import { type Axes, type Crs, findUnit } from "@datumgrid/crs";
import { counted, createReporter, type Listeners, type Reporter } from "@datumgrid/messages";
import type { FormatRegistry, ReadContext, WriteContext } from "../../../format.js";
import { valuesFor, type Window } from "../../../geometry.js";
import type { GridGeometry, Values } from "../../../model.js";
import { markNoDataWhere } from "../../../reading/raster.js";
import type { InputFile } from "../../../source.js";
import { STRIP_ROWS } from "../../../writing/strips.js";
import { describeBlocks, unpackedBytes } from "./blocks.js";
import { encodeTiff } from "./container.js";
import { type DemLabel, heightsOfKeys, keysWithHeights, type StatedHeights } from "./dem-keys.js";
import { type Directory, readDirectories } from "./directory.js";
import { formatItems, type Item } from "./gdal-metadata.js";
import { readCrs, readGeoKeys, readGeometry } from "./georeference.js";
import { pixelLoader, type Scaling } from "./pixels.js";
import { checkDeclaredSize, itemsOf, mainImages, readBands } from "./read.js";
import { type Entry, FieldType, Tag } from "./tags.js";
import { encodePixels } from "./write-pixels.js";

export type { DemLabel, StatedHeights };

export interface Dem {
  name: string;
  /** Of the centres of the pixels. The rows count from the bottom of the image, so `dy` is negative if south is up. */
  geometry: GridGeometry;
  axes?: Axes;
  /** The horizontal CRS. */
  crs?: Crs;
  heights: StatedHeights;
  /** The unit of the band, as the file calls it. */
  bandUnit?: string;
  /** As it is stored, before any scale and offset. */
  noData?: number;
  scaling: Scaling;
  isDouble: boolean;
  directory: Directory;
  /** Whole rows, from the bottom, with NaN for no-data. */
  readRows(row: number, rows: number): Promise<Values>;
}

/** The most that is read ahead, so that a tall block is not decompressed again for each strip. */
const MOST_PIXELS_AHEAD = 16e6;

/** `noData` is a value that the file does not declare as such. */
export async function openDem(
  source: InputFile,
  registry: FormatRegistry,
  { noData, ...listeners }: Listeners & { noData?: number },
): Promise<Dem> {
  const { name = "the DEM" } = source.location;
  const report = createReporter(name, listeners);
  const note: ReadContext["recordFinding"] = (_code, message) => report.warn("unknown-crs", message);
  const file: ReadContext = { ...report, source, registry, recordFinding: note, fileName: "", hints: {} };
  const all = await readDirectories(file);
  const [directory, ...others] = mainImages(all, file);
  const isSecondNoData = noData !== undefined && directory.texts.has(Tag.GdalNoData);
  if (noData !== undefined && !isSecondNoData) directory.texts.set(Tag.GdalNoData, String(noData));
  const keys = readGeoKeys(directory);
  const { southUp, corner: _corner, ...northUp } = readGeometry(directory, keys, file);
  const { cols, rows, south, dy } = northUp;
  const blocks = describeBlocks(directory, northUp, file);
  checkDeclaredSize(unpackedBytes(blocks, northUp), directory, file);
  if (others.length > 0 || blocks.samples > 1) {
    const parts = others.length > 0 ? counted(others.length + 1, "image") : counted(blocks.samples, "band");
    throw file.error("unsupported", `the file has ${parts}, but a DEM has one; extract one with gdal_translate -b 1`);
  }
  if (all.length > 1) file.warn("dropped", "the overviews are not copied; make them again with gdaladdo");
  const { axes, crs } = readCrs(keys, file);
  const [{ band, scaling }] = readBands(itemsOf(directory), 1, axes ?? "geographic", directory.place, file);
  const load = pixelLoader(file, directory, blocks, { rows, southUp: false, scalings: [scaling] });

  const ahead = STRIP_ROWS * Math.ceil(Math.min(blocks.height, MOST_PIXELS_AHEAD / cols) / STRIP_ROWS);
  let held: { row: number; top: number; values: Values } | undefined;
  async function readRows(row: number, count: number): Promise<Values> {
    const top = row + count;
    if (!held || row < held.row || top > held.top) {
      const from = Math.max(Math.min(top - ahead, row), 0);
      const window = { col: 0, row: from, cols, rows: top - from, spare: held && [held.values] };
      held = { row: from, top, values: (await load(window, () => {}))[0] };
      if (isSecondNoData)
        markNoDataWhere(
          held.values,
          (value) => Math.fround(value) === Math.fround(scaling.scale * noData + scaling.offset),
        );
    }
    return held.values.subarray((row - held.row) * cols, (top - held.row) * cols);
  }
  const declared = directory.texts.get(Tag.GdalNoData);
  return {
    name,
    geometry: southUp ? { ...northUp, south: south + (rows - 1) * dy, dy: -dy } : northUp,
    axes,
    crs: crs ?? (axes === "projected" ? await registry.crs.ofGeoKeys(keys, file) : undefined),
    heights: heightsOfKeys(keys),
    bandUnit: band.unit,
    noData: declared === undefined ? undefined : Number.parseFloat(declared),
    scaling,
    isDouble: blocks.Samples === Float64Array,
    directory,
    readRows,
  };
}

/**
 * Puts the no-data value in place of NaN. A height that happens to be that value is changed very slightly, so that it
 * stays a height.
 */
function markNoData(values: Values, noData: number): void {
  const beside = noData + Math.max(Math.abs(noData), 1) * 1e-6;
  for (let i = 0; i < values.length; i++) {
    if (Number.isNaN(values[i])) values[i] = noData;
    else if (values[i] === noData) values[i] = beside;
  }
}

function itemsWithUnit(directory: Directory, metres: number): Item[] {
  const outdated = /^(?:SCALE|OFFSET|UNITTYPE|STATISTICS_.*|positive_value)$/;
  const kept = itemsOf(directory)
    .filter(({ name }) => !outdated.test(name))
    .map((item) => (item.name === "DESCRIPTION" && item.sample === 0 ? { ...item, role: "description" } : item));
  const unit = findUnit(`${Math.abs(metres)} m`)?.name;
  return [...kept, ...(unit ? [{ name: "UNITTYPE", sample: 0, role: "unittype", value: unit }] : [])];
}

/** Fills `to` with the new heights of the rows that start at `row`. */
export type ChangeRows = (from: Values, to: Values, row: number) => void;

/** Does all the work, and gives the pieces of the file. */
export async function encodeDem(
  dem: Dem,
  label: DemLabel,
  change: ChangeRows,
  file: Reporter & Pick<WriteContext, "deflate" | "spool">,
): Promise<Iterable<Uint8Array>> {
  const { geometry, directory } = dem;
  const Floats = dem.isDouble ? Float64Array : Float32Array;
  const [noData] = Floats.of(dem.noData ?? Number.NaN);
  async function load(window: Window): Promise<Values[]> {
    const values = valuesFor(window, Floats);
    change(await dem.readRows(window.row, window.rows), values, window.row);
    if (!Number.isNaN(noData)) markNoData(values, noData);
    return [values];
  }
  const grid = {
    name: "",
    ...geometry,
    bands: [{ role: "", unit: "metre", values: new Floats() }],
    children: [],
    load,
  };
  const onRows = (rows: number) => file.progress(rows / geometry.rows);
  const image = await encodePixels(grid, ({ bands }) => bands, file, onRows, Floats);

  const kept = [
    ...[Tag.ModelPixelScale, Tag.ModelTiepoint, Tag.ModelTransformation].map(
      (tag): Entry => [tag, FieldType.Double, directory.numbers.get(tag) ?? []],
    ),
    ...[Tag.ImageDescription, Tag.Copyright].map(
      (tag): Entry => [tag, FieldType.Ascii, directory.texts.get(tag) ?? ""],
    ),
  ];
  const entries: Entry[] = [
    ...image.entries.filter(([tag]) => tag !== Tag.GdalNoData || dem.noData === undefined),
    ...kept.filter(([, , value]) => value.length > 0),
    ...keysWithHeights(directory, label),
    [Tag.GdalMetadata, FieldType.Ascii, formatItems(itemsWithUnit(directory, label.heights.unit))],
  ];
  if (dem.noData !== undefined) entries.push([Tag.GdalNoData, FieldType.Ascii, String(noData).toLowerCase()]);
  return encodeTiff([{ ...image, entries }], file);
}
