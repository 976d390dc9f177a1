import { anglePattern, parseCoordinate } from "./angles.js";

/** A space stands for any run of spaces and tabs. */
export type Separator = ";" | "\t" | "|" | "," | " ";

export interface Field {
  /** Without padding and quotes. */
  text: string;
  /** Where the field lies in its line, without padding but with quotes. */
  start: number;
  end: number;
  quoted: boolean;
}

const QUOTED = /"((?:[^"]|"")*)"/y;
const WORD = /[^ \t]+/y;
/** The two angles of a point have the same number of parts, which tells them from a point number or a height beside them. */
const LETTERED = [3, 2, 1].flatMap((parts) => [
  new RegExp(String.raw`${anglePattern(parts)}\s*[NSEWO](?=\s|$)`, "y"),
  new RegExp(String.raw`[NSEWO]\s*${anglePattern(parts)}(?=\s|$)`, "y"),
]);
const SIGNED = /[-+]?\d+(?:[°º˚]| deg)\s*[\d.,]+\s*['′’´](?:\s*[\d.,]+\s*(?:['′’´]{2}|["″”]))?(?=\s|$)/y;

function matchAt(pattern: RegExp, line: string, start: number): RegExpExecArray | null {
  pattern.lastIndex = start;
  return pattern.exec(line);
}

function skipPadding(line: string, from: number, separator: Separator): number {
  let at = from;
  while (line[at] === " " || (line[at] === "\t" && separator !== "\t")) at++;
  return at;
}

/** Two angles in a row, one for each axis, whose parts may be separated by spaces: `52 09 18.6 N 5 23 13.9 E`. */
function anglePair(line: string, start: number): Field[] | undefined {
  for (const pattern of [...LETTERED, SIGNED]) {
    const first = matchAt(pattern, line, start)?.[0];
    if (!first) continue;
    const next = skipPadding(line, start + first.length, " ");
    const second = matchAt(pattern, line, next)?.[0];
    const [a, b] = [first, second ?? ""].map((text) => parseCoordinate(text, ".", "E"));
    if (!second || !a || !b || (a.axis && a.axis === b.axis)) continue;
    return [
      { text: first, start, end: start + first.length, quoted: false },
      { text: second, start: next, end: next + second.length, quoted: false },
    ];
  }
  return undefined;
}

function quotedField(line: string, start: number): Field | undefined {
  const match = line[start] === '"' ? matchAt(QUOTED, line, start) : null;
  return match
    ? { text: match[1].replaceAll('""', '"').trim(), start, end: start + match[0].length, quoted: true }
    : undefined;
}

function splitAtSpaces(line: string): Field[] {
  const fields: Field[] = [];
  const mayHoldAngles = /[NS°º˚]| deg/.test(line);
  for (let start = skipPadding(line, 0, " "); start < line.length; ) {
    const pair = mayHoldAngles ? anglePair(line, start) : undefined;
    if (pair) fields.push(...pair);
    else {
      const word = matchAt(WORD, line, start)?.[0] ?? "";
      fields.push(quotedField(line, start) ?? { text: word, start, end: start + word.length, quoted: false });
    }
    start = skipPadding(line, fields[fields.length - 1].end, " ");
  }
  return fields;
}

/** Splits one line of a table. Positions are kept so that a field can be replaced and the rest left as it was. */
export function splitFields(line: string, separator: Separator): Field[] {
  if (separator === " ") return splitAtSpaces(line);
  const fields: Field[] = [];
  for (let from = 0; from <= line.length; ) {
    const start = skipPadding(line, from, separator);
    const quoted = quotedField(line, start);
    const found = line.indexOf(separator, quoted?.end ?? start);
    const stop = found < 0 ? line.length : found;
    const text = line.slice(start, stop).trimEnd();
    const end = start + text.length;
    fields.push(quoted?.end === end ? quoted : { text, start, end, quoted: false });
    from = stop + 1;
  }
  return fields;
}
