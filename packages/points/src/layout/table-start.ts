import {
  detectLayout,
  type Field,
  findNamedColumns,
  isSkippable,
  mayHoldPoint,
  splitFields,
  startsAsNumber,
  type TableLayout,
} from "@datumgrid/formats";
import { quote, type Reporter } from "@datumgrid/messages";
import type { PointInput } from "../input.js";

/** Moves the rest of a quoted field that runs over several lines onto its first, leaving those lines empty. */
function joinQuoted(lines: readonly string[]): string[] {
  const isOpen = (line: string) =>
    /(?:^|[,;\t|] *)"(?:[^"]|"")*$/.test(line.replace(/(^|[,;\t|] *)"(?:[^"]|"")*"(?!")/g, "$1_"));
  const joined = [...lines];
  for (let first = 0, next = 1; next < lines.length; next++) {
    if (isSkippable(joined[first]) || !isOpen(joined[first])) first = next;
    else [joined[first], joined[next]] = [`${joined[first]} ${lines[next]}`, ""];
  }
  return joined;
}

/** The start of a table. Without `table`, none of its lines contains two coordinates. */
export interface TableStart {
  lines: string[];
  table: TableLayout | undefined;
  /** The fields of the lines of data. */
  rows: Field[][];
}

/** Looks at the first lines of a table, without consuming them. */
export function readTableStart(input: PointInput): TableStart {
  const lines = joinQuoted(input.firstLines());
  const table = detectLayout(lines);
  const rows = table
    ? lines
        .slice(table.firstDataLine)
        .flatMap((line) => (isSkippable(line) ? [] : [splitFields(line, table.separator)]))
    : [];
  return { lines, table, rows };
}

/** A file of nothing but a header is an empty table, not a mistake. */
function isHeader(line: string): boolean {
  const words = line.split(/[\s,;|]+/);
  return findNamedColumns(words) !== undefined && words.filter((text) => startsAsNumber({ text })).length < 2;
}

/** For a file in which no table was found: refuses it if anything in it could be a point. */
export function requireEmpty(lines: readonly string[], report: Reporter): void {
  const header = lines.findIndex((line) => !isSkippable(line) && isHeader(line));
  const unexpected = lines.findIndex((line, i) =>
    isSkippable(line) ? mayHoldPoint(line.replace(/^\W+/, "")) : i !== header,
  );
  if (unexpected < 0) return;
  const [cause, remedy] = isSkippable(lines[unexpected])
    ? ["is a comment, and no other line contains coordinates", "if it is a point, remove the comment mark"]
    : ["contains no coordinates, nor do the next lines", "give x and y on each line"];
  throw report.error("malformed", `line ${unexpected + 1}: ${quote(lines[unexpected].trim())} ${cause}; ${remedy}`);
}
