import { counted, GET_A_NEW_COPY } from "../errors.js";
import { LIMITS } from "../limits.js";
import { concatBytes, type OpenFile, readRange } from "../source.js";
import { decodeText, detectEncoding, encodeText } from "./encoding.js";

const CHUNK = 1 << 20;

export function splitLines(text: string): string[] {
  return text.split(/\r*\n|\r/);
}

/** Whether a line is empty, an empty spreadsheet row or a comment. A spreadsheet's error, such as #REF!, is none. */
export function isSkippable(line: string): boolean {
  return /^(?:[\s,;|"]*$|\s*"?(?:#(?!N\/A|NAME\?|[A-Z/0]+!)|\/\/))/.test(line);
}

/** Where the last complete line ends. A final CR may be half of a CRLF, so it does not count. */
export function endOfLastLine(bytes: Uint8Array): number {
  return bytes.lastIndexOf(0x0a) + 1 || bytes.lastIndexOf(0x0d, -2) + 1;
}

/**
 * Calls `onLine` for each line, counted from 1, without ever holding the whole text. `open` is true for a last line
 * that has no line end, which may mean that the file was cut.
 */
export async function readLines(
  file: OpenFile,
  onLine: (line: string, number: number, open: boolean) => void,
): Promise<void> {
  const { size } = file.source;
  const encoding = detectEncoding(await readRange(file, 0, Math.min(size, 1024), "the text"));
  const wide = encoding.name === "bytes" ? undefined : new TextDecoder(encoding.name);
  let rest: Uint8Array = new Uint8Array(0);
  let number = 0;

  for (let offset = encoding.mark; offset < size; offset += CHUNK) {
    const chunk = await readRange(file, offset, Math.min(CHUNK, size - offset), "the text");
    const bytes = concatBytes([rest, wide ? encodeText(wide.decode(chunk, { stream: true })) : chunk]);
    const last = offset + CHUNK >= size;
    const end = last ? bytes.length : endOfLastLine(bytes);
    rest = bytes.subarray(end);
    if (rest.length > LIMITS.lineLength) {
      const limit = counted(LIMITS.lineLength, "character");
      throw file.error("too-large", `line ${number + 1} is longer than ${limit}; check that this is a text grid`);
    }
    const lines = splitLines(decodeText(bytes.subarray(0, end)));
    // DOS programs end a file with Ctrl-Z.
    const unfinished = (lines.pop() as string).replace("\x1a", "");
    for (const line of lines) onLine(line, ++number, false);
    if (unfinished) onLine(unfinished, ++number, true);
    file.progress((offset + CHUNK) / size);
  }
}

/**
 * Makes a check to call with the last number of each line. In text with fixed decimals, a file that stops inside a
 * number would otherwise give a wrong value without a word.
 */
export function createCutCheck(file: OpenFile): (lastNumber: string, line: number, open: boolean) => void {
  let fixed: number | undefined;
  let seen = 0;
  return (lastNumber, line, open) => {
    const mark = Math.max(lastNumber.lastIndexOf("."), lastNumber.lastIndexOf(","));
    const decimals = mark < 0 ? 0 : lastNumber.length - mark - 1;
    if (open && seen >= 3 && fixed !== undefined && decimals < fixed) {
      throw file.error("truncated", `line ${line}: the file ends in the middle of a number; ${GET_A_NEW_COPY}`);
    }
    fixed = seen++ === 0 || fixed === decimals ? decimals : undefined;
  };
}

/** Gathers lines into pieces of bytes for a writer. */
export function* encodeLines(lines: Iterable<string>, lineEnd = "\n"): Generator<Uint8Array> {
  let text = "";
  for (const line of lines) {
    text += line + lineEnd;
    if (text.length < CHUNK / 16) continue;
    yield encodeText(text);
    text = "";
  }
  yield encodeText(text);
}
