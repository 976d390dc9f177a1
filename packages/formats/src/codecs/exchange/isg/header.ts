import { GET_A_NEW_COPY, quote } from "@datumgrid/messages";
import type { ReadContext } from "../../../format.js";
import { parseCoordinate } from "../../../text/angles.js";
import { readLines, STOP } from "../../../text/lines.js";

/** What the format has in place of a value. */
export const ABSENT = "---";
/** The keys that describe the model. They are metadata, with underscores for their spaces. */
export const NOTES = [
  "model name",
  "model year",
  "model type",
  "data type",
  "ref ellipsoid",
  "ref frame",
  "tide system",
  "creation date",
];
const MOST_HEADER_LINES = 2000;

export class IsgHeader {
  readonly comment: string[] = [];
  readonly fields: Record<string, string> = {};
  /** By each key in lower case. */
  private readonly entries = new Map<string, { text: string; line: number }>();
  begin = 0;
  end = 0;

  constructor(private readonly file: ReadContext) {}

  async read(): Promise<void> {
    await readLines(this.file, (raw, line) => {
      // A spreadsheet may have quoted the line, and padded it with separators.
      const text = raw
        .replace(/(?<![\s,;])[\s,;]+$/, "")
        .replace(/^"(.*)"$/, (_, inner) => inner.replaceAll('""', '"'));
      if (/^\s*begin_of_head/i.test(text)) this.begin = line;
      else if (this.begin === 0) this.comment.push(text);
      else if (/^\s*end_of_head/i.test(text)) this.end = line;
      else this.add(text, line);
      return this.end > 0 || line === MOST_HEADER_LINES ? STOP : undefined;
    });
    if (this.end > 0) return;
    const [code, missing] =
      this.begin > 0 ? (["truncated", "end_of_head"] as const) : (["unknown-format", "begin_of_head"] as const);
    throw this.file.error(code, `no line starts with ${missing}, as one does in an ISG file; ${GET_A_NEW_COPY}`);
  }

  private add(text: string, line: number): void {
    const split = text.search(/[:=]/);
    if (split < 0) return;
    const [key, value] = [text.slice(0, split).trim().replace(/\s+/g, " "), text.slice(split + 1).trim()];
    this.fields[key] = value;
    if (value && value !== ABSENT) this.entries.set(key.toLowerCase(), { text: value, line });
  }

  text(key: string): string | undefined {
    return this.entries.get(key)?.text;
  }

  fail(key: string, cause: string, code: "malformed" | "unsupported" = "malformed"): Error {
    return this.file.error(code, `line ${this.entries.get(key)?.line ?? this.end}: ${key} ${cause}; ${GET_A_NEW_COPY}`);
  }

  /** A number, or an angle in degrees, minutes and seconds. */
  number(key: string): number {
    const text = this.text(key);
    const value = text === undefined ? undefined : numberOf(text);
    if (value === undefined)
      throw this.fail(key, text === undefined ? "is missing" : `is ${quote(text)}, not a number`);
    return value;
  }
}

export const numberOf = (text: string) => (parseCoordinate(text, ".") ?? parseCoordinate(text, ","))?.value;
