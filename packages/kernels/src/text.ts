import { BASE64 } from "../built/text.js";
import { startKernel } from "./start.js";

/** As `assembly/scan.ts` and `assembly/print.ts` describe them. */
interface Functions {
  setLayout(separator: number, x: number, y: number, z: number, watchful: boolean): void;
  setFieldCounts(filledTo: number, most: number): void;
  scanLines(start: number, limit: number, first: number, most: number, mark: number): number;
  stoppedAt: { value: number };
  setReplacement(index: number, field: number, axis: number, decimals: number): void;
  printLines(start: number, end: number, count: number, replacements: number, mark: number): number;
}

type Places = Record<"COORDS" | "SPANS" | "INPUT" | "MOST_INPUT" | "OUTPUT", { value: number }>;

/** The arrays lie in the kernel's own memory. */
export interface TextKernel extends Functions {
  coords: Float64Array;
  spans: Int32Array;
  input: Uint8Array;
  output: Uint8Array;
}

export function startTextKernel(): TextKernel | undefined {
  const kernel = startKernel<Functions & Places>(BASE64);
  if (!kernel) return undefined;
  const { memory, COORDS, SPANS, INPUT, MOST_INPUT, OUTPUT } = kernel;
  return {
    ...kernel,
    coords: new Float64Array(memory.buffer, COORDS.value, (SPANS.value - COORDS.value) / 8),
    spans: new Int32Array(memory.buffer, SPANS.value, (INPUT.value - SPANS.value) / 4),
    input: new Uint8Array(memory.buffer, INPUT.value, MOST_INPUT.value),
    output: new Uint8Array(memory.buffer, OUTPUT.value),
  };
}
