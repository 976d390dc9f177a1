import { BASE64 } from "../built/singles.js";
import { startKernel } from "./start.js";

/** As `assembly/singles.ts` describes them. */
interface Functions {
  undoPredictor(cols: number, rows: number): void;
  markNoData(count: number, noData: number): void;
  encodeBigEndian(count: number, noData: number, beside: number, limit: number): number;
}

type Places = Record<"INPUT" | "OUTPUT" | "MOST_BYTES", { value: number }>;

/** The arrays lie in the kernel's own memory. */
export interface SinglesKernel extends Functions {
  input: Uint8Array;
  output: Uint8Array;
}

let started: [SinglesKernel | undefined] | undefined;

/** There is one for all callers, so each must take its output before it waits for anything. */
export function singlesKernel(): SinglesKernel | undefined {
  if (started) return started[0];
  const kernel = startKernel<Functions & Places>(BASE64);
  const areaAt = (place: "INPUT" | "OUTPUT") =>
    kernel && new Uint8Array(kernel.memory.buffer, kernel[place].value, kernel.MOST_BYTES.value);
  const [input, output] = [areaAt("INPUT"), areaAt("OUTPUT")];
  started = [kernel && input && output && { ...kernel, input, output }];
  return started[0];
}
