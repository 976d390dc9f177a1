import { decodeSinglesByKernel } from "@datumgrid/kernels";
import { counted, GET_A_NEW_COPY } from "@datumgrid/messages";
import type { ReadContext } from "../../../format.js";
import { LIMITS } from "../../../limits.js";
import type { GridGeometry } from "../../../model.js";
import { readRange, requireLength, swapBytes } from "../../../source.js";
import { decompress, GREATEST_RATIO, isDeflate } from "./compression.js";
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

export function describeBlocks(directory: Directory, { cols, rows }: GridGeometry, file: ReadContext): Blocks {
  const { numbers, place, littleEndian } = directory;
  const refuse = (what: string) =>
    file.error(
      "unsupported",
      `${place}: ${what}; rewrite the file with gdal_translate -ot Float32 -co COMPRESS=DEFLATE`,
    );
  const damaged = (what: string) => file.error("malformed", `${place}: ${what}; ${GET_A_NEW_COPY}`);

  const samples = firstNumber(directory, Tag.SamplesPerPixel, 1);
  if (!(Number.isInteger(samples) && samples >= 1 && samples <= LIMITS.bands))
    throw damaged(`there are ${samples} bands, not 1 to ${LIMITS.bands}`);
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
      "writers disagree on big-endian files with the floating-point predictor, so the values cannot be trusted";
    throw file.error("unsupported", `${place}: ${cause}; get a little-endian file`);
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
    throw damaged(`${counted(offsets.length, "block")} of ${width} × ${height} do not match ${cols} × ${rows} pixels`);
  }
  // A tile may overhang its image, but a row of it has to fit in memory.
  if (width > Math.max(2 * cols, LIMITS.tileWidth))
    throw damaged(`the tiles are ${width} pixels wide, but the image is only ${cols}`);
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

/** The bytes of an image once it is decompressed, without the padding of its tiles. */
export const unpackedBytes = ({ samples, bytesPerSample }: Blocks, { cols, rows }: GridGeometry) =>
  cols * rows * samples * bytesPerSample;

/** A block may be a whole image, so it is handled in batches of rows of about this size. */
export const BATCH_BYTES = 1 << 22;

/** The bytes of rows `first` up to `end` of a block, in fresh arrays of `perBatch` rows. */
async function* rowBatches(
  file: ReadContext,
  blocks: Blocks,
  index: number,
  [first, end]: number[],
  what: string,
): AsyncGenerator<Uint8Array> {
  const rowBytes = blocks.width * blocks.stride * blocks.bytesPerSample;
  const perBatch = Math.max(1, Math.floor(BATCH_BYTES / rowBytes));
  const lengthFrom = (row: number) => Math.min(perBatch, end - row) * rowBytes;
  if (blocks.compression === Compression.None) {
    for (let row = first; row < end; row += perBatch) {
      yield new Uint8Array(await readRange(file, blocks.offsets[index] + row * rowBytes, lengthFrom(row), what));
    }
    return;
  }

  const packed = await readRange(file, blocks.offsets[index], blocks.lengths[index], what);
  // Deflate's checksum comes last, so a block is read to its end if that is near.
  const most = Math.min(blocks.height * rowBytes, end * rowBytes + BATCH_BYTES);
  const attempts = [async () => decompress(blocks.compression, packed)];
  if (isDeflate(blocks.compression)) {
    const whole = blocks.height * rowBytes;
    const inflated = whole <= BATCH_BYTES && (await file.registry.inflate(packed, whole).catch(() => undefined));
    if (inflated && inflated.length >= end * rowBytes) return yield inflated.subarray(first * rowBytes, end * rowBytes);
    attempts.push(async () => (await import("./padded.js")).inflatePadded(packed));
  }
  let [row, batch] = [first, new Uint8Array(lengthFrom(first))];
  // A second attempt goes on from the row at which the first failed.
  for (const attempt of attempts) {
    try {
      let seen = 0;
      for await (const piece of await attempt()) {
        for (let start = row * rowBytes - seen; row < end && start < piece.length; start = row * rowBytes - seen) {
          batch.set(piece.subarray(Math.max(start, 0), start + batch.length), Math.max(-start, 0));
          if (start + batch.length > piece.length) break;
          yield batch;
          row += perBatch;
          batch = new Uint8Array(Math.max(lengthFrom(row), 0));
        }
        seen += piece.length;
        if (seen > most) break;
      }
      if (row >= end) return;
    } catch {
      // Whatever the decompressor calls it, it is the same damage as a block that is too short.
    }
  }
  throw file.error("malformed", `${what} does not decompress; ${GET_A_NEW_COPY}`);
}

function markNoData(samples: Float32Array, noData: number): void {
  for (let i = 0; i < samples.length; i++)
    if (samples[i] === noData || !Number.isFinite(samples[i])) samples[i] = Number.NaN;
}

/** The samples of rows `first` up to `end` of a block, some rows at a time. Those in single precision have NaN for `noData`. */
export async function* readBlock(
  file: ReadContext,
  directory: Directory,
  blocks: Blocks,
  index: number,
  rows: number[],
  noData: number,
): AsyncGenerator<ArrayLike<number>> {
  const { stride, bytesPerSample: size, predictor } = blocks;
  const rowBytes = blocks.width * stride * size;
  for await (const bytes of rowBatches(file, blocks, index, rows, `block ${index + 1} of ${directory.place}`)) {
    const samples = new blocks.Samples(bytes.buffer as ArrayBuffer, bytes.byteOffset, bytes.length / size);
    const isSingle = samples instanceof Float32Array;
    const suitsKernel = isSingle && predictor === Predictor.FloatingPoint && stride === 1;
    if (!(suitsKernel && decodeSinglesByKernel(bytes, rowBytes, noData))) {
      if (!directory.littleEndian) swapBytes(bytes, size);
      if (predictor === Predictor.Horizontal) undoHorizontal(bytes, rowBytes, stride, size);
      if (predictor === Predictor.FloatingPoint) undoFloatingPoint(bytes, rowBytes, stride, size);
      if (isSingle) markNoData(samples, noData);
    }
    yield samples;
  }
}
