// Some programs put a few words after the data of a text grid, such as "END".

import { LIMITS } from "../limits.js";
import { latin1 } from "../source.js";
import { isBlankValue } from "./numbers.js";

/** A number, or a word that stands in the place of one. */
const isValue = (word: string) =>
  /^[-+]?\.?\d[\d.]*(?:[ed][-+]?\d+)?$|^(?:n|[-+]?inf(?:inity)?)$/i.test(word) || isBlankValue(word);

/** Whether a line is words or padding. A value in it would be a surplus value, which may mean that the header is wrong. */
function isTrailer(line: string): boolean {
  const words = line.match(/[\w.+/-]*\w/g) ?? [];
  return /^[\s"]*[a-z\0]/i.test(line) && !words.some(isValue);
}

/** The end of a file without such lines. */
export function withoutTrailer(bytes: Uint8Array): Uint8Array {
  // The first of these may be only the end of a line.
  const [, ...lines] = latin1(bytes.subarray(-LIMITS.trailer)).split(/(?<=[\r\n])/);
  let [end, kept, count] = [bytes.length, bytes.length, 0];
  for (const line of lines.reverse()) {
    end -= line.length;
    if (/^[\s,;]*$/.test(line.replace("\x1a", ""))) continue;
    if (!isTrailer(line) || ++count > LIMITS.trailerLines) break;
    kept = end;
  }
  return bytes.subarray(0, kept);
}
