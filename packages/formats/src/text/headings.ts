// The headings in a line above a table.
import { type Field, type Separator, splitFields } from "./fields.js";

/** What may stand before a header, to make it a comment for other programs. */
export const COMMENT_MARK = /^\s*(?:#+|\/\/|%) */;

/** RTKLIB puts one heading over a date and a time, or a week and its seconds, and one over degrees, minutes and seconds. */
const [RTKLIB_TIME, RTKLIB_ANGLE] = [/^(?:GPST|UTC|JST)$/, /\(d'"\)$/];

/** Adds an empty heading for each further column that one of RTKLIB's stands over, if that makes `width` of them. */
function spread(headings: Field[], width: number): Field[] {
  const widen = (timeColumns: number) =>
    headings.flatMap((heading) => {
      const columns = RTKLIB_TIME.test(heading.text) ? timeColumns : RTKLIB_ANGLE.test(heading.text) ? 3 : 1;
      const empty = { ...heading, text: "", start: heading.end };
      return [heading, ...Array.from({ length: columns - 1 }, () => empty)];
    });
  return [headings, widen(1), widen(2)].find((widened) => widened.length === width) ?? headings;
}

/** A unit after a space belongs to the name before it: "lon (deg) lat (deg)". */
function joinUnits(words: readonly Field[]): Field[] {
  const joined: Field[] = [];
  for (const word of words) {
    const name = /^[([]/.test(word.text) ? joined.pop() : undefined;
    joined.push(name ? { ...name, text: `${name.text} ${word.text}`, end: word.end } : word);
  }
  return joined;
}

/** The headings with their places in the line. `width` is the number of fields in the rows below. */
export function splitHeadings(line: string, separator: Separator, width: number): Field[] {
  const text = line.replace(COMMENT_MARK, (mark) => " ".repeat(mark.length));
  const separated = separator !== " " && text.includes(separator);
  return spread(separated ? splitFields(text, separator) : joinUnits(splitFields(text, " ")), width);
}
