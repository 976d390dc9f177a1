// Lines of numbers, parsed straight from their bytes. Only a line with anything else in it becomes a string.
import { latin1, type OpenFile } from "../source.js";
import { decodeText } from "./encoding.js";
import { type Bookmark, isSkippable, readChunks, STOP, type StopOrContinue } from "./lines.js";
import { isNoDataValue, NumberList, requireNumber, splitWords } from "./numbers.js";
import { HAS_FRACTION, printedLengthOf } from "./truncation-check.js";

const [TAB, LINE_FEED, RETURN, SPACE, PLUS, MINUS, POINT, ZERO] = [..."\t\n\r +-.0"].map((each) => each.charCodeAt(0));
/** Up to this many digits and these powers of ten are exact, so that one division rounds as `Number` does. */
const EXACT_DIGITS = 15;
const POWERS = Float64Array.from({ length: EXACT_DIGITS + 1 }, (_, i) => Number(`1e${i}`));

/** The line that is being read. One object serves for all. */
export class NumberLine {
  /** Counted from 1. */
  number = 0;
  /** Whether it is the last and has no line end, which may mean that the file was cut. */
  open = false;
  /** The numbers that the last parse found, and `printedLengthOf` the last of them. */
  readonly numbers = new NumberList();
  printedLength = 0;
  /** The chunk that holds it, and where that starts. */
  bytes: Uint8Array = new Uint8Array(0);
  chunk: Bookmark = { offset: 0, line: 0 };
  start = 0;
  end = 0;

  private decimalCommas = false;

  constructor(private readonly file: OpenFile) {}

  get text(): string {
    // DOS programs end a file with Ctrl-Z.
    return decodeText(this.bytes.subarray(this.start, this.end)).replace("\x1a", "");
  }

  /**
   * False unless the line is only plain decimals, with one `separator` between each two. A space stands for any run of
   * spaces and tabs.
   */
  parsePlain(separator = SPACE): boolean {
    const { bytes, end, numbers } = this;
    numbers.length = 0;
    for (let at = this.start; ; ) {
      const gap = at;
      let separators = 0;
      for (; at < end; at++) {
        if (bytes[at] === separator) separators++;
        else if (bytes[at] !== SPACE && bytes[at] !== TAB) break;
      }
      const between = at < end && numbers.length > 0;
      if (separator === SPACE ? between && at === gap : separators !== (between ? 1 : 0)) return false;
      if (at === end) return true;

      const first = at;
      if (bytes[at] === MINUS || bytes[at] === PLUS) at++;
      let value = 0;
      let digits = 0;
      let point = -1;
      for (; at < end; at++) {
        const digit = bytes[at] - ZERO;
        if (digit >= 0 && digit <= 9) {
          value = value * 10 + digit;
          digits++;
        } else if (bytes[at] === POINT && point < 0) point = digits;
        else break;
      }
      if (digits === 0 || digits > 2 * EXACT_DIGITS) return false;
      const decimals = point < 0 ? 0 : digits - point;
      this.printedLength = point < 0 ? digits : HAS_FRACTION + decimals;
      if (digits > EXACT_DIGITS) numbers.push(Number(latin1(bytes.subarray(first, at))));
      else numbers.push((bytes[first] === MINUS ? -value : value) / POWERS[decimals]);
    }
  }

  /** Takes words as the line's numbers. */
  parseWords(words: readonly string[]): void {
    this.numbers.length = 0;
    for (const word of words)
      this.numbers.push(isNoDataValue(word) && word !== "-" ? Number.NaN : requireNumber(this.file, word, this.number));
    this.printedLength = printedLengthOf(words.at(-1) ?? "");
  }

  /** Finds the numbers however they are written and separated; a comment has none. Anything else is an error. */
  parse(noDataWord?: string): NumberList {
    if (this.parsePlain()) return this.numbers;
    const text = this.text.trim().toUpperCase() === noDataWord ? "NaN" : this.text;
    // Alone on its line, 1,5 is two numbers, unless other lines have shown decimal commas.
    this.decimalCommas ||= /\d,\d+[\s;]+[-+]?\d+,\d/.test(text);
    this.parseWords(
      this.decimalCommas && /^\s*[-+]?\d+,\d+\s*$/.test(text) ? [text.trim().replace(",", ".")] : wordsOf(text),
    );
    return this.numbers;
  }
}

/** The words of a line, without any comment. */
export function wordsOf(line: string): string[] {
  return isSkippable(line) ? [] : splitWords(line.replace(/\s#\s.*/, ""));
}

function scanChunk(line: NumberLine, at: Bookmark, onLine: (line: NumberLine) => StopOrContinue): StopOrContinue {
  const { bytes } = line;
  for (let start = 0; start < bytes.length; ) {
    let end = start;
    while (end < bytes.length && bytes[end] !== LINE_FEED && bytes[end] !== RETURN) end++;
    line.start = start;
    line.end = end;
    line.number = ++at.line;
    line.open = end === bytes.length;
    if (onLine(line) === STOP) return STOP;
    // A line ends with LF, CR, CRLF or, after a second conversion, CRCRLF.
    const returns = bytes[end] !== RETURN ? 0 : bytes[end + 1] === RETURN ? 2 : 1;
    start = bytes[end + returns] === LINE_FEED ? end + returns + 1 : end + 1;
  }
  return undefined;
}

/** Calls `onLine` for each line, from the start of the file or from a line's `chunk`. */
export async function readNumberLines(
  file: OpenFile,
  onLine: (line: NumberLine) => StopOrContinue,
  { from, onProgress = file.progress }: { from?: Bookmark; onProgress?: (fraction: number) => void } = {},
): Promise<void> {
  const at = { offset: 0, line: 0, ...from };
  const line = new NumberLine(file);
  for await (const bytes of readChunks(file, at)) {
    line.bytes = bytes;
    line.chunk = { ...at };
    if (scanChunk(line, at, onLine) === STOP) return;
    onProgress(at.offset / file.source.size);
  }
}
