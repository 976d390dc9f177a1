// Some programs put a few words after the data of a text grid, such as "END".

import { LIMITS } from "../limits.js";
import { latin1 } from "../source.js";
import { isNoDataValue } from "./numbers.js";

const STARTS_WITH_WORD = /^[\s"]*[a-z]/i;

/** A number, or a word that stands in the place of one. */
const isValue = (word: string) =>
  /^[-+]?\.?\d[\d.]*(?:[ed][-+]?\d+)?$|^(?:n|[-+]?inf(?:inity)?)$/i.test(word) || isNoDataValue(word);

/** Whether a line is words or padding. A value in it would be a surplus value, which may mean that the header is wrong. */
function isTrailer(line: string): boolean {
  const words = line.match(/[\w.+/-]*\w/g) ?? [];
  return (STARTS_WITH_WORD.test(line) || line.startsWith("\0")) && !words.some(isValue);
}

/** The end of a file without such lines. */
export function withoutTrailer(bytes: Uint8Array): Uint8Array {
  // The first of these may be only the end of a line.
  const [, ...lines] = latin1(bytes.subarray(-LIMITS.trailer)).split(/(?<=[\r\n])/);
  let [end, kept, count] = [bytes.length, bytes.length, 0];
  let isOpen = false;
  for (const line of lines.reverse()) {
    end -= line.length;
    if (/^[\s,;]*$/.test(line.replace("\x1a", ""))) continue;
    // Where the rows start with a word too, a last line without a line end may be one of them, cut short.
    if (!isTrailer(line) && count === 1 && isOpen && STARTS_WITH_WORD.test(line)) return bytes;
    if (!isTrailer(line) || ++count > LIMITS.trailerLines) break;
    kept = end;
    isOpen = !/[\r\n]/.test(line);
  }
  return bytes.subarray(0, kept);
}
