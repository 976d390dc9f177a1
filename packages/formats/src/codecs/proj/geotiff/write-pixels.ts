// A grid's values as compressed tiles, a row of them at a time.

import type { Spool, Spooled, WriteContext } from "../../../format.js";
import type { Band, Grid, Values } from "../../../model.js";
import { ROUNDING_TOLERANCE, roundingError } from "../../../writing/conform.js";
import { isUnread, STRIP_ROWS, stripsOf } from "../../../writing/strips.js";
import { deflate } from "./compression.js";
import type { TiffImage } from "./container.js";
import { applyFloatingPoint } from "./predictors.js";
import { Compression, type Entry, FieldType, Predictor, SampleFormat, SEPARATE_PLANES, Tag } from "./tags.js";

const TILE = STRIP_ROWS;
const MIN_IS_BLACK = 1;
/** From this many values, compression takes seconds, so a faster level is used. */
const FAST_COMPRESSION_VALUES = 2e7;
/** Tiles that wait for the platform's threads: enough to keep them busy while the next strip is read. */
const MOST_WAITING = 48;

const inMemory: Spool = (bytes) => ({ length: bytes.length, bytes: () => bytes });

/** Fills `bytes` with the tile that starts at column `left` of a strip, north row first, ready to be compressed. */
function cutBlock(values: Values, { cols, rows }: Grid, left: number, row: Values, bytes: Uint8Array): Uint8Array {
  row.fill(0);
  bytes.fill(0, rows * row.byteLength);
  for (let y = 0; y < rows; y++) {
    const start = (rows - 1 - y) * cols;
    row.set(values.subarray(start + left, start + Math.min(left + row.length, cols)));
    applyFloatingPoint(row, bytes, y * row.byteLength);
  }
  return bytes;
}

function entriesOf(grid: Grid, count: number, size: number, tiled: boolean, hasNoData: boolean): Entry[] {
  const each = (value: number) => Array.from({ length: count }, () => value);
  const entries: Entry[] = [
    [Tag.ImageWidth, FieldType.Long, [grid.cols]],
    [Tag.ImageLength, FieldType.Long, [grid.rows]],
    [Tag.BitsPerSample, FieldType.Short, each(size * 8)],
    [Tag.Compression, FieldType.Short, [Compression.Deflate]],
    [Tag.PhotometricInterpretation, FieldType.Short, [MIN_IS_BLACK]],
    [Tag.SamplesPerPixel, FieldType.Short, [count]],
    [Tag.PlanarConfiguration, FieldType.Short, [SEPARATE_PLANES]],
    [Tag.Predictor, FieldType.Short, [Predictor.FloatingPoint]],
    [Tag.SampleFormat, FieldType.Short, each(SampleFormat.Float)],
  ];
  if (tiled) entries.push([Tag.TileWidth, FieldType.Short, [TILE]], [Tag.TileLength, FieldType.Short, [TILE]]);
  else entries.push([Tag.RowsPerStrip, FieldType.Short, [grid.rows]]);
  if (count > 1) entries.push([Tag.ExtraSamples, FieldType.Short, each(0).slice(1)]);
  // PROJ interpolates a numeric no-data value in a shift grid, which gives a plausible wrong point. NaN cannot.
  if (hasNoData) entries.push([Tag.GdalNoData, FieldType.Ascii, "nan"]);
  return entries;
}

/** `bandsOf` gives the bands to write of any strip. It starts again in double precision if single would round a value. */
export async function encodePixels(
  grid: Grid,
  bandsOf: (strip: Grid) => Band[],
  file: Pick<WriteContext, "deflate" | "spool">,
  onRows: (rows: number) => void,
  Floats: typeof Float32Array | typeof Float64Array = Float32Array,
): Promise<TiffImage> {
  const tiled = grid.cols > TILE || grid.rows > TILE;
  const [width, height] = tiled ? [TILE, TILE] : [grid.cols, grid.rows];
  const [across, down] = [Math.ceil(grid.cols / width), Math.ceil(grid.rows / height)];
  const fast = grid.cols * grid.rows * grid.bands.length >= FAST_COMPRESSION_VALUES;
  const [compress, keep] = [file.deflate ?? deflate, (isUnread(grid) && file.spool) || inMemory];
  const row = new Floats(width);
  const blocks = new Array<Spooled>(across * down * grid.bands.length);
  const waiting: [index: number, plain: Uint8Array, packed: Promise<Uint8Array>][] = [];
  /** Gives the bytes that the oldest tile no longer needs. */
  async function finishOldest(): Promise<Uint8Array> {
    const [[index, plain, packed]] = waiting.splice(0, 1);
    blocks[index] = keep(await packed);
    return plain;
  }

  let [y, hasNoData] = [0, false];
  for await (const strip of stripsOf(grid, true)) {
    const bands = bandsOf(strip);
    if (Floats === Float32Array && bands.some(({ values, unit }) => roundingError(values, unit) > ROUNDING_TOLERANCE))
      return encodePixels(grid, bandsOf, file, onRows, Float64Array);
    hasNoData ||= bands.some(({ values }) => values.includes(Number.NaN));
    for (const [b, { values }] of bands.entries()) {
      for (let x = 0; x < across; x++) {
        const bytes = waiting.length < MOST_WAITING ? new Uint8Array(height * row.byteLength) : await finishOldest();
        waiting.push([
          (b * down + y) * across + x,
          bytes,
          compress(cutBlock(values, strip, x * width, row, bytes), fast),
        ]);
      }
    }
    onRows(Math.min(++y * height, grid.rows));
  }
  while (waiting.length > 0) await finishOldest();
  return { entries: entriesOf(grid, grid.bands.length, row.BYTES_PER_ELEMENT, tiled, hasNoData), tiled, blocks };
}
