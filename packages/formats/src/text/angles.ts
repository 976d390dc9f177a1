import { type DecimalMark, parseNumber } from "./numbers.js";

export interface Coordinate {
  /** Degrees or metres, east and north positive. */
  value: number;
  /** The axis that a hemisphere letter names. */
  axis?: "x" | "y";
}

const PART = String.raw`\d+(?:[.,]\d+)?`;
const DEGREES = String.raw`(?:\s*(?:deg|[°º˚d:度])\s*|\s+|-)`;
const MINUTES = String.raw`(?:\s*(?:min|['′’´‘m:分])\s*|\s+|-)`;
const CLOSING = String.raw`(?:\s*(?:['′’´‘]{2}|deg|min|sec|[°º˚d度'′’´‘分"″”“¨秒])|(?<=m\s*${PART})s)?`;
/** Degrees, perhaps minutes, perhaps seconds, without a sign or a hemisphere. */
const ANGLE_PATTERN = `(${PART})(?:${DEGREES}(${PART})(?:${MINUTES}(${PART}))?)?${CLOSING}`;
/** The pattern of an angle with exactly this many parts. */
export const anglePattern = (parts: number) =>
  [PART, DEGREES + PART, MINUTES + PART].slice(0, parts).join("") + CLOSING;
const ANGLE = new RegExp(String.raw`^([NSEW]?)\s*([-+−]?)${ANGLE_PATTERN}\s*([NSEWnew]?|(?<=[°'"″′])s)$`);

/** The start of a coordinate, however it goes on. "E1" and "2nd" are headings. */
const COORDINATE_START = /^["'([~≈]?(?:[NSEW] ?(?=\d\d|\d\W))?[-+−–]?\s*[.,]?\d(?![a-z]{2}\b|D\b)/;

export const startsAsNumber = (field: { text: string } | undefined) => COORDINATE_START.test(field?.text ?? "");

/** A hemisphere that is east in German and Dutch, and west in French, Spanish and Italian. "O12" is a name. */
export const LETTER_O = /^O(?= ?\d+[^\d])|(?<=\d[^\d].*)(?<!\p{L})O$/u;

/**
 * Reads a number, or an angle such as `52°09'18.6"N`, `52d09'18.6"`, `W 5 23.5` or `-5:23:13.9`. An angle with the
 * letter O is read only if `letterO` says which hemisphere that means.
 */
export function parseCoordinate(text: string, mark: DecimalMark, letterO?: "E" | "W"): Coordinate | undefined {
  const plain = parseNumber(text, mark);
  if (!Number.isNaN(plain)) return { value: plain };

  const match = text.length <= 64 ? ANGLE.exec(letterO ? text.replace(LETTER_O, letterO) : text) : null;
  if (!match) return undefined;
  const [, before, sign, degrees, minutes, seconds, after] = match;
  const letter = (before + after).toUpperCase();
  if (letter.length > 1 || (letter && sign)) return undefined;
  // Bare numbers joined by spaces or hyphens may be a date or a list, unless there are three in a field of their own.
  if (!letter && !/[°º˚d:度]|^[-+]?\d{1,3} +\d\d? +[\d.,]+$/.test(text)) return undefined;

  const parts = [degrees, minutes, seconds].filter(Boolean).map((part) => Number(part.replace(",", ".")));
  const wellFormed = parts.every((part, i) => (i === 0 || part < 60) && (i === parts.length - 1 || part % 1 === 0));
  if (!wellFormed) return undefined;
  const size = parts.reduce((sum, part, i) => sum + part / 60 ** i, 0);
  const negative = letter === "S" || letter === "W" || (sign !== "" && sign !== "+");
  return { value: negative ? -size : size, axis: letter ? ("NS".includes(letter) ? "y" : "x") : undefined };
}
