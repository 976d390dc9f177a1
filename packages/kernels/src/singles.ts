// Rows of single-precision values. Each function gives false if the kernel cannot do the work.

import { BASE64 } from "../built/singles.js";
import { startKernel } from "./start.js";

/** As `assembly/singles.ts` describes it. */
interface SinglesKernel extends Record<"INPUT" | "OUTPUT" | "MOST_BYTES", { value: number }> {
  undoPredictor(cols: number, rows: number): void;
  markNoData(count: number, noData: number): void;
  encodeBigEndian(count: number, noData: number, beside: number, limit: number): number;
}

function start() {
  const kernel = startKernel<SinglesKernel>(BASE64);
  if (!kernel) return { room: 0 };
  const memory = new Uint8Array(kernel.memory.buffer);
  const [input, output] = [kernel.INPUT, kernel.OUTPUT].map(({ value }) => memory.subarray(value));
  return { room: kernel.MOST_BYTES.value, running: { kernel, input, output } };
}

let started: ReturnType<typeof start> | undefined;

/** Undoes TIFF's floating-point predictor in place, and makes NaN of no-data and of the infinities. */
export function decodeSinglesByKernel(bytes: Uint8Array, rowBytes: number, noData: number): boolean {
  started ??= start();
  const { room, running } = started;
  if (!running || rowBytes > room) return false;
  const { kernel, input, output } = running;
  const step = room - (room % rowBytes);
  for (let at = 0; at < bytes.length; at += step) {
    const part = bytes.subarray(at, at + step);
    input.set(part);
    kernel.undoPredictor(rowBytes / 4, part.length / rowBytes);
    kernel.markNoData(part.length / 4, noData);
    part.set(output.subarray(0, part.length));
  }
  return true;
}

/** How a format marks no-data. A true value that equals `noData` becomes `beside`, and none may reach `limit`. */
export type NoDataRule = Record<"noData" | "beside" | "limit", number>;

/** Writes big-endian values to `out`. It also gives false for a value that reaches the limit, and `out` is then of no use. */
export function encodeSinglesByKernel(
  values: Float32Array,
  { noData, beside, limit }: NoDataRule,
  out: Uint8Array,
): boolean {
  started ??= start();
  const { room, running } = started;
  if (!running) return false;
  const { kernel, input, output } = running;
  for (let at = 0; at < values.byteLength; at += room) {
    const length = Math.min(room, values.byteLength - at);
    input.set(new Uint8Array(values.buffer, values.byteOffset + at, length));
    input.fill(0, length, length + 16);
    if (!kernel.encodeBigEndian(length / 4, noData, beside, limit)) return false;
    out.set(output.subarray(0, length), at);
  }
  return true;
}
