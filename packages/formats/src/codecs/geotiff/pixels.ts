import { counted, GET_A_NEW_COPY } from "../../errors.js";
import type { StoredGrid } from "../../format.js";
import { LIMITS } from "../../limits.js";
import type { Lattice } from "../../model.js";
import { type OpenFile, readRange, requireLength, swapBytes } from "../../source.js";
import { decompress, GREATEST_RATIO, inParallel } from "./compression.js";
import { type Directory, firstNumber } from "./directory.js";
import { undoFloatingPoint, undoHorizontal } from "./predictors.js";
import { Compression, Predictor, SampleFormat, SEPARATE_PLANES, Tag } from "./tags.js";

type SampleArray = new (buffer: ArrayBuffer, offset: number, length: number) => ArrayLike<number>;

/** By sample format and bits. */
const ARRAYS: Record<string, SampleArray | undefined> = {
  "1:8": Uint8Array,
  "1:16": Uint16Array,
  "1:32": Uint32Array,
  "2:8": Int8Array,
  "2:16": Int16Array,
  "2:32": Int32Array,
  "3:32": Float32Array,
  "3:64": Float64Array,
};

/** How an image is cut into blocks (strips or tiles) and how they are encoded. */
export interface Blocks {
  samples: number;
  /** Samples of one pixel that lie side by side in a block: all, or one if each band has its own plane. */
  stride: number;
  width: number;
  height: number;
  across: number;
  down: number;
  offsets: number[];
  lengths: number[];
  bytesPerSample: number;
  Samples: SampleArray;
  compression: number;
  predictor: number;
}

export function describeBlocks(directory: Directory, { cols, rows }: Lattice, file: OpenFile): Blocks {
  const { numbers, place, littleEndian } = directory;
  const refuse = (what: string) =>
    file.error("unsupported", `${place}: ${what}; rewrite it with gdal_translate -ot Float32 -co COMPRESS=DEFLATE`);
  const damaged = (what: string) => file.error("malformed", `${place}: ${what}; ${GET_A_NEW_COPY}`);

  const samples = firstNumber(directory, Tag.SamplesPerPixel, 1);
  if (!(Number.isInteger(samples) && samples >= 1 && samples <= LIMITS.bands))
    throw damaged(`it has ${samples} bands, not 1 to ${LIMITS.bands}`);
  const bits = firstNumber(directory, Tag.BitsPerSample, 1);
  const format = firstNumber(directory, Tag.SampleFormat, SampleFormat.Unsigned);
  const Samples = ARRAYS[`${format}:${bits}`];
  const mixed = [Tag.BitsPerSample, Tag.SampleFormat].some((tag) => new Set(numbers.get(tag)).size > 1);
  if (!Samples || mixed) throw refuse(`samples of ${bits} bits in format ${format} are not read`);
  const compression = firstNumber(directory, Tag.Compression, Compression.None);
  const ratio = GREATEST_RATIO.get(compression);
  if (!ratio) throw refuse(`compression ${compression} is not read`);
  const predictable = compression !== Compression.None && compression !== Compression.PackBits;
  const predictor = predictable ? firstNumber(directory, Tag.Predictor, Predictor.None) : Predictor.None;
  if (![1, 2, 3].includes(predictor)) throw refuse(`predictor ${predictor} is not read`);
  if (predictor === Predictor.FloatingPoint && !littleEndian) {
    const cause =
      "writers disagree on big-endian files with the floating-point predictor, so its values cannot be trusted";
    throw file.error("unsupported", `${place}: ${cause}; have it written little-endian`);
  }

  const tiled = numbers.has(Tag.TileWidth);
  const width = tiled ? firstNumber(directory, Tag.TileWidth, 0) : cols;
  const height = tiled
    ? firstNumber(directory, Tag.TileLength, 0)
    : Math.min(firstNumber(directory, Tag.RowsPerStrip, rows), rows);
  const offsets = numbers.get(tiled ? Tag.TileOffsets : Tag.StripOffsets) ?? [];
  const lengths = numbers.get(tiled ? Tag.TileByteCounts : Tag.StripByteCounts) ?? [];
  const stride = firstNumber(directory, Tag.PlanarConfiguration, 1) === SEPARATE_PLANES ? 1 : samples;
  const [across, down] = [Math.ceil(cols / width), Math.ceil(rows / height)];
  const count = across * down * (samples / stride);
  const whole = [width, height, ...offsets, ...lengths].every((value) => Number.isInteger(value) && value >= 0);
  if (!whole || offsets.length !== count || lengths.length !== count) {
    throw damaged(
      `${counted(offsets.length, "block")} of ${width} × ${height} do not make up ${cols} × ${rows} pixels`,
    );
  }
  for (const [i, length] of lengths.entries()) {
    requireLength(file, offsets[i] + length, `block ${i + 1} of ${place}`);
    const used = Math.min(height, rows - (Math.floor(i / across) % down) * height);
    if (length > 0 && length * ratio < used * width * stride * (bits / 8))
      throw damaged(`block ${i + 1} is too short for its pixels`);
  }
  return {
    samples,
    stride,
    width,
    height,
    across,
    down,
    offsets,
    lengths,
    bytesPerSample: bits / 8,
    Samples,
    compression,
    predictor,
  };
}

/** The samples of rows `first` up to `end` of a block. */
async function readBlock(file: OpenFile, directory: Directory, blocks: Blocks, index: number, [first, end]: number[]) {
  const { stride, bytesPerSample: size, compression, predictor } = blocks;
  const rowBytes = blocks.width * stride * size;
  const what = `block ${index + 1} of ${directory.place}`;
  // Without compression, a part of a block can be read alone.
  const [skipped, length] =
    compression === Compression.None ? [first, (end - first) * rowBytes] : [0, blocks.lengths[index]];
  const packed = await readRange(file, blocks.offsets[index] + skipped * rowBytes, length, what);
  const unpacked = await decompress(compression, packed, blocks.height * rowBytes).catch(() => undefined);
  if (!unpacked || unpacked.length < (end - skipped) * rowBytes) {
    throw file.error("malformed", `${what} does not decompress; ${GET_A_NEW_COPY}`);
  }
  const bytes = unpacked.subarray((first - skipped) * rowBytes, (end - skipped) * rowBytes);
  if (!directory.littleEndian) swapBytes(bytes, size);
  if (predictor === Predictor.Horizontal) undoHorizontal(bytes, rowBytes, stride, size);
  if (predictor === Predictor.FloatingPoint) undoFloatingPoint(bytes, rowBytes, stride, size);
  return new blocks.Samples(bytes.buffer as ArrayBuffer, bytes.byteOffset, bytes.length / size);
}

/** A stored sample becomes `offset + scale × sample`. */
export interface Scaling {
  scale: number;
  offset: number;
}

export function pixelLoader(
  file: OpenFile,
  directory: Directory,
  blocks: Blocks,
  image: { rows: number; southUp: boolean; scalings: Scaling[] },
): StoredGrid["load"] {
  const { stride, width, height, across, down, Samples } = blocks;
  const declared = Number.parseFloat(directory.texts.get(Tag.GdalNoData) ?? "");
  const noData = Samples === Float32Array ? Math.fround(declared) : declared;
  // A block may be left out; GDAL then means no data if that is declared, and otherwise zero.
  const absent = directory.texts.has(Tag.GdalNoData) ? Number.NaN : 0;
  const fitsSingle = Samples === Float32Array || blocks.bytesPerSample <= 2;

  return async (window, onProgress) => {
    const bands = image.scalings.map(({ scale, offset }) => {
      const single = fitsSingle && Math.abs(scale) === 1 && offset === 0;
      return new (single ? Float32Array : Float64Array)(window.cols * window.rows);
    });
    const top = image.southUp ? window.row : image.rows - window.row - window.rows;
    const [firstX, firstY] = [Math.floor(window.col / width), Math.floor(top / height)];
    const countX = Math.ceil((window.col + window.cols) / width) - firstX;
    const countY = Math.ceil((top + window.rows) / height) - firstY;
    const count = countX * countY * (blocks.samples / stride);

    await inParallel(count, async (job) => {
      const plane = Math.floor(job / (countX * countY));
      const [blockX, blockY] = [firstX + (job % countX), firstY + (Math.floor(job / countX) % countY)];
      const index = (plane * down + blockY) * across + blockX;
      const [left, right] = [
        Math.max(window.col, blockX * width),
        Math.min(window.col + window.cols, (blockX + 1) * width),
      ];
      const [upper, lower] = [Math.max(top, blockY * height), Math.min(top + window.rows, (blockY + 1) * height)];
      const rows = [upper - blockY * height, lower - blockY * height];
      const samples = blocks.lengths[index] === 0 ? undefined : await readBlock(file, directory, blocks, index, rows);

      for (let s = 0; s < stride; s++) {
        const values = bands[plane + s];
        const { scale, offset } = image.scalings[plane + s];
        for (let y = upper; y < lower; y++) {
          let from = ((y - upper) * width + left - blockX * width) * stride + s;
          let to = (image.southUp ? y - top : top + window.rows - 1 - y) * window.cols + left - window.col;
          for (let x = left; x < right; x++, from += stride) {
            const sample = samples ? samples[from] : absent;
            // Adding a zero offset would turn −0 into 0.
            const value = offset === 0 ? scale * sample : scale * sample + offset;
            values[to++] = sample === noData || !Number.isFinite(value) ? Number.NaN : value;
          }
        }
      }
      onProgress((job + 1) / count);
    });
    return bands;
  };
}
