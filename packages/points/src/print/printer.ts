// Writes the output straight into bytes: the input as it was, with new numbers in place of the coordinates.

import { encodeText } from "@datumgrid/formats";
import type { TextKernel } from "@datumgrid/kernels";
import type { AddedColumn } from "../job/job.js";
import { ABSENT, type Batch, LINE_END, MISSING_FIELDS, SPAN_STRIDE } from "../scan/batch.js";
import { type AngleStyle, formatAngle } from "./angles.js";

/** One number to print in place of a field. */
export interface Replacement {
  /** Which of the input's fields: 0, 1 or 2 for x, y or z. */
  field: number;
  /** Which of the results. */
  axis: number;
  decimals: number;
  /** Whether it is a new column after that field, and not in its place. */
  inserted: boolean;
}

export interface PrintPlan {
  /** In the order of the columns. */
  replacements: Replacement[];
  added: readonly AddedColumn[];
  separator: string;
  decimalMark: string;
  /** How positions are printed, if not as decimal numbers. */
  angles?: AngleStyle;
  /** The most empty fields that a line can need. */
  width: number;
}

const ZERO = 0x30;
const MINUS = 0x2d;
const QUOTE = 0x22;
const NAN = encodeText("nan");
/** Whole parts and fractions up to these sizes fit 32-bit arithmetic. */
const QUICK_SIZE = 2e9;
const QUICK_DECIMALS = 9;
const SCALES = Float64Array.from({ length: QUICK_DECIMALS + 1 }, (_, i) => 10 ** i);
/** Room for one number with its separator and quotes. */
const LONGEST_NUMBER = 48;

export class Printer {
  private out = new Uint8Array(0);
  private readonly plan: PrintPlan;
  private readonly separator: number;
  private readonly mark: number;
  private readonly words: (Uint8Array[] | undefined)[];
  private readonly kernel: TextKernel | undefined;

  constructor(plan: PrintPlan, kernel?: TextKernel) {
    this.plan = plan;
    this.separator = plan.separator.charCodeAt(0);
    this.mark = plan.decimalMark.charCodeAt(0);
    this.words = plan.added.map((column) => column.words?.map(encodeText));
    const { replacements, added, angles } = plan;
    const onlyReplaces = added.length === 0 && replacements.every(({ inserted }) => !inserted);
    const isPlain =
      !angles && this.mark !== this.separator && replacements.every(({ decimals }) => decimals <= QUICK_DECIMALS);
    this.kernel = onlyReplaces && isPlain ? kernel : undefined;
    for (const [i, { field, axis, decimals }] of replacements.entries())
      this.kernel?.setReplacement(i, field, axis, decimals);
  }

  private put(text: Uint8Array, at: number): number {
    this.out.set(text, at);
    return at + text.length;
  }

  private putNumber(values: Float64Array, index: number, decimals: number, from: number): number {
    const { out } = this;
    const value = values[index];
    const size = Math.abs(value);
    if (!(size < QUICK_SIZE && decimals <= QUICK_DECIMALS)) {
      return this.put(
        Number.isFinite(value) ? encodeText(value.toFixed(decimals).replace(".", this.plan.decimalMark)) : NAN,
        from,
      );
    }
    let whole = size | 0;
    let fraction = ((size - whole) * SCALES[decimals] + 0.5) | 0;
    if (fraction === SCALES[decimals]) {
      whole++;
      fraction = 0;
    }
    let at = from;
    if (value < 0 && (whole | fraction) !== 0) out[at++] = MINUS;
    let digits = 1;
    for (let rest = whole; rest >= 10; rest = (rest / 10) | 0) digits++;
    for (let i = at + digits - 1; i >= at; i--) {
      const rest = (whole / 10) | 0;
      out[i] = ZERO + whole - rest * 10;
      whole = rest;
    }
    at += digits;
    if (decimals === 0) return at;
    out[at] = this.mark;
    for (let i = at + decimals; i > at; i--) {
      const rest = (fraction / 10) | 0;
      out[i] = ZERO + fraction - rest * 10;
      fraction = rest;
    }
    return at + decimals + 1;
  }

  /** An angle in place of a field, which may have had quotes around it. */
  private putAngle(value: number, { axis, decimals }: Replacement, style: AngleStyle, inQuotes: boolean, at: number) {
    const { separator, decimalMark } = this.plan;
    const text = Number.isFinite(value) ? formatAngle(value, axis, decimals, style, decimalMark) : "nan";
    const needsQuotes = text.includes(separator) || (text.includes('"') && separator !== " ");
    const escaped = text.replace('"', '""');
    return this.put(encodeText(inQuotes ? escaped : needsQuotes ? `"${escaped}"` : text), at);
  }

  /** A number in a column of its own, in quotes if its decimal mark is the separator too. */
  private putColumn(values: Float64Array, index: number, decimals: number, from: number): number {
    const quoted = this.mark === this.separator;
    let at = from;
    this.out[at++] = this.separator;
    if (quoted) this.out[at++] = QUOTE;
    at = this.putNumber(values, index, decimals, at);
    if (quoted) this.out[at++] = QUOTE;
    return at;
  }

  /** The output for the input from `start` to `end`. It is valid until the next call. */
  print(
    bytes: Uint8Array,
    start: number,
    end: number,
    { count, coords, spans }: Batch,
    addedValues: Float64Array,
  ): Uint8Array {
    const { replacements, added, angles } = this.plan;
    const { kernel } = this;
    if (bytes.buffer === kernel?.input.buffer) {
      const length = kernel.printLines(start, end, count, replacements.length, this.mark);
      if (length >= 0) return kernel.output.subarray(0, length);
    }
    const room = end - start + count * ((replacements.length + added.length) * LONGEST_NUMBER + this.plan.width);
    if (this.out.length < room) this.out = new Uint8Array(2 * room);
    const { out } = this;
    let from = start;
    let at = 0;

    for (let point = 0; point < count; point++) {
      for (let r = 0; r < replacements.length; r++) {
        const { field, axis, decimals, inserted } = replacements[r];
        const span = point * SPAN_STRIDE + 2 * field;
        if (inserted) {
          if (bytes[from] === QUOTE) out[at++] = bytes[from++];
          at = this.putColumn(coords, 3 * point + axis, decimals, at);
        } else if (spans[span] !== ABSENT) {
          for (const stop = spans[span]; from < stop; ) out[at++] = bytes[from++];
          if (angles && axis < 2) {
            at = this.putAngle(coords[3 * point + axis], replacements[r], angles, bytes[from - 1] === QUOTE, at);
          } else {
            const bare = this.mark === this.separator && bytes[from - 1] !== QUOTE;
            if (bare) out[at++] = QUOTE;
            at = this.putNumber(coords, 3 * point + axis, decimals, at);
            if (bare) out[at++] = QUOTE;
          }
          from = spans[span + 1];
        }
      }
      if (added.length === 0) continue;
      for (const stop = spans[point * SPAN_STRIDE + LINE_END]; from < stop; ) out[at++] = bytes[from++];
      for (let missing = spans[point * SPAN_STRIDE + MISSING_FIELDS]; missing > 0; missing--)
        out[at++] = this.separator;
      for (let c = 0, index = point * added.length; c < added.length; c++, index++) {
        const word = this.words[c]?.[addedValues[index]];
        if (word) out[at] = this.separator;
        at = word ? this.put(word, at + 1) : this.putColumn(addedValues, index, added[c].decimals, at);
      }
    }
    return out.subarray(0, this.put(bytes.subarray(from, end), at));
  }
}
