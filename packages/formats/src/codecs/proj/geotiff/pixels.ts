import type { ReadContext, StoredGrid } from "../../../format.js";
import { valuesFor } from "../../../geometry.js";
import { type Blocks, readBlock } from "./blocks.js";
import { inParallel } from "./compression.js";
import type { Directory } from "./directory.js";
import { Tag } from "./tags.js";

/** A stored sample becomes `offset + scale × sample`. */
export interface Scaling {
  scale: number;
  offset: number;
}

export function pixelLoader(
  file: ReadContext,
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
      return valuesFor(window, single ? Float32Array : Float64Array);
    });
    const top = image.southUp ? window.row : image.rows - window.row - window.rows;
    const [firstX, firstY] = [Math.floor(window.col / width), Math.floor(top / height)];
    const countX = Math.ceil((window.col + window.cols) / width) - firstX;
    const countY = Math.ceil((top + window.rows) / height) - firstY;
    const count = countX * countY * (blocks.samples / stride);

    await inParallel(count, async (task) => {
      const plane = Math.floor(task / (countX * countY));
      const [blockX, blockY] = [firstX + (task % countX), firstY + (Math.floor(task / countX) % countY)];
      const index = (plane * down + blockY) * across + blockX;
      const [left, right] = [
        Math.max(window.col, blockX * width),
        Math.min(window.col + window.cols, (blockX + 1) * width),
      ];
      const [upper, lower] = [Math.max(top, blockY * height), Math.min(top + window.rows, (blockY + 1) * height)];
      const rows = [upper - blockY * height, lower - blockY * height];
      const place = (samples: ArrayLike<number> | undefined, first: number, end: number) => {
        for (let s = 0; s < stride; s++) {
          const values = bands[plane + s];
          const { scale, offset } = image.scalings[plane + s];
          for (let y = first; y < end; y++) {
            let from = ((y - first) * width + left - blockX * width) * stride + s;
            let to = (image.southUp ? y - top : top + window.rows - 1 - y) * window.cols + left - window.col;
            if (samples instanceof Float32Array && stride === 1 && scale === 1 && offset === 0) {
              values.set(samples.subarray(from, from + right - left), to);
              continue;
            }
            for (let x = left; x < right; x++, from += stride) {
              const sample = samples ? samples[from] : absent;
              // Adding a zero offset would turn −0 into 0.
              const value = offset === 0 ? scale * sample : scale * sample + offset;
              values[to++] = sample === noData || !Number.isFinite(value) ? Number.NaN : value;
            }
          }
        }
        return end;
      };
      if (blocks.lengths[index] === 0) place(undefined, upper, lower);
      else {
        let y = upper;
        for await (const samples of readBlock(file, directory, blocks, index, rows, noData))
          y = place(samples, y, y + samples.length / (width * stride));
      }
      onProgress((task + 1) / count);
    });
    return bands;
  };
}
