// Finds the points among a file's bytes. Lines of plain numbers are parsed here without making a string or an object.
import type { TextKernel } from "@datumgrid/kernels";
import type { Reporter } from "@datumgrid/messages";
import type { PointJob } from "../job/job.js";
import { isPlain, lacksHeights, type PointLayout } from "../layout/model.js";
import { ABSENT, BATCH_POINTS, Batch, LINE_END, MISSING_FIELDS, SPAN_STRIDE } from "./batch.js";
import { createCarefulReader } from "./general-line.js";
import { afterLineEnd, findRecordEnd, LONGEST_RECORD, lineEndsIn, unclosedQuote } from "./records.js";

const TAB = 0x09;
const LF = 0x0a;
const CR = 0x0d;
const SPACE = 0x20;
const QUOTE = 0x22;
const HASH = 0x23;
const PERCENT = 0x25;
const PLUS = 0x2b;
const MINUS = 0x2d;
const SLASH = 0x2f;
const ZERO = 0x30;
const LOWER_E = 0x65;
const UPPER_CASE_BIT = 0x20;

/** The powers of ten that a double represents exactly. */
const POWERS = Float64Array.from({ length: 23 }, (_, i) => Number(`1e${i}`));

export class Scanner {
  readonly batch: Batch;
  /** The number of the line that comes next, from 1. */
  line: number;
  private readonly layout: PointLayout;
  private readonly report: Reporter;
  private readonly readCarefully: ReturnType<typeof createCarefulReader>;
  private readonly separator: number;
  /** For each column up to the last coordinate: 0, 1 or 2 for x, y or z, and −1 for any other. */
  private readonly axisOf: Int8Array;
  private readonly mayMeetHeights: boolean;
  private readonly kernel: TextKernel | undefined;
  private mark = 0;

  constructor(layout: PointLayout, job: PointJob, report: Reporter, kernel?: TextKernel) {
    this.batch = new Batch(kernel);
    this.kernel = kernel;
    const columns = [layout.x, layout.y, layout.z];
    this.line = layout.firstDataLine + 1;
    this.layout = layout;
    this.report = report;
    this.mayMeetHeights = lacksHeights(layout, job) && !layout.areColumnsIdentified;
    this.readCarefully = createCarefulReader(layout, job, this.batch, report);
    this.separator = layout.separator.charCodeAt(0);
    this.axisOf = Int8Array.from({ length: Math.max(layout.x, layout.y, layout.z ?? 0) + 1 }, (_, i) =>
      columns.indexOf(i),
    );
    kernel?.setLayout(this.separator, layout.x, layout.y, layout.z ?? -1, this.mayMeetHeights);
    kernel?.setFieldCounts(layout.width, layout.mostFields);
  }

  /** Parses the number at `from` into `coords[slot]`, and returns where it ends; −1 if it is not a plain number. */
  private parseNumber(bytes: Uint8Array, from: number, slot: number): number {
    let at = from;
    const sign = bytes[at];
    if (sign === MINUS || sign === PLUS) at++;
    const first = at;
    let value = 0;
    let digit = bytes[at] - ZERO;
    for (; digit >= 0 && digit <= 9; digit = bytes[++at] - ZERO) value = value * 10 + digit;
    let digits = at - first;
    let exponent = 0;
    if (digit + ZERO === this.mark) {
      const point = ++at;
      for (digit = bytes[at] - ZERO; digit >= 0 && digit <= 9; digit = bytes[++at] - ZERO) value = value * 10 + digit;
      digits += at - point;
      exponent = point - at;
    } else if (this.separator === SPACE && digits <= 3 && slot % 3 < 2) {
      // This may be the degrees of an angle whose minutes follow after a space.
      return -1;
    }
    if (((digit + ZERO) | UPPER_CASE_BIT) === LOWER_E) {
      const negative = bytes[++at] === MINUS;
      if (negative || bytes[at] === PLUS) at++;
      const start = at;
      let power = 0;
      for (digit = bytes[at] - ZERO; digit >= 0 && digit <= 9 && power < 100; digit = bytes[++at] - ZERO)
        power = power * 10 + digit;
      if (at === start) return -1;
      exponent += negative ? -power : power;
    }
    if (digits === 0 || digits > 30 || exponent < -22 || exponent > 22) return -1;
    value = exponent < 0 ? value / POWERS[-exponent] : value * POWERS[exponent];
    this.batch.coords[slot] = sign === MINUS ? -value : value;
    return at;
  }

  /** Adds the point on a line of plain numbers and returns where the line ends; −1 for any other line. */
  private readPlain(bytes: Uint8Array, start: number): number {
    const { separator, axisOf, batch } = this;
    const { spans, count } = batch;
    const spaced = separator === SPACE;
    const base = count * SPAN_STRIDE;
    spans[base + 4] = ABSENT;
    batch.coords[3 * count + 2] = Number.NaN;

    let at = start;
    for (let column = 0; column < axisOf.length; column++) {
      if (column > 0 && !spaced && bytes[at++] !== separator) return -1;
      while (bytes[at] === SPACE || (bytes[at] === TAB && separator !== TAB)) at++;
      const axis = axisOf[column];
      if (axis < 0) {
        // Bytes past ASCII are safe to skip, unless a second byte of Shift_JIS can look like the separator.
        const first = bytes[at];
        if (first === QUOTE || first === HASH || first === SLASH || first === PERCENT || separator > 0x3f) return -1;
        while (bytes[at] !== separator && bytes[at] > CR) at++;
        continue;
      }
      const end = this.parseNumber(bytes, at, 3 * count + axis);
      if (end < 0) return -1;
      spans[base + 2 * axis] = at;
      spans[base + 2 * axis + 1] = end;
      at = end;
      if (!spaced) while (bytes[at] === SPACE) at++;
      const next = bytes[at];
      if (next !== separator && next !== LF && next !== CR && !(spaced && next === TAB)) return -1;
    }

    // The rest of the line is only passed through, but a quote may carry it over a line end, and a remark must stay last.
    let last = at;
    let fields = axisOf.length;
    for (let byte = bytes[at]; byte !== LF && byte !== CR; byte = bytes[++at]) {
      if (byte === (spaced ? HASH : QUOTE)) return -1;
      if (byte === separator) fields++;
      // A number after the coordinates may be a height that the first lines lacked.
      else if (this.mayMeetHeights && byte >= ZERO && byte <= ZERO + 9) return -1;
      if (!spaced || byte > SPACE) last = at + 1;
    }
    if (fields > this.layout.mostFields) return -1;
    spans[base + LINE_END] = last;
    spans[base + MISSING_FIELDS] = Math.max(this.layout.width - fields, 0);
    batch.count++;
    return at;
  }

  /** Fills the batch from the lines between `start` and `limit`, and returns how far it got. The kernel helps if `bytes` are its input. */
  scan(bytes: Uint8Array, start: number, limit: number, isLast: boolean): number {
    const { batch, layout } = this;
    const plain = isPlain(layout) && !layout.epoch;
    batch.count = 0;
    const kernel = plain && bytes.buffer === this.kernel?.input.buffer ? this.kernel : undefined;
    let at = start;
    while (at < limit && batch.count < BATCH_POINTS) {
      this.mark = layout.decimalMark === "." ? 0x2e : layout.decimalMark === "," && this.separator !== 0x2c ? 0x2c : -1;
      if (kernel) {
        const count = kernel.scanLines(at, limit, batch.count, BATCH_POINTS, this.mark);
        this.line += count - batch.count;
        batch.count = count;
        at = kernel.stoppedAt.value;
        if (at >= limit || count === BATCH_POINTS) break;
      }
      let end = plain ? this.readPlain(bytes, at) : -1;
      if (end < 0) {
        end = findRecordEnd(bytes, at, limit, this.separator);
        if (end < 0 && !isLast && limit - at < LONGEST_RECORD) break;
        if (end < 0) throw unclosedQuote(this.report, this.line);
        this.readCarefully(bytes, at, end, this.line);
        this.line += lineEndsIn(bytes, at, end);
      }
      this.line++;
      at = afterLineEnd(bytes, end);
    }
    return Math.min(at, limit);
  }
}
