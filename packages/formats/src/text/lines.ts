import { counted } from "@datumgrid/messages";
import { LIMITS } from "../limits.js";
import { type OpenFile, readRange } from "../source.js";
import { decodeText, detectEncoding, encodeText } from "./encoding.js";
import { withoutTrailer } from "./trailer.js";

const CHUNK = 1 << 16;

export function splitLines(text: string): string[] {
  return text.split(/\r{0,2}\n|\r/);
}

/** Whether a line is empty, an empty spreadsheet row or a comment. A spreadsheet's error, such as #REF!, is none. */
export function isSkippable(line: string): boolean {
  return /^(?:[\s,;|"]*$|\s*"?(?:#(?!N\/A|NAME\?|[A-Z/0]+!)|\/\/|%(?!\d)))/.test(line);
}

/** Where the last complete line ends. A final CR may be half of a CRLF, so it does not count. */
export function endOfLastLine(bytes: Uint8Array): number {
  return bytes.lastIndexOf(0x0a) + 1 || bytes.lastIndexOf(0x0d, -2) + 1;
}

/** As `endOfLastLine` for UTF-16, where `low` is the offset of a character's low byte. */
function endOfLastWideLine(bytes: Uint8Array, low: number): number {
  const last = bytes.length - (bytes.length % 2) - 2;
  for (let at = last; at >= 0; at -= 2) {
    if (bytes[at + 1 - low] === 0 && (bytes[at + low] === 0x0a || (bytes[at + low] === 0x0d && at < last)))
      return at + 2;
  }
  return 0;
}

/** Where reading can be taken up again: the start of a chunk, and the number of lines before it. */
export interface Bookmark {
  offset: number;
  line: number;
}

/**
 * Gives a text file in chunks of whole lines, so that it is never held whole. UTF-16 becomes UTF-8, and a trailer is left out. The caller counts
 * the lines in `at`, whose offset is kept at the start of the current chunk.
 */
export async function* readChunks(file: OpenFile, at: Bookmark): AsyncGenerator<Uint8Array> {
  const { size } = file.source;
  const encoding = detectEncoding(await readRange(file, 0, Math.min(size, 1024), "the text"));
  const wide = encoding.name === "bytes" ? undefined : new TextDecoder(encoding.name, { ignoreBOM: true });
  const longest = LIMITS.lineLength * (wide ? 2 : 1) + 4;
  at.offset = Math.max(at.offset, encoding.mark);
  for (let length = CHUNK; at.offset < size; ) {
    // A trailer is never divided between two chunks.
    const last = at.offset + length + 2 * LIMITS.trailer >= size;
    const bytes = await readRange(file, at.offset, last ? size - at.offset : length, "the text");
    const end = last
      ? bytes.length
      : wide
        ? endOfLastWideLine(bytes, encoding.name === "utf-16le" ? 0 : 1)
        : endOfLastLine(bytes);
    if (end > 0) {
      const text = wide ? encodeText(wide.decode(bytes.subarray(0, end))) : bytes.subarray(0, end);
      yield last ? withoutTrailer(text) : text;
      at.offset += end;
    } else if (length === longest) {
      const limit = counted(LIMITS.lineLength, "character");
      throw file.error("too-large", `line ${at.line + 1} is longer than ${limit}; check that this is a text grid`);
    }
    length = end > 0 ? CHUNK : Math.min(4 * length, longest);
  }
}

/** What a listener returns to read no further. */
export const STOP = Symbol("stop");
/** `STOP`, or anything else to go on. */
export type StopOrContinue = unknown;

/**
 * Calls `onLine` for each line, counted from 1. `open` is true for a last line that has no line end, which may mean that
 * the file was cut.
 */
export async function readLines(
  file: OpenFile,
  onLine: (line: string, number: number, open: boolean) => StopOrContinue,
): Promise<void> {
  const at = { offset: 0, line: 0 };
  for await (const bytes of readChunks(file, at)) {
    const lines = splitLines(decodeText(bytes));
    // DOS programs end a file with Ctrl-Z.
    const unfinished = (lines.pop() as string).replace("\x1a", "");
    for (const line of lines) if (onLine(line, ++at.line, false) === STOP) return;
    if (unfinished && onLine(unfinished, ++at.line, true) === STOP) return;
    file.progress(at.offset / file.source.size);
  }
}

/** Gathers lines into pieces of bytes for a writer. */
export function* encodeLines(lines: Iterable<string>, lineEnd = "\n"): Generator<Uint8Array> {
  let text = "";
  for (const line of lines) {
    text += line + lineEnd;
    if (text.length < CHUNK) continue;
    yield encodeText(text);
    text = "";
  }
  yield encodeText(text);
}
